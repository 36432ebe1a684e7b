/** The stages of a restoration, as launches of CUDA kernels or calls of cuBLAS and cuFFT. */
package dev.qwsnm.internal.cuda.ops;
