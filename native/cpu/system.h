// What the library needs of the processor and the operating system. A release is built without any
// system's headers, so the few functions and constants are declared here.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "stage.h"

#ifdef __x86_64__
#include <cpuid.h>
#endif

#if defined(QWSNM_SANITIZED)
#include <sanitizer/asan_interface.h>
#include <stdlib.h>
#elif defined(_WIN32)
extern "C" {
__declspec(dllimport) void* VirtualAlloc(void* at, size_t bytes, uint32_t type, uint32_t access);
__declspec(dllimport) int VirtualFree(void* at, size_t bytes, uint32_t type);
// The compiler refers to this wherever floats are used, and Microsoft's C library would define it.
int _fltused = 0;
}
#else
extern "C" {
void* mmap(void* at, size_t bytes, int access, int flags, int file, int64_t offset);
int munmap(void* at, size_t bytes);
int madvise(void* at, size_t bytes, int advice);
}
#endif

// Nothing here has a name that the linker could take from a build for a later instruction set.
namespace {

#ifdef __x86_64__

// By the numbers that InstructionSet.java gives them. macOS hides AVX-512 from xgetbv, and before
// 12.2 it loses those registers at a signal, so it goes without.
constexpr const qwsnm::Stage* kBuilds[] = {
    qwsnm::kBaselineStages,
    qwsnm::kAvx2Stages,
#ifndef __APPLE__
    qwsnm::kAvx512Stages,
#endif
};

constexpr bool hasAll(uint32_t bits, uint32_t wanted) { return (bits & wanted) == wanted; }

// Returns a bit for each kind of register that the system saves when it changes threads.
inline uint32_t savedRegisters() {
  uint32_t low = 0;
  uint32_t high = 0;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}

// It asks for every extension that CompileLibrary.java allows a build.
inline int buildsOfProcessor() {
  constexpr uint32_t kYmm = 0x06;
  constexpr uint32_t kZmmAndMasks = 0xe0;
  uint32_t a = 0;
  uint32_t b = 0;
  uint32_t c = 0;
  uint32_t d = 0;
  if (__get_cpuid(1, &a, &b, &c, &d) == 0 ||
      !hasAll(c, bit_OSXSAVE | bit_AVX | bit_FMA | bit_POPCNT) || !hasAll(savedRegisters(), kYmm)) {
    return 1;
  }
  if (__get_cpuid_count(7, 0, &a, &b, &c, &d) == 0 || !hasAll(b, bit_AVX2 | bit_BMI | bit_BMI2)) {
    return 1;
  }
  const bool wide = hasAll(b, bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL);
  return wide && hasAll(savedRegisters(), kZmmAndMasks) ? 3 : 2;
}

// While it lives, subnormal numbers count as zero. Some processors are a hundred times slower on
// them.
class FlushToZero {
 public:
  FlushToZero() { __builtin_ia32_ldmxcsr(saved_ | kResults | kOperands); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;
  ~FlushToZero() { __builtin_ia32_ldmxcsr(saved_); }

 private:
  static constexpr uint32_t kResults = 0x8000;
  static constexpr uint32_t kOperands = 0x40;

  uint32_t saved_ = __builtin_ia32_stmxcsr();
};

#else

// Every 64-bit ARM processor has NEON, and we leave its mode as Java set it.
constexpr const qwsnm::Stage* kBuilds[] = {qwsnm::kBaselineStages};

inline int buildsOfProcessor() { return 1; }

class FlushToZero {};

#endif

// Returns how many of the builds, from the baseline up, this processor can run.
inline int usableBuilds() {
  constexpr int kAll = sizeof kBuilds / sizeof(void*);
#ifdef QWSNM_SANITIZED
  constexpr bool kAllAreForThisProcessor = true;
#else
  constexpr bool kAllAreForThisProcessor = false;
#endif
  const int usable = buildsOfProcessor();
  return kAllAreForThisProcessor || kAll < usable ? kAll : usable;
}

// mapPages returns zeroed memory on a cache line, or null. Huge pages suit memory that is all used.
#if defined(QWSNM_SANITIZED)

// The sanitiser knows where a block of the heap ends, and not where a mapping does.
inline void* mapPages(size_t bytes, bool /*huge*/) {
  void* block = nullptr;
  return posix_memalign(&block, 64, bytes) == 0 ? __builtin_memset(block, 0, bytes) : nullptr;
}

inline void unmapPages(void* pages, size_t /*bytes*/) { free(pages); }

#elif defined(_WIN32)

// Huge pages need a privilege that users seldom have.
inline void* mapPages(size_t bytes, bool /*huge*/) {
  constexpr uint32_t kCommitAndReserve = 0x3000;
  constexpr uint32_t kReadAndWrite = 4;
  return VirtualAlloc(nullptr, bytes, kCommitAndReserve, kReadAndWrite);
}

inline void unmapPages(void* pages, size_t /*bytes*/) {
  constexpr uint32_t kRelease = 0x8000;
  VirtualFree(pages, 0, kRelease);
}

#else

inline void* mapPages(size_t bytes, [[maybe_unused]] bool huge) {
  constexpr int kReadAndWrite = 3;
  constexpr int kPrivate = 2;
#ifdef __APPLE__
  constexpr int kAnonymous = 0x1000;
#else
  constexpr int kAnonymous = 0x20;
#endif
  void* pages = mmap(nullptr, bytes, kReadAndWrite, kPrivate | kAnonymous, -1, 0);
  if (reinterpret_cast<intptr_t>(pages) == -1) return nullptr;
#ifdef __linux__
  constexpr size_t kHugePage = size_t{2} << 20U;
  constexpr int kUseHugePages = 14;
  constexpr int kAvoidHugePages = 15;
  if (bytes >= kHugePage) madvise(pages, bytes, huge ? kUseHugePages : kAvoidHugePages);
#endif
  return pages;
}

inline void unmapPages(void* pages, size_t bytes) { munmap(pages, bytes); }

#endif

// Lifts the guards that a stage put between the parts of its scratch, which may next hold an image.
inline void liftGuards([[maybe_unused]] const qwsnm::Task& task) {
#ifdef QWSNM_SANITIZED
  ASAN_UNPOISON_MEMORY_REGION(task.scratch, task.used < task.capacity ? task.used : task.capacity);
#endif
}

}  // namespace
