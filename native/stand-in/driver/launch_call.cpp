// cuLaunchKernel: the checks at the call, and the work that it queues.
#include <cstring>

#include "driver/ledger.h"
#include "driver/module.h"
#include "driver/settings.h"
#include "executor/grid.h"
#include "executor/races.h"

using namespace standin;

namespace {

constexpr unsigned kRegistersPerBlock = 64 << 10;

bool within(Index3 size, Index3 limit) {
  return size.x - 1 < limit.x && size.y - 1 < limit.y && size.z - 1 < limit.z;
}

// A warp gets its registers in units of 256, and the warps are spread over four partitions.
unsigned registersOfBlock(unsigned threads, unsigned registersPerThread) {
  unsigned warps = (threads + 127) / 128 * 4;
  return warps * ((32 * registersPerThread + 255) / 256 * 256);
}

void checkLimits(const Function& function, const Grid& grid) {
  const Signature& signature = function.kernel->signature;
  require(within(grid.blocks, {0x7fffffff, 65535, 65535}), CUDA_ERROR_INVALID_VALUE,
          "the grid is empty or too large");
  require(within(grid.threads, {1024, 1024, 64}), CUDA_ERROR_INVALID_VALUE,
          "the block is empty or too large");
  unsigned threads = grid.threads.x * grid.threads.y * grid.threads.z;
  require(threads <= signature.maxThreads, CUDA_ERROR_INVALID_VALUE,
          "the kernel takes at most " + std::to_string(signature.maxThreads) + " threads");
  require(registersOfBlock(threads, signature.registers) <= kRegistersPerBlock,
          CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES, "the block needs too many registers");
  require(grid.dynamicSharedBytes <= static_cast<size_t>(function.maxDynamicSharedBytes),
          CUDA_ERROR_INVALID_VALUE,
          "the kernel may have " + std::to_string(function.maxDynamicSharedBytes) +
              " bytes of dynamic shared memory");
}

// Copies the arguments, as the driver does before it returns.
std::string packedArguments(const Signature& signature, void** extra) {
  const char* buffer = nullptr;
  const size_t* size = nullptr;
  for (; extra != nullptr && extra[0] != CU_LAUNCH_PARAM_END; extra += 2) {
    if (extra[0] == CU_LAUNCH_PARAM_BUFFER_POINTER) {
      buffer = static_cast<const char*>(extra[1]);
    } else {
      require(extra[0] == CU_LAUNCH_PARAM_BUFFER_SIZE, CUDA_ERROR_INVALID_VALUE,
              "extra holds an unknown key");
      size = static_cast<const size_t*>(extra[1]);
    }
  }
  size_t bytes = buffer == nullptr || size == nullptr ? 0 : *size;
  require(bytes == signature.argumentBytes, CUDA_ERROR_INVALID_VALUE,
          "the arguments have " + std::to_string(bytes) + " bytes, and the PTX asks for " +
              std::to_string(signature.argumentBytes));
  return bytes == 0 ? std::string() : std::string(buffer, bytes);
}

void checkPointers(const Context& context, const Kernel& kernel, const std::string& arguments) {
  for (size_t i = 0; i < kernel.host->parameterCount; i++) {
    if (!kernel.host->parameters[i].isPointer) continue;
    void* pointer;
    std::memcpy(&pointer, &arguments[kernel.signature.offsets[i]], sizeof pointer);
    if (pointer == nullptr) continue;
    context.deviceMemory.requireRange(pointer, 0, "argument " + std::to_string(i + 1));
  }
}

void execute(const Context& context, const Kernel& kernel, const Grid& grid,
             const std::string& arguments) {
  if (failureIsDue("kernel", context.device)) throw Failure{CUDA_ERROR_LAUNCH_FAILED};
  const HostBuild& build = settings().watchesRaces ? kernel.watched : kernel.plain;
  makeAtomicsPlainIn(settings().plainAtomics.c_str());
  Invocation invocation = {build.kernel, arguments.data(), kernel.signature.offsets.data()};
  Fault fault = runGrid(*build.module, invocation, grid, settings().order);
  std::string name = kernel.host->name;
  require(fault.code == 0, static_cast<CUresult>(fault.code), name + ": " + fault.reason);
  require(context.deviceMemory.marginsAreIntact(), CUDA_ERROR_ILLEGAL_ADDRESS,
          name + ": a write beside an allocation");
}

void launch(Context& context, const Function& function, const Grid& grid, CUstream stream,
            void** extra) {
  const Kernel& kernel = *function.kernel;
  checkLimits(function, grid);
  std::string arguments = packedArguments(kernel.signature, extra);
  checkPointers(context, kernel, arguments);
  context.enqueue(stream, [=, &context, &kernel] { execute(context, kernel, grid, arguments); });
  count("launches");
  count("launchesOn." + std::to_string(context.device));
  count(std::string("launchesOf.") + kernel.host->name);
}

}  // namespace

CUresult cuLaunchKernel(CUfunction handle, unsigned gridX, unsigned gridY, unsigned gridZ,
                        unsigned blockX, unsigned blockY, unsigned blockZ, unsigned sharedBytes,
                        CUstream stream, void** kernelParams, void** extra) {
  return call("cuLaunchKernel", [&] {
    Context& context = currentContext();
    const Function& function = functionOf(context, handle);
    require(kernelParams == nullptr, CUDA_ERROR_INVALID_VALUE,
            "kernelParams has no sizes to check; pack the arguments into extra");
    Grid grid = {{gridX, gridY, gridZ}, {blockX, blockY, blockZ}, sharedBytes};
    try {
      launch(context, function, grid, stream, extra);
    } catch (const Failure& failure) {
      throw Failure{failure.code, function.kernel->host->name + (": " + failure.reason)};
    }
  });
}
