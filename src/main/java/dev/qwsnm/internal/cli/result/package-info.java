/** What commands print or write about a run, as text, JSON or a page. */
package dev.qwsnm.internal.cli.result;
