/** Cuts an image into tiles that fit the memory. */
package dev.qwsnm.internal.engine.tile;
