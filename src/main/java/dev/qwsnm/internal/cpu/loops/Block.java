package dev.qwsnm.internal.cpu.loops;

/**
 * The rows and columns of a matrix that a product fills; the ends are excluded. The columns come in
 * whole vectors. The rows start at a whole {@link InnerLoops#ROW_BLOCK}, and a product may fill the
 * rest of the last.
 */
public record Block(int top, int bottom, int left, int right) {}
