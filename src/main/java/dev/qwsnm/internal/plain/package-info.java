/** The backend in plain Java, on the heap. It serves where no native library loads. */
package dev.qwsnm.internal.plain;
