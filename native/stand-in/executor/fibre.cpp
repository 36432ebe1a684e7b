#include "executor/fibre.h"

#include "executor/guarded_memory.h"

// It ends in a jump: `ret` would be predicted to go where the fibre that just stopped came from,
// which is one collective further on.
asm(R"(
  .pushsection .text
  .globl switchFibre
  .hidden switchFibre
  .type switchFibre, @function
switchFibre:
  push %rbp
  push %rbx
  push %r12
  push %r13
  push %r14
  push %r15
  mov %rsp, (%rdi)
  mov (%rsi), %rsp
  mov %edx, %eax
  pop %r15
  pop %r14
  pop %r13
  pop %r12
  pop %rbx
  pop %rbp
  pop %rcx
  jmp *%rcx
  .size switchFibre, . - switchFibre
  .popsection
)");

namespace standin {
namespace {

constexpr size_t kStackBytes = 256 << 10;
constexpr int kSavedRegisters = 6;

char* stackTop(unsigned thread) {
  static char* tops[kMaxThreads];
  if (tops[thread] == nullptr) {
    // Staggered by an odd number of cache lines, or all stacks would share a few cache sets.
    tops[thread] = mapBetweenGuards(kStackBytes) + kStackBytes - thread % 64 * 7 * 64;
  }
  return tops[thread];
}

}  // namespace

bool isOnStackOf(unsigned thread, const void* address) {
  return uintptr_t(stackTop(thread)) - uintptr_t(address) <= kStackBytes;
}

void* freshFibre(unsigned thread, void (*entry)()) {
  void** top = reinterpret_cast<void**>(stackTop(thread));
  top[-1] = nullptr;  // The return address that a call would have pushed.
  top[-2] = reinterpret_cast<void*>(entry);
  return top - 2 - kSavedRegisters;
}

}  // namespace standin
