package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;
import java.util.BitSet;
import java.util.OptionalDouble;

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

  /** Returns the observation of a whole picture in which only the hidden pixels do not count. */
  public static Observation of(Scene scene, Operator operator, NoiseModel noise) {
    Trust trust = Trust.allBut(scene.hiddenSamples());
    return new Observation(
        scene, scene.samples().all(), trust, operator, noise, OptionalDouble.empty());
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
