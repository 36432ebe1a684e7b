#include "driver/context.h"

#include "driver/ledger.h"

namespace standin {
namespace {

bool driverIsInitialised = false;
thread_local Context* current = nullptr;

Context& currentEvenIfFaulted() {
  requireInitialised();
  require(current != nullptr, CUDA_ERROR_INVALID_CONTEXT, "this thread has no current context");
  require(current->isActive(), CUDA_ERROR_CONTEXT_IS_DESTROYED, "the current context is released");
  return *current;
}

}  // namespace

void Context::release() {
  require(isActive(), CUDA_ERROR_INVALID_CONTEXT, "the context is not retained");
  if (--retains_ > 0) return;
  for (const auto& [kind, number] : liveObjects()) {
    recordViolation("the context is released with a leak: " + std::to_string(number) + " " + kind);
  }
  reset();
}

void Context::reset() {
  retains_ = 0;
  fault_ = CUDA_SUCCESS;
  queued_ = 0;
  objects_.clear();
  defaultStream_ = std::make_shared<Stream>();
  retired_.clear();
  deviceMemory = {};
  pinnedMemory = {};
}

uintptr_t Context::add(const char* kind, std::shared_ptr<void> object) {
  static uintptr_t last = 2;  // 1 and 2 are the names of the default streams.
  objects_[++last] = {kind, std::move(object)};
  return last;
}

void Context::remove(const char* kind, uintptr_t handle) {
  find(kind, handle);
  objects_.erase(handle);
}

std::shared_ptr<void> Context::find(const char* kind, uintptr_t handle) const {
  auto found = objects_.find(handle);
  require(found != objects_.end() && found->second.kind == kind, CUDA_ERROR_INVALID_HANDLE,
          std::string("the current context has no such ") + kind);
  return found->second.value;
}

std::map<std::string, long> Context::liveObjects() const {
  std::map<std::string, long> live;
  for (const auto& [handle, object] : objects_) live[object.kind]++;
  if (deviceMemory.bytes() > 0) live["deviceBytes"] = deviceMemory.bytes();
  if (pinnedMemory.bytes() > 0) live["pinnedBytes"] = pinnedMemory.bytes();
  if (isActive()) live["context"] = retains_;
  return live;
}

std::shared_ptr<Stream> Context::stream(CUstream handle) {
  return handle == nullptr ? defaultStream_ : find<Stream>(idOf(handle));
}

void Context::enqueue(CUstream handle, Stream::Work work) {
  stream(handle)->push(std::move(work));
  queued_++;
}

void Context::synchronise(Stream& stream, size_t position) {
  count("synchronisations");
  try {
    while (stream.completed() < position) {
      queued_--;
      stream.runOne();
    }
  } catch (const Failure& failure) {
    fault_ = failure.code;
    throw;
  }
  if (queued_ == 0) retired_.clear();
}

void Context::synchronise(CUstream handle) { synchronise(*stream(handle), stream(handle)->end()); }

void Context::retire(std::unique_ptr<GuardedMemory> memory) {
  if (queued_ > 0) retired_.push_back(std::move(memory));
}

void Context::throwIfFaulted() const {
  if (fault_ != CUDA_SUCCESS) throw Failure{fault_};
}

Context& primaryContext(int device) {
  static auto& contexts = *new std::map<int, Context>;
  return contexts.try_emplace(device, device).first->second;
}

void setInitialised(bool initialised) { driverIsInitialised = initialised; }

void requireInitialised() {
  require(driverIsInitialised, CUDA_ERROR_NOT_INITIALIZED, "cuInit has not succeeded");
}

void makeCurrent(Context* context) { current = context; }

int currentDevice() { return current == nullptr ? -1 : current->device; }

Context& currentContext() {
  Context& context = currentEvenIfFaulted();
  context.throwIfFaulted();
  return context;
}

void freeInCurrentContext(const std::function<void(Context&)>& body) {
  Context& context = currentEvenIfFaulted();
  body(context);
  context.throwIfFaulted();
}

}  // namespace standin
