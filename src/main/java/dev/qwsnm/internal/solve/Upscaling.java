package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.Enlargement;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.Reduction;
import dev.qwsnm.internal.model.Tile;

/** Enlargement of a picture that has been denoised. The model's noise is what it had before. */
final class Upscaling implements Solver {
  /** The mirrored margin is this many blocks wider than the kernel reaches. */
  private static final int RIM_BLOCKS = 4;

  /** Seven working images, the padded copy, four spectra and the aggregation buffers. */
  private static final int IMAGES = 14;

  private final Reduction reduction;
  private final int scale;
  private final int rim;
  private final Loop loop;

  Upscaling(Observation y, Reduction reduction, Method method) {
    this.reduction = reduction;

    scale = reduction.scale();
    rim = Multiples.roundUp(reduction.psf().longerSide() / 2, scale) + RIM_BLOCKS * scale;
    Brightness brightness = y.scene().brightness();
    double level = brightness.level(method.strength() * y.noise().middle());
    // The tables' levels are in units of s/255 of the contrast, since a larger step leaves more to
    // guess.
    loop =
        QadmmLoop.of(
            method.recipes("upscale").deblurring(level),
            method.layout().on(y.shape()),
            brightness.scaled(scale * brightness.contrast() / 255),
            IMAGES,
            (site, samples) -> new LatticeStep(site.work(), samples, reduction));
  }

  @Override
  public Loop loop() {
    return loop;
  }

  @Override
  public Needs needs() {
    return new Needs(
        Multiples.roundUp(loop.reach() + reduction.psf().longerSide(), scale),
        Multiples.leastCommon(loop.grid(), scale),
        false,
        2 * rim);
  }

  @Override
  public Margin margin(Shape tile) {
    return new Margin(
        new Shape(padded(tile.width()), padded(tile.height()), tile.channels()),
        new Region(rim, rim, tile.width(), tile.height()));
  }

  private int padded(int length) {
    return scale * Multiples.fastLength((length + 2 * rim) / scale);
  }

  /** Each pixel of the small picture fills its block. */
  @Override
  public Buffer load(Workspace work, Tile tile, Region seen) {
    Region all = Margin.none(work.shape()).seen();
    Raster blocks = Enlargement.mirrored(tile.samples().cut(), scale, all.moved(-rim, -rim));
    return work.load(View.of(blocks), all);
  }
}
