// A stage takes its scratch memory first, and returns at once unless all of it fits. Java then
// learns how much is needed, and calls again. So only the stage knows its layout.
#pragma once

#include "lanes.h"
#include "stage.h"

#ifdef QWSNM_SANITIZED
#include <sanitizer/asan_interface.h>
#endif

namespace {

using qwsnm::Task;

constexpr Index kCacheLine = 64;

INLINE bool fits(const Task& task) { return task.used <= task.capacity; }

// Returns room for so many items, which hold what the last stage left there. It may be used
// only if the task still fits.
template <class T>
T* take(Task& task, Index count) {
  const Index start = task.used;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers.
  const Index bytes = count * static_cast<Index>(sizeof(T));
  task.used += roundUp(bytes, kCacheLine) + kCacheLine;
  if (!fits(task)) return reinterpret_cast<T*>(task.scratch);
#ifdef QWSNM_SANITIZED
  ASAN_POISON_MEMORY_REGION(task.scratch + start, task.used - start);
  ASAN_UNPOISON_MEMORY_REGION(task.scratch + start, bytes);
#endif
  return reinterpret_cast<T*>(task.scratch + start);
}

template <class T>
INLINE void clear(T* items, Index count) {
  __builtin_memset(items, 0, count * sizeof(T));
}

// An interleaved image. Its memory is aligned, and goes on to a whole number of vectors.
struct Shape {
  Index width;
  Index height;
  Index channels;

  Index line() const { return width * channels; }
};

}  // namespace
