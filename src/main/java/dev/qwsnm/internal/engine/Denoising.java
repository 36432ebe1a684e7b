package dev.qwsnm.internal.engine;

import dev.qwsnm.internal.backend.Margin;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.engine.model.Brightness;
import dev.qwsnm.internal.engine.model.NoiseModel;
import dev.qwsnm.internal.engine.model.Tile;
import dev.qwsnm.internal.engine.solver.CoarseFirst;
import dev.qwsnm.internal.engine.solver.DenoiseLoop;
import dev.qwsnm.internal.engine.solver.Ensemble;
import dev.qwsnm.internal.engine.solver.Loop;
import dev.qwsnm.internal.engine.tile.Tiling;

/** Denoising, of white or of correlated noise. */
public record Denoising(Settings settings, Brightness brightness, NoiseModel found)
    implements Task {
  @Override
  public double cost(Shape shape) {
    return loop(shape).cost(shape);
  }

  @Override
  public Tiling.Needs needs(Shape shape) {
    Loop loop = loop(shape);
    return new Tiling.Needs(loop.reach(), loop.grid(), false, 0);
  }

  /** Four images, the sums with their weights and counts, and the half-size copies. */
  @Override
  public double bytesPerPixel(Shape shape) {
    return loop(shape).bytesPerPixel(shape, 7);
  }

  @Override
  public void apply(Tile tile, Runner runner) {
    runner.run(loop(tile.shape()), tile.samples(), Margin.none(tile.shape()));
  }

  private Loop loop(Shape shape) {
    NoiseModel noise = found.times(settings.strength());
    Loop fine = forWhiteNoise(noise.fine(), shape);
    // The mean of four pixels halves the deviation of white noise.
    return noise.correlated()
        ? new CoarseFirst(forWhiteNoise(noise.sigma() / 2, shape.half()), fine)
        : fine;
  }

  private Loop forWhiteNoise(double sigma, Shape shape) {
    double scaled = brightness.scaled(sigma);
    return Ensemble.of(
        settings.recipes().denoising(brightness.level(sigma)),
        recipe -> DenoiseLoop.of(recipe, settings.layout().on(shape), shape, scaled));
  }
}
