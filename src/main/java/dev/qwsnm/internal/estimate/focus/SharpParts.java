package dev.qwsnm.internal.estimate.focus;

import dev.qwsnm.internal.backend.Host;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.KernelShapes;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Pixels;
import dev.qwsnm.internal.model.ToneCurve;
import dev.qwsnm.internal.model.Warning;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The parts of a picture that have detail which a kernel would have removed. Undoing it there
 * leaves ripples.
 *
 * @param pixels those parts, with a rim
 * @param share their share of the parts that have enough contrast to tell
 */
public record SharpParts(BitSet pixels, double share) {
  public static final SharpParts NONE = new SharpParts(new BitSet(), 0);

  /**
   * A sharp part has more cells than the second number with so many times the power that is
   * allowed.
   */
  private static final double SURE = 1.3;

  private static final int CHANCE = 9;

  /**
   * It reaches up to so many cells further, while they have this share of the power that is
   * allowed.
   */
  private static final int FURTHEST = 5;

  private static final double BESIDE = 0.55;

  /** A camera and its compression err by this share of the range, even where they show no noise. */
  private static final double LEAST_ERROR = 1.5 / 255;

  /** Fine detail is what a Gaussian of this deviation removes. */
  private static final double SOFTNESS = 1.6;

  /** Gaps are closed up to twice so many cells. */
  private static final int CLOSING = 2;

  /** Returns the parts that have fine detail, whatever the blur of the rest. */
  public static SharpParts withFineDetail(Observation picture, double sigma, Host host) {
    return of(picture, KernelShapes.gaussian(SOFTNESS).psf(), ToneCurve.NONE, sigma, host);
  }

  /** The warning that a share of the picture is left as it is. */
  public record Spared(double share) implements Warning {
    @Override
    public String sentence() {
      return Math.round(100 * share)
          + "% of the picture is sharper than the kernel allows, and is left as it is; --mask says what to change";
    }
  }

  /** The deviation is that of the noise and the compression, in the stored values. */
  public static SharpParts of(
      Observation picture, Psf psf, ToneCurve light, double sigma, Host host) {
    Region frame = picture.frame();
    if (Math.min(frame.width(), frame.height()) < 8 * psf.deviation() + 4 * Excess.CELL) {
      return NONE;
    }
    Excess excess =
        new Excess(
            picture,
            Bands.of(psf, picture.isNight(psf)),
            light,
            Math.max(sigma, LEAST_ERROR * picture.scene().brightness().swing()),
            host);
    Shape cells = excess.cells();

    // A lone trail is as wide as the kernel, and may not quite match it.
    BitSet sure =
        Pixels.inLargePieces(
            where(cells, cell -> excess.around(cell) > SURE),
            cells,
            (int) Math.max(CHANCE, Math.pow(psf.deviation(), 2)));

    if (sure.isEmpty()) {
      return NONE;
    }
    // Once some part is sharp, so are probably those in which lights hide it.
    sure.or(
        Pixels.inLargePieces(
            where(cells, cell -> excess.plainlyAround(cell) > SURE), cells, CHANCE));
    BitSet sharp = new BitSet();
    Pixels.pieces(where(cells, cell -> excess.plainlyAround(cell) > BESIDE), cells).stream()
        .filter(piece -> Arrays.stream(piece).anyMatch(sure::get))
        .flatMapToInt(Arrays::stream)
        .forEach(sharp::set);
    sharp.and(Pixels.grown(sure, cells, FURTHEST));
    long telling =
        IntStream.range(0, cells.pixels())
            .filter(cell -> sharp.get(cell) || excess.tellsAround(cell))
            .count();
    return new SharpParts(
        pixelsOf(closed(sharp, cells), cells, picture), (double) sharp.cardinality() / telling);
  }

  private static BitSet where(Shape cells, IntPredicate test) {
    BitSet chosen = new BitSet();
    IntStream.range(0, cells.pixels()).filter(test).forEach(chosen::set);
    return chosen;
  }

  /** A sharp subject has smooth parts too. */
  private static BitSet closed(BitSet sharp, Shape cells) {
    BitSet far = Pixels.grown(sharp, cells, CLOSING);
    far.flip(0, cells.pixels());
    BitSet closed = Pixels.grown(far, cells, CLOSING);
    closed.flip(0, cells.pixels());
    return closed;
  }

  private static BitSet pixelsOf(BitSet sharp, Shape cells, Observation picture) {
    Region frame = picture.frame();
    BitSet pixels = new BitSet();
    for (int cell = sharp.nextSetBit(0); cell >= 0; cell = sharp.nextSetBit(cell + 1)) {
      Region square =
          new Region(cell % cells.width(), cell / cells.width(), 1, 1)
              .enlarged(Excess.CELL)
              .moved(frame.left(), frame.top())
              .within(frame);
      for (int y = square.top(); y < square.bottom(); y++) {
        pixels.set(
            y * picture.shape().width() + square.left(),
            y * picture.shape().width() + square.right());
      }
    }
    return pixels;
  }
}
