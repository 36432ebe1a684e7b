// The driver's calls for streams and events.
#include <chrono>

#include "driver/context.h"

using namespace standin;

namespace {

using Clock = std::chrono::steady_clock;

struct Event {
  static constexpr const char* kKind = "event";

  bool isTimed;
  std::shared_ptr<Stream> stream;  // Null until the event is recorded.
  size_t position;
  std::shared_ptr<Clock::time_point> time;
};

Clock::time_point timeOf(CUevent handle) {
  auto event = currentContext().find<Event>(idOf(handle));
  require(event->isTimed && event->stream, CUDA_ERROR_INVALID_HANDLE,
          "the event is not recorded, or not timed");
  require(event->stream->completed() >= event->position, CUDA_ERROR_NOT_READY,
          "nothing has waited for the event");
  return *event->time;
}

}  // namespace

CUresult cuStreamCreate(CUstream* stream, unsigned flags) {
  return call("cuStreamCreate", [&] {
    require(flags == CU_STREAM_NON_BLOCKING, CUDA_ERROR_NOT_SUPPORTED,
            "the stand-in has non-blocking streams only");
    uintptr_t handle = currentContext().add(Stream::kKind, std::make_shared<Stream>());
    output(stream) = reinterpret_cast<CUstream>(handle);
  });
}

CUresult cuStreamSynchronize(CUstream stream) {
  return call("cuStreamSynchronize", [&] { currentContext().synchronise(stream); });
}

CUresult cuStreamDestroy(CUstream stream) {
  return call("cuStreamDestroy", [&] {
    freeInCurrentContext([&](Context& context) { context.remove(Stream::kKind, idOf(stream)); });
  });
}

CUresult cuEventCreate(CUevent* handle, unsigned flags) {
  return call("cuEventCreate", [&] {
    require((flags & ~(CU_EVENT_BLOCKING_SYNC | CU_EVENT_DISABLE_TIMING)) == 0,
            CUDA_ERROR_INVALID_VALUE, "the stand-in lacks these flags");
    auto event = std::make_shared<Event>();
    event->isTimed = (flags & CU_EVENT_DISABLE_TIMING) == 0;
    output(handle) = reinterpret_cast<CUevent>(currentContext().add(Event::kKind, event));
  });
}

CUresult cuEventRecord(CUevent handle, CUstream stream) {
  return call("cuEventRecord", [&] {
    Context& context = currentContext();
    auto event = context.find<Event>(idOf(handle));
    auto time = std::make_shared<Clock::time_point>();
    context.enqueue(stream, [time] { *time = Clock::now(); });
    *event = {event->isTimed, context.stream(stream), context.stream(stream)->end(), time};
  });
}

CUresult cuEventSynchronize(CUevent handle) {
  return call("cuEventSynchronize", [&] {
    Context& context = currentContext();
    auto event = context.find<Event>(idOf(handle));
    if (event->stream) context.synchronise(*event->stream, event->position);
  });
}

// JCuda 11.8 calls the first version, which newer headers rename. The time is the host's.
#undef cuEventElapsedTime
extern "C" CUresult cuEventElapsedTime(float* milliseconds, CUevent start, CUevent end) {
  return call("cuEventElapsedTime", [&] {
    Clock::time_point first = timeOf(start);
    output(milliseconds) = std::chrono::duration<float, std::milli>(timeOf(end) - first).count();
  });
}

CUresult cuEventDestroy(CUevent event) {
  return call("cuEventDestroy", [&] {
    freeInCurrentContext([&](Context& context) { context.remove(Event::kKind, idOf(event)); });
  });
}
