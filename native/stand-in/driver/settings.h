// What the stand-in pretends to be, from the variables QWSNM_STAND_IN_* or from a test.
#pragma once

#include <string>
#include <vector>

#include "executor/order.h"

namespace standin {

constexpr int kMaxDevices = 16;

// CALL:N fails the Nth such call, and CALL:N+ the later ones too. @D counts on device D only.
struct Injection {
  std::string call;
  long countdown = 0;
  bool lasting = false;
  int device = -1;
};

struct Settings {
  int devices = 1;
  std::vector<size_t> memories = {size_t{1} << 30};
  std::vector<int> capabilities = {75};
  int multiprocessors = 2;
  int driverVersion;
  Order order;
  bool watchesRaces = false;
  std::string plainAtomics;
  Injection injection;
  std::string reportFile;

  Settings();

  // Throws std::invalid_argument for an unknown name or a malformed value.
  void set(const std::string& name, const std::string& value);

  size_t memory(int device) const;
  int capability(int device) const;  // 10 * major + minor
  int sharedBytesWithOptIn(int device) const;
};

Settings& settings();

}  // namespace standin
