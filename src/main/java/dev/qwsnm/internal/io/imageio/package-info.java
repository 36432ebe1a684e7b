/** Decoding through ImageIO, and the formats that need little more: BMP, GIF and WebP. */
package dev.qwsnm.internal.io.imageio;
