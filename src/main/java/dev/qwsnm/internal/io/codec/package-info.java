/** Picks the reader or writer for a file, and tells what a format cannot hold. */
package dev.qwsnm.internal.io.codec;
