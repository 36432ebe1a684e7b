package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Curve;
import dev.qwsnm.internal.backend.Field;
import dev.qwsnm.internal.backend.Mapping;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.solve.preset.Pass;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A restoration, as steps on a workspace. One loop serves all the tiles of a picture.
 *
 * @param passes those that the body will make
 * @param images about how many images the backend then holds, its own buffers included
 */
public record Loop(List<Pass> passes, int images, Body body) {
  /** A longer period would force large tiles. A grid that a tile shifts restores as well. */
  private static final int LONGEST_GRID = 96;

  /** The steps. */
  @FunctionalInterface
  public interface Body {
    /** Returns the restoration of the observed image y, as a new image. */
    Buffer run(Site site, Buffer y, Tracer tracer);
  }

  /** Returns the mean of restorations by different recipes, whose errors partly cancel. */
  static Loop mean(List<Loop> members) {
    return new Loop(
        members.stream().flatMap(member -> member.passes.stream()).toList(),
        members.stream().mapToInt(Loop::images).sum(),
        (site, y, tracer) -> {
          Buffer mean = members.get(0).body.run(site, y, tracer);
          for (int done = 1; done < members.size(); done++) {
            double share = 1.0 / (done + 1);
            Buffer next = members.get(done).body.run(site, y, tracer);
            site.work().combine(mean, 1 - share, mean, share, next);
          }
          return mean;
        });
  }

  /** Returns this loop on the result of another, which is not traced. */
  Loop after(Loop first) {
    return new Loop(
        Stream.concat(first.passes.stream(), passes.stream()).toList(),
        first.images + images,
        (site, y, tracer) -> body.run(site, first.body.run(site, y, Tracer.NONE), tracer));
  }

  /** Returns this loop on values that a rising curve has changed, such as linear light. */
  Loop through(Curve curve) {
    Curve inverse = curve.inverse();
    return between(site -> site.work().mapping(curve), site -> site.work().mapping(inverse));
  }

  /** The same for a field over the whole picture. */
  Loop through(Field field) {
    return between(site -> site.mapping(field), site -> site.mapping(field.inverted()));
  }

  /** The same for the root of the light. */
  Loop through(RootLight light) {
    return between(site -> light.toRoot(site.work()), site -> light.toLight(site.work()));
  }

  Loop withChromaScaled(double factor) {
    return between(
        site -> (out, image) -> site.work().scaleChroma(out, image, factor),
        site -> (out, image) -> site.work().scaleChroma(out, image, 1 / factor));
  }

  private Loop between(Function<Site, Mapping> there, Function<Site, Mapping> back) {
    return new Loop(
        passes,
        images + 1,
        (site, y, tracer) -> {
          Mapping undo = back.apply(site);
          Buffer changed = site.work().allocate();
          there.apply(site).apply(changed, y);
          Buffer result = body.run(site, changed, tracer.through(site.work(), undo));
          undo.apply(result, result);
          return result;
        });
  }

  /** Returns this loop with a last step, which changes the result in place. */
  Loop endingWith(LastStep step) {
    return new Loop(
        passes,
        images,
        (site, y, tracer) -> {
          Buffer result = body.run(site, y, tracer);
          step.apply(site, y, result);
          return result;
        });
  }

  @FunctionalInterface
  interface LastStep {
    void apply(Site site, Buffer y, Buffer result);
  }

  /** Returns the rough cost for one pixel, in the units of {@link Pass#filterCost}. */
  public double cost() {
    return passes.stream()
        .mapToDouble(pass -> (pass.matchCost() + pass.filterCost()) / pass.scale() / pass.scale())
        .sum();
  }

  /** Returns how far from an edge the keys' windows are cut by it. */
  int reach() {
    return passes.stream()
        .mapToInt(pass -> pass.scale() * (pass.search().window() + 2 * pass.search().patch()))
        .max()
        .orElseThrow();
  }

  /** Returns the period of the passes' key grids, or of as many as a short period allows. */
  int grid() {
    int period = 1;
    for (Pass pass : passes) {
      int common = Multiples.leastCommon(period, pass.scale() * pass.search().period());
      period = common <= LONGEST_GRID ? common : period;
    }
    return period;
  }

  /** Returns the bytes for each pixel of the images, and of the largest groups. */
  public double bytesPerPixel(Shape shape) {
    double members =
        passes.stream()
            .map(Pass::search)
            .mapToDouble(s -> (double) s.group() / s.step() / s.step())
            .max()
            .orElseThrow();
    return (double) images * Float.BYTES * shape.channels() + Short.BYTES * members;
  }
}
