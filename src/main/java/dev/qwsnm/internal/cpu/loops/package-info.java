/**
 * The interface of the inner loops, their scalar version, and the scratch memory that they work in.
 */
package dev.qwsnm.internal.cpu.loops;
