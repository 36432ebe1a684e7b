#include "driver/settings.h"

#include <cuda.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <stdexcept>

namespace standin {
namespace {

void expect(bool holds, const std::string& form) {
  if (!holds) throw std::invalid_argument("expected " + form);
}

long number(const std::string& text) {
  expect(!text.empty() && text.size() < 16 && text.find_first_not_of("0123456789") == text.npos,
         "a whole number, not '" + text + "'");
  return std::stol(text);
}

size_t byteCount(const std::string& text) {
  size_t unit = text.empty() ? text.npos : std::string("KMG").find(text.back());
  if (unit == text.npos) return number(text);
  return number(text.substr(0, text.size() - 1)) << 10 * (unit + 1);
}

int computeCapability(const std::string& text) {
  size_t dot = text.find('.');
  expect(dot != text.npos, "MAJOR.MINOR");
  return 10 * number(text.substr(0, dot)) + number(text.substr(dot + 1));
}

template <class T>
std::vector<T> list(const std::string& text, T (*parse)(const std::string&)) {
  std::vector<T> values;
  std::istringstream items(text + ",");
  for (std::string item; std::getline(items, item, ',');) values.push_back(parse(item));
  return values;
}

Order threadOrder(const std::string& text) {
  if (text == "forward") return Order(Order::kForward);
  if (text == "reverse") return Order(Order::kReverse);
  expect(text.rfind("shuffled:", 0) == 0, "forward, reverse or shuffled:SEED");
  return Order(Order::kShuffled, number(text.substr(text.find(':') + 1)));
}

Injection failure(std::string text) {
  Injection injection;
  if (text.empty()) return injection;
  if (size_t at = text.find('@'); at != text.npos) {
    injection.device = number(text.substr(at + 1));
    text.resize(at);
  }
  size_t colon = text.find(':');
  expect(colon != text.npos, "CALL:N[+][@DEVICE]");
  injection.lasting = text.back() == '+';
  if (injection.lasting) text.pop_back();
  injection.call = text.substr(0, colon);
  injection.countdown = number(text.substr(colon + 1));
  return injection;
}

template <class T>
T ofDevice(const std::vector<T>& values, int device) {
  return values[std::min<size_t>(device, values.size() - 1)];
}

Settings fromEnvironment() {
  const std::string prefix = "QWSNM_STAND_IN_";
  Settings result;
  for (char** entry = environ; *entry != nullptr; entry++) {
    std::string text = *entry;
    if (text.rfind(prefix, 0) != 0) continue;
    size_t equals = text.find('=');
    try {
      result.set(text.substr(prefix.size(), equals - prefix.size()), text.substr(equals + 1));
    } catch (const std::invalid_argument& error) {
      std::fprintf(stderr, "cuda stand-in: %s: %s\n", *entry, error.what());
      std::_Exit(2);
    }
  }
  return result;
}

}  // namespace

Settings::Settings() : driverVersion(CUDA_VERSION) {}

void Settings::set(const std::string& name, const std::string& value) {
  if (name == "DEVICES") {
    expect(number(value) <= kMaxDevices, "at most " + std::to_string(kMaxDevices));
    devices = number(value);
  } else if (name == "MEMORY") {
    memories = list(value, byteCount);
  } else if (name == "CAPABILITY") {
    capabilities = list(value, computeCapability);
  } else if (name == "MULTIPROCESSORS") {
    multiprocessors = number(value);
  } else if (name == "DRIVER") {
    driverVersion = number(value);
  } else if (name == "ORDER") {
    order = threadOrder(value);
  } else if (name == "RACES") {
    expect(value == "on" || value == "off", "on or off");
    watchesRaces = value == "on";
  } else if (name == "PLAIN") {
    plainAtomics = value;
  } else if (name == "FAIL") {
    injection = failure(value);
  } else {
    expect(name == "REPORT", "a name from native/stand-in/README.md");
    reportFile = value;
  }
}

size_t Settings::memory(int device) const { return ofDevice(memories, device); }

int Settings::capability(int device) const { return ofDevice(capabilities, device); }

int Settings::sharedBytesWithOptIn(int device) const {
  int level = capability(device);
  if (level < 70) return 48 << 10;
  if (level < 75) return 96 << 10;
  if (level == 75) return 64 << 10;
  if (level == 80 || level == 87) return 163 << 10;
  return (level >= 90 && level < 120 ? 227 : 99) << 10;
}

Settings& settings() {
  static Settings& instance = *new Settings(fromEnvironment());
  return instance;
}

}  // namespace standin
