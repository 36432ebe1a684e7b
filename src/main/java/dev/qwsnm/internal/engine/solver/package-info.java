/** The denoising and QADMM loops, written once for every backend. */
package dev.qwsnm.internal.engine.solver;
