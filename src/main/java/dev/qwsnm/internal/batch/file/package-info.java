/** The steps of one file, and where its results go. */
package dev.qwsnm.internal.batch.file;
