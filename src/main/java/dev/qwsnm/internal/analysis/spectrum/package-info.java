/** Fourier transforms of small planes on the host. */
package dev.qwsnm.internal.analysis.spectrum;
