/** Finds the parts of a picture in which a kernel does not hold, as under depth of field. */
package dev.qwsnm.internal.estimate.focus;
