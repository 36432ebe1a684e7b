/** The door through which the commands and benchmarks reach behind the public classes. */
package dev.qwsnm.internal.access;
