/** Finds the patches that resemble each key patch. */
package dev.qwsnm.internal.cpu.match;
