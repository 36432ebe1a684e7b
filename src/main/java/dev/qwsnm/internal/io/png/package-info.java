/** Reads and writes PNG. */
package dev.qwsnm.internal.io.png;
