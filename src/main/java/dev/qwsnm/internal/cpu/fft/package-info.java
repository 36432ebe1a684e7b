/** Convolution and the X step in the Fourier domain. */
package dev.qwsnm.internal.cpu.fft;
