package dev.qwsnm.internal.run;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Brightness;
import dev.qwsnm.internal.model.Enlargement;
import dev.qwsnm.internal.model.Reduction;
import dev.qwsnm.internal.model.Tile;
import dev.qwsnm.internal.solve.LatticeStep;
import dev.qwsnm.internal.solve.Loop;
import dev.qwsnm.internal.solve.QadmmLoop;

/**
 * Enlargement, on a picture in which each pixel of the small one fills its block.
 *
 * @param sigma the noise that the small picture had before it was denoised
 */
record Upscaling(Settings settings, Brightness brightness, Reduction reduction, double sigma)
    implements Task {
  /** The mirrored margin is so many blocks wider than the kernel reaches. */
  private static final int RIM_BLOCKS = 4;

  @Override
  public double cost(Shape shape) {
    Shape whole = padded(shape);
    return loop(whole).cost(whole);
  }

  @Override
  public Tiling.Needs needs(Shape shape) {
    Loop loop = loop(shape);
    int scale = reduction.scale();
    return new Tiling.Needs(
        Multiples.roundUp(loop.reach() + reduction.psf().longerSide(), scale),
        Multiples.leastCommon(loop.grid(), scale),
        false,
        2 * rim());
  }

  /** Seven working images, the padded copy, four spectra and the aggregation buffers. */
  @Override
  public double bytesPerPixel(Shape shape) {
    return loop(shape).bytesPerPixel(shape, 14);
  }

  @Override
  public void apply(Tile tile, Runner runner) {
    Shape shape = tile.shape();
    Shape whole = padded(shape);
    Raster mirrored =
        Enlargement.mirrored(
            tile.samples().cut(), new Region(-rim(), -rim(), whole.width(), whole.height()));
    runner.runPadded(
        loop(whole), mirrored, new Region(rim(), rim(), shape.width(), shape.height()));
  }

  private int rim() {
    return Multiples.roundUp(reduction.psf().longerSide() / 2, reduction.scale())
        + RIM_BLOCKS * reduction.scale();
  }

  private Shape padded(Shape shape) {
    int scale = reduction.scale();
    return new Shape(
        scale * Multiples.fastLength((shape.width() + 2 * rim()) / scale),
        scale * Multiples.fastLength((shape.height() + 2 * rim()) / scale),
        shape.channels());
  }

  /**
   * The recipes' levels are in units of s/255 of white, since a larger step leaves more to guess.
   */
  private Loop loop(Shape shape) {
    return QadmmLoop.of(
        settings.recipes().deblurring(brightness.level(sigma)),
        settings.layout().on(shape),
        shape,
        brightness.scaled(reduction.scale() * brightness.commonWhite() / 255),
        (work, y) -> new LatticeStep(work, y, reduction));
  }
}
