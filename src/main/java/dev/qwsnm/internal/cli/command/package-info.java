/** One class for each command. */
package dev.qwsnm.internal.cli.command;
