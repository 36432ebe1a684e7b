// What the JNI entries know of a stage. Java fills a stage's struct, a field to each 8-byte slot,
// and calls it on its own threads for ranges of items. A stage allocates nothing.
#pragma once

#include <stdint.h>

#if defined(__SANITIZE_ADDRESS__)
#define QWSNM_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define QWSNM_SANITIZED
#endif
#endif

namespace qwsnm {

// One call of a stage: the items from `from` up to `to`, and the thread's scratch memory.
struct Task {
  int64_t from;
  int64_t to;
  char* scratch;
  int64_t capacity;
  int64_t used;
};

struct Stage {
  const char* name;
  int slots;
  void (*run)(const int64_t* arguments, Task& task);
};

constexpr int kMostSlots = 48;

// Each build's stages, up to one with no name.
extern const Stage kBaselineStages[];
extern const Stage kAvx2Stages[];
extern const Stage kAvx512Stages[];

}  // namespace qwsnm
