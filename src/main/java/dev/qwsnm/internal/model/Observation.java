package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.LongStream;

/**
 * A measurement, y = weights ⊙ A·x + noise, as plain data.
 *
 * @param scene holds y
 * @param frame the part that is restored; the rest is bars, which stay as they are
 * @param trust gives the weights
 * @param noise in the units of the scene's samples
 * @param skyFloor if the picture is a level sky with stars, a value that x is nowhere below
 */
public record Observation(
    Scene scene,
    Region frame,
    Trust trust,
    Operator operator,
    NoiseModel noise,
    OptionalDouble skyFloor) {

  private static final int PROBES = 2003;
  private static final double DARK = 0.35;

  /** A light is so many times as bright as the median, and a little more. */
  private static final double LIGHT = 2.2;

  /** Returns the observation of a whole picture in which only the hidden pixels do not count. */
  public static Observation of(Scene scene, Operator operator, NoiseModel noise) {
    Trust trust = Trust.allBut(scene.hiddenSamples());
    return new Observation(
        scene, scene.samples().all(), trust, operator, noise, OptionalDouble.empty());
  }

  /** Returns it with more pixels that do not count. */
  public Observation without(BitSet pixels) {
    BitSet unseen = Marks.union(trust.unseen(), Marks.ofPixels(pixels, shape().channels()));
    return new Observation(
        scene,
        frame,
        new Trust(unseen, trust.floor(), trust.ceiling(), trust.robust()),
        operator,
        noise,
        skyFloor);
  }

  public Observation within(Region part) {
    return new Observation(scene, frame.within(part), trust, operator, noise, skyFloor);
  }

  public Observation with(Operator other) {
    return new Observation(scene, frame, trust, other, noise, skyFloor);
  }

  /** Returns a region as an observation of its own, which keeps the whole picture's brightness. */
  public Observation part(Region region) {
    return new Observation(
        new Scene(
            samples().cut(region, 1),
            scene.brightness(),
            Marks.pixelsIn(scene.hidden(), shape(), region),
            Marks.pixelsIn(scene.gaps(), shape(), region),
            scene.curve()),
        frame.within(region).relativeTo(region),
        new Trust(
            Marks.cut(trust.unseen(), shape(), region),
            trust.floor(),
            trust.ceiling(),
            trust.robust()),
        operator,
        noise,
        skyFloor);
  }

  /** Returns whether the picture is mostly dark, with clipped lights. */
  public boolean isNight(Psf psf) {
    return Double.isFinite(trust.ceiling())
        && median() < DARK * trust.ceiling()
        && ClippedAreas.of(this, psf).lights();
  }

  /**
   * Returns a night picture without its lights, clipped or not. Their spectrum is like no scene's.
   */
  public Observation withoutLights(Psf psf) {
    return isNight(psf)
        ? without(
            Pixels.grown(
                Marks.pixelsBeyond(
                    samples(), (float) (LIGHT * median() + DARK / 3 * trust.ceiling())),
                shape(),
                1))
        : this;
  }

  private double median() {
    float[] samples = samples().samples();
    return LongStream.range(0, PROBES)
        .mapToDouble(i -> samples[(int) (i * samples.length / PROBES)])
        .sorted()
        .toArray()[PROBES / 2];
  }

  public Raster samples() {
    return scene.samples();
  }

  public Shape shape() {
    return scene.shape();
  }

  /**
   * Returns a region with its samples scaled, and a first guess in place of each unseen one. Past
   * an edge, the picture repeats.
   */
  public Tile tile(Region region, double factor) {
    BitSet unseen = Marks.cut(trust.unseen(), shape(), region);
    // The scene has filled its hidden pixels already.
    BitSet faults = Marks.ofPixels(scene.hidden(), shape(), region);
    faults.flip(0, unseen.length());
    faults.and(unseen);
    View part = new View(samples(), region, factor);
    if (!faults.isEmpty()) {
      part = View.of(samples().copy(region, factor));
      Holes.fill(part.image(), faults);
    }
    return new Tile(
        region,
        part,
        new Trust(unseen, factor * trust.floor(), factor * trust.ceiling(), trust.robust()));
  }
}
