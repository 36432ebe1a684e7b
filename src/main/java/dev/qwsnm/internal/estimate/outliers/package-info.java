/** Finds the samples that are no measurement of the scene. */
package dev.qwsnm.internal.estimate.outliers;
