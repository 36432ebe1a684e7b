package dev.qwsnm.internal.cpu.loops;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Search;

/** A patch as vector-long runs: where each starts in an interleaved image and in a matrix row. */
public final class PatchRuns {
  private final int[] inImage;
  private final int[] inRow;
  private final float[] coverage;

  public PatchRuns(Search search, int channels, int imageWidth, int lanes) {
    int patch = search.patch();
    int line = patch * channels;
    int runsPerLine = Multiples.parts(line, lanes);
    inImage = new int[patch * runsPerLine];
    inRow = new int[inImage.length];
    coverage = new float[inImage.length * lanes];
    for (int run = 0; run < inImage.length; run++) {
      int along = run % runsPerLine * lanes;
      inImage[run] = run / runsPerLine * imageWidth * channels + along;
      inRow[run] = run / runsPerLine * line + along;
      for (int lane = 0; lane < Math.min(lanes, line - along); lane++) {
        coverage[run * lanes + lane] =
            (float) (search.taperAt(run / runsPerLine) * search.taperAt((along + lane) / channels));
      }
    }
  }

  public int[] inImage() {
    return inImage;
  }

  public int[] inRow() {
    return inRow;
  }

  /**
   * Returns a vector for each run: the taper in the lanes inside the patch, and 0 in those past it.
   */
  public float[] coverage() {
    return coverage;
  }
}
