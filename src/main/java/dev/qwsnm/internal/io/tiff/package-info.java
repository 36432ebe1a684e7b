/** Reads and writes TIFF and BigTIFF, a page at a time. */
package dev.qwsnm.internal.io.tiff;
