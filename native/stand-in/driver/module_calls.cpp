// The driver's calls for modules and functions.
#include <cstdio>
#include <cstring>

#include "driver/module.h"
#include "driver/settings.h"

using namespace standin;

namespace {

constexpr int kOldestCapability = 75;

struct Module {
  static constexpr const char* kKind = "module";

  const Image* image;
  std::map<std::string, size_t> functionHandles;
};

// A function's handle is its position here, plus one.
std::deque<Function>& functions() {
  static auto& all = *new std::deque<Function>;
  return all;
}

// Machine code needs a driver of the toolkit's major version. PTX X.Y came with CUDA (X + 4).Y.
int leastDriverFor(const char* image) {
  int major, minor;
  const char* version = image[0] == '/' ? std::strstr(image, "\n.version ") : nullptr;
  if (version == nullptr || std::sscanf(version, " .version %d.%d", &major, &minor) != 2) {
    return CUDA_VERSION / 1000 * 1000;
  }
  return 1000 * (major + 4) + 10 * minor;
}

int attributeOf(const Function& function, CUfunction_attribute attribute) {
  switch (attribute) {
    case CU_FUNC_ATTRIBUTE_SHARED_SIZE_BYTES:
      return function.kernel->signature.staticSharedBytes;
    case CU_FUNC_ATTRIBUTE_NUM_REGS:
      return function.kernel->signature.registers;
    case CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES:
      return function.maxDynamicSharedBytes;
    default:
      throw Failure{CUDA_ERROR_NOT_SUPPORTED, "the stand-in lacks this attribute"};
  }
}

}  // namespace

Function& standin::functionOf(const Context& context, CUfunction handle) {
  size_t position = idOf(handle) - 1;
  require(position < functions().size(), CUDA_ERROR_INVALID_HANDLE, "there is no such function");
  context.find<Module>(functions()[position].module);
  return functions()[position];
}

CUresult cuModuleLoadData(CUmodule* handle, const void* fatbin) {
  return call("cuModuleLoadData", [&] {
    Context& context = currentContext();
    auto module = std::make_shared<Module>(Module{&imageOf(fatbin), {}});
    if (settings().capability(context.device) < kOldestCapability) {
      throw Failure{CUDA_ERROR_NO_BINARY_FOR_GPU};
    }
    if (settings().driverVersion < leastDriverFor(static_cast<const char*>(fatbin))) {
      throw Failure{CUDA_ERROR_UNSUPPORTED_PTX_VERSION};
    }
    output(handle) = reinterpret_cast<CUmodule>(context.add(Module::kKind, module));
  });
}

CUresult cuModuleUnload(CUmodule module) {
  return call("cuModuleUnload", [&] {
    freeInCurrentContext([&](Context& context) { context.remove(Module::kKind, idOf(module)); });
  });
}

CUresult cuModuleGetFunction(CUfunction* function, CUmodule handle, const char* name) {
  return call("cuModuleGetFunction", [&] {
    auto module = currentContext().find<Module>(idOf(handle));
    require(module->image->count(name) > 0, CUDA_ERROR_NOT_FOUND,
            std::string("there is no kernel ") + name);
    size_t& known = module->functionHandles[name];
    if (known == 0) {
      const Kernel& kernel = module->image->at(name);
      functions().push_back(
          {&kernel, idOf(handle), kSharedBytesWithoutOptIn - kernel.signature.staticSharedBytes});
      known = functions().size();
    }
    output(function) = reinterpret_cast<CUfunction>(known);
  });
}

CUresult cuFuncGetAttribute(int* value, CUfunction_attribute attribute, CUfunction function) {
  return call("cuFuncGetAttribute", [&] {
    output(value) = attributeOf(functionOf(currentContext(), function), attribute);
  });
}

CUresult cuFuncSetAttribute(CUfunction handle, CUfunction_attribute attribute, int value) {
  return call("cuFuncSetAttribute", [&] {
    Function& function = functionOf(currentContext(), handle);
    require(attribute == CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES, CUDA_ERROR_INVALID_VALUE,
            "the stand-in cannot set this attribute");
    int room = settings().sharedBytesWithOptIn(currentDevice()) -
               function.kernel->signature.staticSharedBytes;
    require(value >= 0 && value <= room, CUDA_ERROR_INVALID_VALUE,
            "the static shared memory leaves room for " + std::to_string(room) + " bytes");
    function.maxDynamicSharedBytes = value;
  });
}
