/** The backend for the processor. Its stages are C++ in native/cpu, on memory off the heap. */
package dev.qwsnm.internal.cpu;
