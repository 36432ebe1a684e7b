/** Filters each group of patches, and adds the results up. */
package dev.qwsnm.internal.cpu.filter;
