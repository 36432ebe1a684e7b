// Counts what the application does, and records what it does wrong.
#pragma once

#include <string>

namespace standin {

void count(const std::string& name, long amount = 1);
void recordPeak(const std::string& name, long value);

// Also prints the message, since an error code alone says little.
void recordViolation(const std::string& message);

// Returns lines of NAME=NUMBER, and one "violation=MESSAGE" for each violation.
std::string report();

void clearLedger();

}  // namespace standin
