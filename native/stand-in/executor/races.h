// Finds data races in a module that was compiled with -fsanitize=thread. The hooks which that
// option calls are defined here, in place of the sanitizer's own runtime.
#pragma once

#include <cstddef>

namespace standin {

struct Span {
  void* start = nullptr;
  size_t bytes = 0;
};

// Forgets all accesses: a launch is ordered after the one before it.
void startWatchingLaunch(Span staticShared, Span dynamicShared);

// Gives the block that runs next a shared memory of its own.
void startWatchingBlock();

// Makes the atomics of one source file plain updates, to prove that this is found. Empty for none.
void makeAtomicsPlainIn(const char* file);

}  // namespace standin
