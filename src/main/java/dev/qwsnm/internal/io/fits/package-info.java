/** Reads and writes FITS with its headers. */
package dev.qwsnm.internal.io.fits;
