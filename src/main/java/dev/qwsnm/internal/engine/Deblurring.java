package dev.qwsnm.internal.engine;

import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.engine.model.Brightness;
import dev.qwsnm.internal.engine.model.Margin;
import dev.qwsnm.internal.engine.model.NoiseModel;
import dev.qwsnm.internal.engine.model.Raster;
import dev.qwsnm.internal.engine.preset.DeblurSchedule;
import dev.qwsnm.internal.engine.solver.Ensemble;
import dev.qwsnm.internal.engine.solver.Loop;
import dev.qwsnm.internal.engine.solver.QadmmLoop;
import dev.qwsnm.internal.engine.tile.Tiling;
import org.jspecify.annotations.Nullable;

/** Deblurring, on the image itself if it is periodic, and else on the image with a margin. */
public record Deblurring(Settings settings, Brightness brightness, Psf psf) implements Task {
  /** The ringing from an unknown border dies out within this many kernel lengths. */
  private static final double RINGING = 2;

  @Override
  public Tiling.Needs needs(Shape shape) {
    Loop loop = loop(shape, null);
    int side = Math.max(psf.width(), psf.height());
    int ringing = (int) (RINGING * side);
    return new Tiling.Needs(loop.reach() + ringing, loop.grid(), settings.periodic(), side - 1);
  }

  /** Eight images, three spectra, and the sums with their weights and counts. */
  @Override
  public double bytesPerPixel(Shape shape) {
    return loop(shape, null).bytesPerPixel(shape, 13);
  }

  /** Without NVIDIA's libraries, the spectra and two copies for each step are on the heap too. */
  @Override
  public int imagesBesideDevice() {
    return 8;
  }

  @Override
  public Task onTiles() {
    return new Deblurring(settings.withUnknownBorders(), brightness, psf);
  }

  private Margin margin(Shape shape) {
    return Margin.around(shape, psf, loop(shape, null).grid());
  }

  @Override
  public double cost(Shape shape) {
    Shape whole = settings.periodic() ? shape : margin(shape).whole();
    return loop(whole, null).cost(whole);
  }

  @Override
  public Raster apply(Raster observed, Runner runner) {
    if (settings.periodic()) {
      return runner.run(loop(observed.shape(), null), observed);
    }
    Margin margin = margin(observed.shape());
    return runner
        .showing(margin.seen())
        .run(loop(margin.whole(), margin.seen()), margin.extend(observed))
        .cut(margin.seen(), 1);
  }

  private Loop loop(Shape shape, @Nullable Region seen) {
    // Below the table's lowest level, the recipe would not hold back the inverse filter's rounding.
    double least = settings.recipes().leastLevel() / 255 * brightness.white();
    // The inverse filter works on the frequencies between the two levels of correlated noise.
    NoiseModel noise = settings.removed();
    double sigma = Math.max(least, Math.sqrt(noise.sigma()) * Math.sqrt(noise.fine()));
    double scaled = brightness.scaled(sigma);
    Layout layout = settings.layout().on(shape);
    return Ensemble.of(
        settings.recipes().deblurring(brightness.level(sigma)),
        recipe ->
            new QadmmLoop(
                recipe,
                DeblurSchedule.of(recipe, layout, shape, scaled),
                layout,
                psf,
                scaled,
                seen));
  }
}
