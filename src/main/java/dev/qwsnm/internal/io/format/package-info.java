/** The formats, their sample types, the bytes of a file, and what can go wrong with it. */
package dev.qwsnm.internal.io.format;
