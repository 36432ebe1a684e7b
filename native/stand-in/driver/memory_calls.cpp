// The driver's calls that allocate, copy and fill memory.
#include <cstring>

#include "driver/context.h"
#include "driver/ledger.h"
#include "driver/settings.h"

using namespace standin;

namespace {

char* addressOf(CUdeviceptr pointer) { return reinterpret_cast<char*>(pointer); }

size_t freeBytes(const Context& context) {
  size_t total = settings().memory(context.device);
  return total - std::min(total, context.deviceMemory.bytes());
}

// The driver would take pageable memory too, but then the copy is no longer asynchronous.
Context& contextOfCopy(CUdeviceptr device, const void* host, size_t bytes) {
  Context& context = currentContext();
  context.deviceMemory.requireRange(addressOf(device), bytes, "the device range");
  context.pinnedMemory.requireRange(host, bytes, "the pinned host range");
  return context;
}

void countCopy(const std::string& direction, size_t bytes) {
  count(direction + "s");
  count(direction + "Bytes", bytes);
  count(direction + "sOf." + std::to_string(bytes));
}

}  // namespace

CUresult cuMemGetInfo(size_t* free, size_t* total) {
  return call("cuMemGetInfo", [&] {
    output(free) = freeBytes(currentContext());
    output(total) = settings().memory(currentDevice());
  });
}

CUresult cuMemAlloc(CUdeviceptr* pointer, size_t bytes) {
  return call("cuMemAlloc", [&] {
    Context& context = currentContext();
    if (bytes > freeBytes(context)) throw Failure{CUDA_ERROR_OUT_OF_MEMORY};
    output(pointer) = idOf(context.deviceMemory.allocate(bytes));
    recordPeak("peakDeviceBytes", context.deviceMemory.bytes());
  });
}

CUresult cuMemFree(CUdeviceptr pointer) {
  return call("cuMemFree", [&] {
    freeInCurrentContext(
        [&](Context& context) { context.retire(context.deviceMemory.remove(addressOf(pointer))); });
  });
}

CUresult cuMemAllocHost(void** pointer, size_t bytes) {
  return call("cuMemAllocHost",
              [&] { output(pointer) = currentContext().pinnedMemory.allocate(bytes); });
}

CUresult cuMemFreeHost(void* pointer) {
  return call("cuMemFreeHost", [&] {
    freeInCurrentContext(
        [&](Context& context) { context.retire(context.pinnedMemory.remove(pointer)); });
  });
}

CUresult cuMemcpyHtoDAsync(CUdeviceptr to, const void* from, size_t bytes, CUstream stream) {
  return call("cuMemcpyHtoDAsync", [&] {
    contextOfCopy(to, from, bytes).enqueue(stream, [=] {
      std::memcpy(addressOf(to), from, bytes);
    });
    countCopy("upload", bytes);
  });
}

CUresult cuMemcpyDtoHAsync(void* to, CUdeviceptr from, size_t bytes, CUstream stream) {
  return call("cuMemcpyDtoHAsync", [&] {
    contextOfCopy(from, to, bytes).enqueue(stream, [=] {
      std::memcpy(to, addressOf(from), bytes);
    });
    countCopy("download", bytes);
  });
}

CUresult cuMemsetD8Async(CUdeviceptr to, unsigned char value, size_t bytes, CUstream stream) {
  return call("cuMemsetD8Async", [&] {
    Context& context = currentContext();
    context.deviceMemory.requireRange(addressOf(to), bytes, "the device range");
    context.enqueue(stream, [=] { std::memset(addressOf(to), value, bytes); });
  });
}
