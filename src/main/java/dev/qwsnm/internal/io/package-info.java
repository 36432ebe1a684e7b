/** The pictures that every format reads into and writes from. */
package dev.qwsnm.internal.io;
