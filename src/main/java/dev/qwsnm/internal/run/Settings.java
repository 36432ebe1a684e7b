package dev.qwsnm.internal.run;

import dev.qwsnm.internal.estimate.Assumptions;
import dev.qwsnm.internal.solve.Method;

/**
 * What the user chose for a restoration.
 *
 * @param tile the side of a square with the most pixels that a tile may have, or 0 to suit the
 *     memory
 */
public record Settings(Assumptions assumptions, Method method, int tile) {}
