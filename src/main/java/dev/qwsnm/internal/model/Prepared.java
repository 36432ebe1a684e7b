package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Workers;
import java.util.BitSet;

/**
 * A picture without its gaps, and how bright it then is.
 *
 * @param gaps the pixels that the scene hides beyond those that the caller did
 */
public record Prepared(Scene scene, Brightness brightness, BitSet gaps) {
  public static Prepared of(Scene given, Workers workers) {
    Brightness whole = Brightness.of(given.samples(), workers);
    if (!Gaps.areIn(whole)) {
      return new Prepared(given, whole, new BitSet());
    }
    BitSet gaps = Gaps.of(given.samples(), whole);
    BitSet hidden = (BitSet) given.hidden().clone();
    hidden.or(gaps);
    Raster rest = given.without(gaps).samples();
    if (gaps.cardinality() < rest.shape().pixels()) {
      // Black in their place would be sharp edges to the analysis.
      rest = SmoothFill.of(rest, gaps).image();
    }
    return new Prepared(new Scene(rest, hidden, given.curve()), Brightness.of(rest, workers), gaps);
  }
}
