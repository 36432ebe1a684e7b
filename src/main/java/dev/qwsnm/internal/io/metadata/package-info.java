/** What a file says about its picture: EXIF, XMP, TIFF tags, resolution and orientation. */
package dev.qwsnm.internal.io.metadata;
