/**
 * The inner loops on the incubating Vector API. This package is loaded by reflection, and only when
 * that module is present.
 *
 * <p>A vector that is carried round a loop is an argument there, never the receiver of a call: the
 * compiler does not know its class, and may box it on every turn.
 */
package dev.qwsnm.internal.cpu.simd;
