package dev.qwsnm.internal.cpu.loops;

import java.util.ArrayList;
import java.util.List;

/**
 * How the vectors of a matrix row are read from the lines of a patch in an interleaved image. A
 * vector is a sum of pieces, each one load from a line times a mask, so that every store is
 * aligned. Pieces come in pairs, since most vectors span two lines.
 */
public final class PatchLines {
  /**
   * Two pieces of one vector.
   *
   * @param inRow where the vector starts in a matrix row
   * @param first where the first piece's load starts, from the patch's first sample
   * @param masks a vector for each piece: 1 in the lanes that it gives, and 0 in the others
   * @param adds whether an earlier pair has begun the vector
   */
  @SuppressWarnings("ArrayRecordComponent") // Pairs are never compared.
  public record Pair(int inRow, int first, int second, float[] masks, boolean adds) {}

  private PatchLines() {}

  public static Pair[] of(int patch, int channels, int imageWidth, int lanes) {
    int line = patch * channels;
    int entries = patch * line;
    int skipped = imageWidth * channels - line;
    List<Pair> pairs = new ArrayList<>();
    for (int from = 0; from < entries; from += lanes) {
      int to = Math.min(entries, from + lanes);
      int lastLine = (to - 1) / line;
      for (int y = from / line; y <= lastLine; y += 2) {
        float[] masks = new float[2 * lanes];
        for (int entry = Math.max(from, y * line); entry < Math.min(to, (y + 2) * line); entry++) {
          masks[(entry / line - y) * lanes + entry - from] = 1;
        }
        pairs.add(
            new Pair(
                from,
                from + y * skipped,
                from + Math.min(y + 1, lastLine) * skipped,
                masks,
                y > from / line));
      }
    }
    return pairs.toArray(new Pair[0]);
  }
}
