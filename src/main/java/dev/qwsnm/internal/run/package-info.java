/** The one pipeline that takes a picture through any task, tile by tile. */
package dev.qwsnm.internal.run;
