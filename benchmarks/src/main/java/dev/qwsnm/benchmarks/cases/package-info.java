/** Draws random pictures with random faults. Samples are on the scale where white is 255. */
package dev.qwsnm.benchmarks.cases;
