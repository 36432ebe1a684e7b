/** Reports the progress and the iterations of a job, and cancels it. */
package dev.qwsnm.internal.engine.trace;
