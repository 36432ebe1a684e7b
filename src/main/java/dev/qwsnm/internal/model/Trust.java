package dev.qwsnm.internal.model;

import java.util.BitSet;

/**
 * Which samples count as data.
 *
 * @param unseen the samples of weight 0, by their index; never changed
 * @param floor a sample up to this was clipped, and only says that the truth is no higher
 * @param ceiling the same for a sample from this up
 * @param robust whether a sample that the model cannot explain loses weight
 */
public record Trust(BitSet unseen, double floor, double ceiling, boolean robust) {
  /** Every sample counts in full, but for the unseen ones. */
  public static Trust allBut(BitSet unseen) {
    return new Trust(unseen, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
  }

  /** Returns whether no sample is set aside from the start. */
  public boolean isWhole() {
    return unseen.isEmpty() && Double.isInfinite(floor) && Double.isInfinite(ceiling);
  }
}
