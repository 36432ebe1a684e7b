/** Holds a kernel against a picture's spectrum: the level, the light, and a kernel's numbers. */
package dev.qwsnm.internal.estimate.blur;
