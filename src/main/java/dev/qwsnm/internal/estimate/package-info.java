/** From a picture to its model, once and on the host. Nothing here edits a result. */
package dev.qwsnm.internal.estimate;
