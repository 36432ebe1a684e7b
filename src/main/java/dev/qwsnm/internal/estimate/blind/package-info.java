/** Finds a blur that nobody knows. */
package dev.qwsnm.internal.estimate.blind;
