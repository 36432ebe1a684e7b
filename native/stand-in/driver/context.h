// A device's primary context, and the objects that live in it.
#pragma once

#include <map>
#include <memory>

#include "driver/call.h"
#include "driver/heap.h"
#include "driver/stream.h"

namespace standin {

class Context {
 public:
  explicit Context(int device) : device(device) {}

  const int device;
  Heap deviceMemory;
  Heap pinnedMemory;

  void retain() { retains_++; }
  void release();
  bool isActive() const { return retains_ > 0; }

  // Drops everything, as the last release does.
  void reset();

  // Returns a handle that is never given out again, so that a stale one is always noticed.
  uintptr_t add(const char* kind, std::shared_ptr<void> object);
  void remove(const char* kind, uintptr_t handle);

  template <class T>
  std::shared_ptr<T> find(uintptr_t handle) const {
    return std::static_pointer_cast<T>(find(T::kKind, handle));
  }

  std::map<std::string, long> liveObjects() const;

  // Null names the default stream, with which non-blocking streams do not synchronise.
  std::shared_ptr<Stream> stream(CUstream handle);
  void enqueue(CUstream stream, Stream::Work work);

  // Runs a stream's work up to a position, which is the only way in which work gets done.
  void synchronise(Stream& stream, size_t position);
  void synchronise(CUstream stream);

  // Keeps freed memory mapped for the work that was queued before, without running that work.
  void retire(std::unique_ptr<GuardedMemory> memory);

  // A kernel's fault is the answer to every later call, until the context is reset.
  void throwIfFaulted() const;

 private:
  struct Object {
    std::string kind;
    std::shared_ptr<void> value;
  };

  std::shared_ptr<void> find(const char* kind, uintptr_t handle) const;

  int retains_ = 0;
  CUresult fault_ = CUDA_SUCCESS;
  size_t queued_ = 0;
  std::map<uintptr_t, Object> objects_;
  std::shared_ptr<Stream> defaultStream_ = std::make_shared<Stream>();
  std::vector<std::unique_ptr<GuardedMemory>> retired_;
};

template <class Handle>
uintptr_t idOf(Handle* handle) {
  return reinterpret_cast<uintptr_t>(handle);
}

Context& primaryContext(int device);

void setInitialised(bool initialised);
void requireInitialised();

void makeCurrent(Context* context);
int currentDevice();  // -1 without a context.
Context& currentContext();

// For the calls that free something. They too return a fault, but only after they have freed,
// so that leaks show on that path as well.
void freeInCurrentContext(const std::function<void(Context&)>& body);

}  // namespace standin
