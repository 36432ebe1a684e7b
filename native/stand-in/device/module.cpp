// Compiles the CUDA file SOURCE for the host, with a table of the kernels that ENTRIES names.
#include <iterator>
#include <utility>

#include "device/collectives.h"

thread_local float4 dynamicShared[];

#include SOURCE

namespace standin {
namespace {

template <class T>
T unpack(const char* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

template <auto kernel, class... Parameters, size_t... i>
constexpr auto runner(std::index_sequence<i...>) {
  return []([[maybe_unused]] const char* arguments, [[maybe_unused]] const size_t* offsets) {
    kernel(unpack<Parameters>(arguments + offsets[i])...);
  };
}

template <auto kernel, class... Parameters>
HostKernel describe(const char* name, void (*)(Parameters...)) {
  // The last element only keeps the array from being empty.
  static const HostParameter parameters[] = {{sizeof(Parameters), std::is_pointer_v<Parameters>}...,
                                             {}};
  return {name, runner<kernel, Parameters...>(std::index_sequence_for<Parameters...>()), parameters,
          sizeof...(Parameters)};
}

void setDynamicShared(void* memory) {
  dynamicSharedPointer = static_cast<decltype(dynamicSharedPointer)>(memory);
}

}  // namespace
}  // namespace standin

#define ENTRY(name) standin::describe<name>(#name, name),

static const standin::HostKernel kHostKernels[] = {
#include ENTRIES
};

extern "C" __attribute__((visibility("default"))) const standin::HostModule hostModule = {
    kHostKernels, std::size(kHostKernels), standin::setDynamicShared};
