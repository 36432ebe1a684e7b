/** Takes one image through a task: its analysis, its tiles, and a loop for each tile. */
package dev.qwsnm.internal.engine;
