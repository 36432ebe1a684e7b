/** The groups of options that commands share. */
package dev.qwsnm.internal.cli.option;
