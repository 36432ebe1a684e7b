/** The tables of the presets, and the recipes and passes that are read from them. */
package dev.qwsnm.internal.solve.preset;
