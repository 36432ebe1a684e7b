// What nvcc says of each kernel: its parameters and bounds in the PTX, its resources from ptxas.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace standin {

struct Signature {
  std::vector<size_t> offsets;
  std::vector<size_t> sizes;
  size_t argumentBytes = 0;
  unsigned maxThreads = 1024;
  int registers = 0;
  int staticSharedBytes = 0;
};

std::map<std::string, Signature> readSignatures(const std::string& ptxFile,
                                                const std::string& ptxasLog);

}  // namespace standin
