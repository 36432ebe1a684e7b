/** Reads and writes JPEG. */
package dev.qwsnm.internal.io.jpeg;
