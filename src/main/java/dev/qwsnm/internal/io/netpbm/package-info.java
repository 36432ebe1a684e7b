/** Reads and writes PBM, PGM, PPM and PFM. */
package dev.qwsnm.internal.io.netpbm;
