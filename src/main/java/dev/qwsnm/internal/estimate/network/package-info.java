/** Applies the small neural networks that were fitted to drawn cases. */
package dev.qwsnm.internal.estimate.network;
