package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.solve.FilledFirst;
import dev.qwsnm.internal.solve.Loop;
import dev.qwsnm.internal.solve.MaskStep;
import dev.qwsnm.internal.solve.preset.Recipes;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Filling, on a picture whose missing samples hold a smooth first guess.
 *
 * @param missing the samples of the whole picture that are not data
 * @param sigma the noise of the others, or 0 if they stay as they are
 * @param then the denoising that follows, or null if the filling does that too
 */
record Inpainting(
    Recipes recipes,
    Layout layout,
    Brightness brightness,
    Shape picture,
    BitSet missing,
    double sigma,
    @Nullable Denoising then)
    implements Task {
  @Override
  public double cost(Shape shape) {
    return plan(shape).cost(shape);
  }

  @Override
  public Tiling.Needs needs(Shape shape) {
    Loop loop = plan(shape);
    return new Tiling.Needs(loop.reach(), loop.grid(), false, 0);
  }

  /** Seven working images, and the aggregation buffers. */
  @Override
  public double bytesPerPixel(Shape shape) {
    return plan(shape).bytesPerPixel(shape, 9);
  }

  @Override
  public boolean changes(Region core) {
    int line = picture.width() * picture.channels();
    return sigma > 0
        || IntStream.range(core.top(), core.bottom())
            .anyMatch(
                y ->
                    !missing
                        .get(
                            y * line + core.left() * picture.channels(),
                            y * line + core.right() * picture.channels())
                        .isEmpty());
  }

  @Override
  public void apply(Tile tile, Runner runner) {
    runner.run(
        loop(tile.shape(), tile.region(), Marks.cut(missing, picture, tile.region())),
        tile.samples(),
        Margin.none(tile.shape()));
  }

  /** Returns a loop whose passes and sizes can be asked for. */
  private Loop plan(Shape shape) {
    return loop(shape, Margin.none(shape).seen(), new BitSet());
  }

  private Loop loop(Shape shape, Region place, BitSet unseen) {
    Loop filling = MaskStep.loop(recipes, layout.on(shape), shape, brightness, sigma, unseen);
    return then == null
        ? filling
        : new FilledFirst(filling, unseen, then.loop(shape, place, unseen));
  }
}
