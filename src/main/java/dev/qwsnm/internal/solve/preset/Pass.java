package dev.qwsnm.internal.solve.preset;

import dev.qwsnm.internal.backend.Search;

/**
 * One pass over the image.
 *
 * @param search is cut down to the image when the pass runs
 * @param rematch whether groups are found anew, or kept from the pass before
 * @param strength the factor on the recipe's τ in a shrinkage pass
 * @param scale the image's side over that of the copy which the pass works on
 */
public record Pass(Search search, boolean rematch, double strength, int scale) {
  Pass(Search search, boolean rematch, double strength) {
    this(search, rematch, strength, 1);
  }

  public Pass atHalfSize() {
    return new Pass(search, rematch, strength, 2 * scale);
  }

  /** Returns the rough cost of matching, in the units of {@link #filterCost}. */
  public double matchCost() {
    double side = 2.0 * search.window() + 1;
    return rematch ? side * side * (1 + search.patch() * search.patch() / 10.0) / area() : 0;
  }

  /**
   * Returns the rough cost of filtering, per pixel of the copy. It only paces the progress reports.
   */
  public double filterCost() {
    return Math.pow(search.patch(), 4) * (search.group() + 100) / 4 / area();
  }

  /** Returns about how many pixels there are to a group. */
  private double area() {
    double share = search.cover() == 0 ? 1 : Math.min(1, 2 * search.cover() / search.group());
    return search.step() * search.step() / share;
  }
}
