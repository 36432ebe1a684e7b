/** The X steps, the denoising and QADMM loops, and corrections of their bias, for any backend. */
package dev.qwsnm.internal.solve;
