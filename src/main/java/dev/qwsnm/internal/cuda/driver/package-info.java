/** The CUDA driver: devices, memory, the module of CUDA kernels and their launches. */
package dev.qwsnm.internal.cuda.driver;
