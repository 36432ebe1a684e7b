package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.estimate.Diagnosis;
import dev.qwsnm.internal.estimate.noise.NoiseFindings;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.Gaps;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.NoiseModel;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Pixels;
import dev.qwsnm.internal.model.Prepared;
import dev.qwsnm.internal.model.Scene;
import dev.qwsnm.internal.model.SmoothFill;
import dev.qwsnm.internal.model.Trust;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Fills the missing pixels of a picture. */
public record InpaintJob(ComputeBackend backend, Scene given, Observer observer) {
  /**
   * With a smaller share missing, the filled picture is as noisy as any other, and is denoised as
   * one.
   */
  private static final double FEW = 0.15;

  /** Where few squares of this side have a hole, only those are worked on. */
  private static final int SMALL_TILE = 256;

  private static final double SPARSE = 0.35;

  private static final double MOST_EFFORT = 3;
  private static final int RIM = 12;

  /** Takes the missing pixels, or null to fill those that are no numbers. */
  public float[] run(@Nullable BitSet mask, Settings inpainting, Settings denoising) {
    Shape shape = given.samples().shape();
    BitSet holes = mask == null ? Gaps.ofNoNumbers(given.samples()) : mask;
    Scene seen = Prepared.of(given.without(holes), backend.workers()).scene();
    BitSet unknown = (BitSet) holes.clone();
    unknown.or(seen.hidden());
    if (unknown.cardinality() == shape.pixels()) {
      throw new IllegalArgumentException(
          mask == null
              ? "the picture has no data to fill from; check the file"
              : "the mask hides the whole picture; white marks what is missing, and black what is kept");
    }
    SmoothFill first = SmoothFill.of(seen.samples(), unknown);
    NoiseModel noise =
        Objects.requireNonNullElse(inpainting.assumptions().noise(), NoiseModel.white(0));
    double sigma = inpainting.strength() * noise.middle();
    BitSet kept = (BitSet) seen.hidden().clone();
    kept.set(0, sigma == 0 ? shape.pixels() : 0);
    kept.andNot(holes);

    Diagnosis diagnosis =
        new Diagnosis(
            new Observation(
                first.image().greyIfPossible(), Trust.allBut(new BitSet()), noise, null),
            null,
            first.image().all(),
            new Kept(kept, Map.of()),
            1,
            (double) unknown.cardinality() / shape.pixels(),
            warnings(holes, mask != null, hasWideHole(first, seen, holes)),
            OptionalDouble.empty());
    observer.findings().accept(diagnosis, NoiseFindings.of(noise));
    Brightness brightness = Brightness.of(first.image(), backend.workers());
    Observation data = diagnosis.observation();

    Task task =
        new Inpainting(
            inpainting.recipes().longer(effort(holes, shape)),
            inpainting.layout(),
            brightness,
            data.shape(),
            Marks.ofPixels(
                first.hasWideHole() ? rims(unknown, shape) : unknown, data.shape().channels()),
            sigma,
            sigma > 0 && diagnosis.setAside() < FEW
                ? new Denoising(denoising, brightness, data, 0, backend.workers())
                : null);
    float[] result =
        new TiledRun(backend, first.image(), brightness.unit(), observer, diagnosis)
            .of(
                task,
                inpainting.tile() == 0 && isSparse(task, shape) ? SMALL_TILE : inpainting.tile())
            .samples();
    diagnosis.kept().copy(given.samples(), result);
    observer.progress().accept(1);
    return result;
  }

  /** The fewer pixels are seen, the more slowly they spread. */
  private static double effort(BitSet holes, Shape shape) {
    return Math.max(
        1, Math.min(MOST_EFFORT, 0.5 / (1 - (double) holes.cardinality() / shape.pixels())));
  }

  /** Hidden pixels are filled too, but only the holes count. */
  private static boolean hasWideHole(SmoothFill fill, Scene seen, BitSet holes) {
    Shape shape = seen.samples().shape();
    return fill.hasWideHole()
        && (seen.hidden().isEmpty()
            || SmoothFill.of(new Raster(new Shape(shape.width(), shape.height(), 1)), holes)
                .hasWideHole());
  }

  /**
   * Deeper in a hole no patch knows better than the smooth fill, which is the same in every tile.
   */
  private static BitSet rims(BitSet holes, Shape shape) {
    BitSet known = (BitSet) holes.clone();
    known.flip(0, shape.pixels());
    BitSet near = Pixels.grown(known, shape, RIM);
    near.and(holes);
    return near;
  }

  private static List<String> warnings(BitSet holes, boolean masked, boolean wide) {
    if (holes.isEmpty()) {
      return List.of(
          masked
              ? "the mask has no white, so nothing is filled; paint what is missing white"
              : "the picture has no no-data samples, so nothing is filled; give --mask");
    }
    return wide
        ? List.of(
            "a hole is far wider than a patch, so it is filled smoothly and nothing is invented there; mask no more than the damage")
        : List.of();
  }

  private static boolean isSparse(Task task, Shape shape) {
    List<Tiling.Tile> tiles = Tiling.of(shape, (long) SMALL_TILE * SMALL_TILE, task.needs(shape));
    return tiles.stream().filter(tile -> task.changes(tile.core())).count() < SPARSE * tiles.size();
  }
}
