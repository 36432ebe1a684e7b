// Stacks for the threads of a block, and the switch between them (x86-64, System V).
#pragma once

#include <cstdint>

namespace standin {

constexpr unsigned kMaxThreads = 1024;

// Returns a stack pointer from which a switch starts `entry`, which must not return.
void* freshFibre(unsigned thread, void (*entry)());

bool isOnStackOf(unsigned thread, const void* address);

// Suspends the caller into `save` and resumes `load`, whose own switch returns `result`.
extern "C" uint32_t switchFibre(void** save, void* const* load, uint32_t result)
    __attribute__((visibility("hidden")));

}  // namespace standin
