package dev.qwsnm.internal.solve.preset;

import dev.qwsnm.internal.backend.Search;

/**
 * How a pass finds its groups and averages their patches. In a table, each row has the name of a
 * component here or in another recipe, in lower case with underscores.
 *
 * @param patch the side of a patch, w
 * @param group the patches in a group, M
 * @param window the reach of the search, R
 * @param step the spacing of key patches
 * @param matchChroma the weight of chroma in matching
 * @param nearness a candidate d pixels from the key is further by so many thousandths of (w·σ·d)²
 * @param cover the patches over a key's pixels at which it needs no group; 0 gives every key one
 * @param taper how much less the rim of a patch counts in the average
 */
public record PassRecipe(
    int patch,
    int group,
    int window,
    int step,
    double matchChroma,
    double nearness,
    double cover,
    double taper) {
  static PassRecipe read(Column column) {
    return new PassRecipe(
        column.whole("patch"),
        column.whole("group"),
        column.whole("window"),
        column.whole("step"),
        column.get("match_chroma"),
        column.get("nearness", 0),
        column.get("cover", 0),
        column.get("taper", 0));
  }

  /** Returns the search on an image with so much noise. */
  public Search search(double sigma) {
    double perPixel = nearness / 1000 * patch * patch * sigma * sigma;
    return new Search(
        patch, group, window, Math.min(step, patch), 0, matchChroma, perPixel, cover, taper);
  }
}
