#include "driver/ledger.h"

#include <algorithm>
#include <cstdio>
#include <map>

#include "driver/call.h"
#include "driver/context.h"
#include "driver/settings.h"

namespace standin {
namespace {

struct Ledger {
  std::map<std::string, long> counters;
  std::string violations;
};

// Never destroyed, like all state here: other threads may still call while the process exits.
Ledger& ledger() {
  static Ledger& instance = *new Ledger;
  return instance;
}

__attribute__((destructor)) void writeReportFile() {
  std::lock_guard<std::mutex> lock(driverLock());
  const std::string& path = settings().reportFile;
  if (path.empty()) return;
  std::FILE* file = std::fopen(path.c_str(), "w");
  if (file == nullptr) return std::perror(("cuda stand-in: " + path).c_str());
  std::fputs(report().c_str(), file);
  std::fclose(file);
}

}  // namespace

void count(const std::string& name, long amount) { ledger().counters[name] += amount; }

void recordPeak(const std::string& name, long value) {
  long& peak = ledger().counters[name];
  peak = std::max(peak, value);
}

void recordViolation(const std::string& message) {
  std::fprintf(stderr, "cuda stand-in: %s\n", message.c_str());
  ledger().violations += "violation=" + message + "\n";
}

std::string report() {
  std::map<std::string, long> counters = ledger().counters;
  for (int device = 0; device < kMaxDevices; device++) {
    for (const auto& [kind, number] : primaryContext(device).liveObjects()) {
      counters["live." + kind] += number;
    }
  }
  std::string text;
  for (const auto& [name, value] : counters) text += name + "=" + std::to_string(value) + "\n";
  return text + ledger().violations;
}

void clearLedger() { ledger() = {}; }

}  // namespace standin
