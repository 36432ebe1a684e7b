/** Messages, progress and exit codes. */
package dev.qwsnm.internal.cli.console;
