/** Reads from a picture, once and on the host, what its restoration needs to know. */
package dev.qwsnm.internal.analysis;
