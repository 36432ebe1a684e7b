package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Workspace;
import java.util.function.Function;

/** A change of the samples' values, with the way back. */
public record Transform(Function<Workspace, Mapping> there, Function<Workspace, Mapping> back) {
  /** Takes a rising curve. */
  public static Transform of(Curve curve) {
    Curve inverse = curve.inverse();
    return new Transform(work -> work.mapping(curve), work -> work.mapping(inverse));
  }

  public static Transform of(Field field) {
    return new Transform(work -> work.mapping(field), work -> work.mapping(field.inverted()));
  }

  public static Transform ofChroma(double factor) {
    return new Transform(
        work -> (out, image) -> work.scaleChroma(out, image, factor),
        work -> (out, image) -> work.scaleChroma(out, image, 1 / factor));
  }
}
