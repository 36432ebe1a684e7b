#include "driver/signature.h"

#include <cstdio>
#include <fstream>

namespace standin {
namespace {

using Signatures = std::map<std::string, Signature>;

// Reads ".param .u64 .ptr .align 1 name" or ".param .align 8 .b8 name[24]". An alignment after the
// type belongs to the memory pointed to, not to the parameter.
void addParameter(Signature& signature, const std::string& line) {
  size_t alignment = 0;
  size_t bits = 0;
  if (std::sscanf(line.c_str(), " .param .align %zu .%*c%zu", &alignment, &bits) != 2) {
    std::sscanf(line.c_str(), " .param .%*c%zu", &bits);
    alignment = bits / 8;
  }
  size_t bracket = line.find('[');
  size_t size = bits / 8 * (bracket == line.npos ? 1 : std::stoul(line.substr(bracket + 1)));
  size_t offset = (signature.argumentBytes + alignment - 1) / alignment * alignment;
  signature.offsets.push_back(offset);
  signature.sizes.push_back(size);
  signature.argumentBytes = offset + size;
}

void readPtx(std::istream& ptx, Signatures& signatures) {
  Signature* open = nullptr;
  for (std::string line; std::getline(ptx, line);) {
    char name[256];
    unsigned x, y = 1, z = 1;
    if (std::sscanf(line.c_str(), ".visible .entry %255[^(]", name) == 1) {
      open = &signatures[name];
    } else if (open == nullptr || line == "{") {
      open = nullptr;
    } else if (line.find(".param ") != line.npos) {
      addParameter(*open, line);
    } else if (std::sscanf(line.c_str(), " .maxntid %u, %u, %u", &x, &y, &z) >= 1) {
      open->maxThreads = x * y * z;
    }
  }
}

int numberBefore(const std::string& line, const std::string& unit) {
  size_t end = line.find(" " + unit);
  return end == line.npos ? 0 : std::stoi(line.substr(line.rfind(' ', end - 1)));
}

void readResources(std::istream& log, Signatures& signatures) {
  char name[256] = "";
  for (std::string line; std::getline(log, line);) {
    std::sscanf(line.c_str(), "ptxas info : Compiling entry function '%255[^']", name);
    if (line.find(": Used ") == line.npos) continue;
    signatures[name].registers = numberBefore(line, "registers");
    signatures[name].staticSharedBytes = numberBefore(line, "bytes smem");
  }
}

}  // namespace

Signatures readSignatures(const std::string& ptxFile, const std::string& ptxasLog) {
  Signatures signatures;
  std::ifstream ptx(ptxFile);
  readPtx(ptx, signatures);
  std::ifstream log(ptxasLog);
  readResources(log, signatures);
  return signatures;
}

}  // namespace standin
