// Pairs a fatbin or its PTX with the host build of the same sources, in the folder modules/.
#pragma once

#include "driver/signature.h"
#include "executor/interface.h"

namespace standin {

struct HostBuild {
  const HostModule* module;
  const HostKernel* kernel;
};

struct Kernel {
  const HostKernel* host;
  HostBuild plain;
  HostBuild watched;  // Compiled for the race detector.
  Signature signature;
};

using Image = std::map<std::string, Kernel>;

// Fails unless the stand-in was built with exactly this fatbin, or with this PTX and a final NUL.
const Image& imageOf(const void* fatbin);

}  // namespace standin
