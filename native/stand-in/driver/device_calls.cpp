// The driver's calls for initialisation, devices and contexts.
#include <cstdio>

#include "driver/context.h"
#include "driver/settings.h"

using namespace standin;

namespace {

void requireDevice(CUdevice device) {
  requireInitialised();
  require(device >= 0 && device < settings().devices, CUDA_ERROR_INVALID_DEVICE,
          "there is no device " + std::to_string(device));
}

int attributeOf(CUdevice device, CUdevice_attribute attribute) {
  switch (attribute) {
    case CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR:
      return settings().capability(device) / 10;
    case CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR:
      return settings().capability(device) % 10;
    case CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT:
      return settings().multiprocessors;
    case CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK_OPTIN:
      return settings().sharedBytesWithOptIn(device);
    default:
      throw Failure{CUDA_ERROR_NOT_SUPPORTED, "the stand-in lacks this attribute"};
  }
}

Context& contextOf(CUcontext handle) {
  for (int device = 0; device < settings().devices; device++) {
    if (idOf(&primaryContext(device)) == idOf(handle)) return primaryContext(device);
  }
  throw Failure{CUDA_ERROR_INVALID_CONTEXT, "there is no such context"};
}

}  // namespace

CUresult cuInit(unsigned flags) {
  return call("cuInit", [&] {
    require(flags == 0, CUDA_ERROR_INVALID_VALUE, "the flags must be zero");
    setInitialised(settings().devices > 0);
    if (settings().devices == 0) throw Failure{CUDA_ERROR_NO_DEVICE};
  });
}

CUresult cuDriverGetVersion(int* version) {
  return call("cuDriverGetVersion", [&] { output(version) = settings().driverVersion; });
}

CUresult cuDeviceGetCount(int* count) {
  return call("cuDeviceGetCount", [&] {
    requireInitialised();
    output(count) = settings().devices;
  });
}

CUresult cuDeviceGet(CUdevice* device, int ordinal) {
  return call("cuDeviceGet", ordinal, [&] {
    requireDevice(ordinal);
    output(device) = ordinal;
  });
}

CUresult cuDeviceGetName(char* name, int length, CUdevice device) {
  return call("cuDeviceGetName", device, [&] {
    requireDevice(device);
    require(length > 0, CUDA_ERROR_INVALID_VALUE, "the name has no room");
    std::snprintf(&output(name), length, "host stand-in %d, not a GPU", device);
  });
}

CUresult cuDeviceGetAttribute(int* value, CUdevice_attribute attribute, CUdevice device) {
  return call("cuDeviceGetAttribute", device, [&] {
    requireDevice(device);
    output(value) = attributeOf(device, attribute);
  });
}

CUresult cuDeviceTotalMem(size_t* bytes, CUdevice device) {
  return call("cuDeviceTotalMem", device, [&] {
    requireDevice(device);
    output(bytes) = settings().memory(device);
  });
}

CUresult cuDevicePrimaryCtxRetain(CUcontext* context, CUdevice device) {
  return call("cuDevicePrimaryCtxRetain", device, [&] {
    requireDevice(device);
    output(context) = reinterpret_cast<CUcontext>(&primaryContext(device));
    primaryContext(device).retain();
  });
}

CUresult cuDevicePrimaryCtxRelease(CUdevice device) {
  return call("cuDevicePrimaryCtxRelease", device, [&] {
    requireDevice(device);
    primaryContext(device).release();
  });
}

CUresult cuCtxSetCurrent(CUcontext context) {
  return call("cuCtxSetCurrent", [&] {
    requireInitialised();
    makeCurrent(context == nullptr ? nullptr : &contextOf(context));
  });
}
