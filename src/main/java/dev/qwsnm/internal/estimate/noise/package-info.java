/** Estimates an image's noise from the image alone. */
package dev.qwsnm.internal.estimate.noise;
