package dev.qwsnm.internal.estimate;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.model.Holes;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Operator;
import dev.qwsnm.internal.model.Pixels;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.Trust;
import dev.qwsnm.internal.model.Warning;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;

/** Finds the weights for filling a picture's holes, and what to tell the user about them. */
public final class HoleAnalysis {
  /** Deeper in a hole no patch knows better than the smooth fill, so that counts as data. */
  private static final int RIM = 12;

  /** Why a fill may disappoint. */
  enum Doubt implements Warning {
    EMPTY_MASK("the mask has no white, so nothing is filled; paint what is missing white"),
    NO_GAPS("the picture has no no-data samples, so nothing is filled; give --mask"),
    WIDE_HOLE(
        "a hole is far wider than a patch, so it is filled smoothly and nothing is invented there; mask no more than the damage");

    private final String sentence;

    Doubt(String sentence) {
      this.sentence = sentence;
    }

    @Override
    public String sentence() {
      return sentence;
    }
  }

  private HoleAnalysis() {}

  /** The scene hides the holes. Its other hidden pixels are filled too, and then put back. */
  public static Estimate of(Examination picture, BitSet holes, boolean masked) {
    Scene scene = picture.scene();
    Shape shape = scene.shape();
    BitSet unknown = (BitSet) scene.hidden().clone();
    double missing = (double) unknown.cardinality() / shape.pixels();
    if (missing == 1) {
      throw new IllegalArgumentException(
          masked
              ? "the mask hides the whole picture; white marks what is missing, and black what is kept"
              : "the picture has no data to fill from; check the file");
    }
    if (Holes.areWide(unknown, shape)) {
      unknown.flip(0, shape.pixels());
      unknown = Pixels.grown(unknown, shape, RIM);
      unknown.and(scene.hidden());
    }
    NoiseModel noise = picture.given().noise().orElse(NoiseModel.white(0));
    BitSet kept = (BitSet) scene.hidden().clone();

    kept.andNot(holes);
    List<Warning> doubts = new ArrayList<>();
    if (holes.isEmpty()) {
      doubts.add(masked ? Doubt.EMPTY_MASK : Doubt.NO_GAPS);
    } else if (Holes.areWide(holes, shape)) {
      doubts.add(Doubt.WIDE_HOLE);
    }
    Trust trust = Trust.allBut(Marks.ofPixels(unknown, shape.channels()));
    return new Estimate(
        new Observation(
            scene,
            scene.samples().all(),
            trust,
            Operator.Identity.INPAINTING,
            noise,
            OptionalDouble.empty()),
        NoiseFindings.of(noise),
        new Kept(kept),
        1,
        missing,
        OptionalDouble.empty(),
        doubts);
  }
}
