#include "executor/traps.h"

#include <cuda.h>
#include <signal.h>
#include <ucontext.h>

#include "executor/block.h"

namespace standin {
namespace {

constexpr int kRedZone = 128;

struct sigaction previous[NSIG];

void abortAfterSignal(int signal, void* address) {
  if (signal == SIGFPE) abortKernel(CUDA_ERROR_ILLEGAL_INSTRUCTION, "integer division by zero");
  abortKernel(CUDA_ERROR_ILLEGAL_ADDRESS, "access out of bounds, at %p", address);
}

void forward(int signal, siginfo_t* info, void* context) {
  if (previous[signal].sa_flags & SA_SIGINFO) {
    previous[signal].sa_sigaction(signal, info, context);
  } else {
    sigaction(signal, &previous[signal], nullptr);  // The instruction faults again, for that one.
  }
}

// Returns into a call of abortAfterSignal, so that the system restores the signal mask first.
void onSignal(int signal, siginfo_t* info, void* context) {
  if (!thisThreadRunsAKernel()) return forward(signal, info, context);
  greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  registers[REG_RSP] = ((registers[REG_RSP] - kRedZone) & -16) - 8;
  registers[REG_RDI] = signal;
  registers[REG_RSI] = reinterpret_cast<greg_t>(info->si_addr);
  registers[REG_RIP] = reinterpret_cast<greg_t>(abortAfterSignal);
}

}  // namespace

void installTraps() {
  static bool installed = false;
  if (installed) return;
  installed = true;
  for (int signal : {SIGSEGV, SIGFPE}) {
    struct sigaction action = {};
    sigaction(signal, nullptr, &previous[signal]);
    action.sa_sigaction = onSignal;
    action.sa_mask = previous[signal].sa_mask;
    action.sa_flags = SA_SIGINFO | SA_RESTART;
    sigaction(signal, &action, nullptr);
  }
}

// Every record that -fsanitize hands to its handlers starts so.
struct SourceLine {
  const char* file;
  unsigned line;
};

extern "C" void __ubsan_handle_type_mismatch_v1_abort(void* record, void* address) {
  auto* at = static_cast<SourceLine*>(record);
  abortKernel(CUDA_ERROR_MISALIGNED_ADDRESS, "misaligned access to %p at %s:%u", address, at->file,
              at->line);
}

extern "C" void __ubsan_handle_out_of_bounds_abort(void* record, void*) {
  auto* at = static_cast<SourceLine*>(record);
  abortKernel(CUDA_ERROR_ILLEGAL_ADDRESS, "array index out of bounds at %s:%u", at->file, at->line);
}

// The host takes such a count modulo the width and the device clamps it, so results would differ.
extern "C" void __ubsan_handle_shift_out_of_bounds_abort(void* record, void*, void*) {
  auto* at = static_cast<SourceLine*>(record);
  abortKernel(CUDA_ERROR_ILLEGAL_INSTRUCTION, "shift count out of range at %s:%u", at->file,
              at->line);
}

}  // namespace standin
