package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.estimate.Assumptions;
import dev.qwsnm.internal.solve.preset.Recipes;

/**
 * What the user chose for a restoration.
 *
 * @param strength the factor on the noise at which it is removed
 * @param tile the side of a square with the most pixels that a tile may have, or 0 to suit the
 *     memory
 * @param kernelSize the longest side of a kernel that is to be found
 */
public record Settings(
    Recipes recipes,
    Layout layout,
    Assumptions assumptions,
    double strength,
    int tile,
    int kernelSize) {}
