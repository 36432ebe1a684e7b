package dev.qwsnm.benchmarks.cases;

import dev.qwsnm.Image;

/** A camera's JPEG and the mean of many like it, from which cases are cut. */
public record RealPair(Image noisy, Image mean) {
  /** Returns a part, perhaps turned and recoloured, and half of the time with its noise scaled. */
  public Case cut(long seed) {
    Chance chance = new Chance(seed);
    int side = (int) Math.min(chance.between(140, 448), Math.min(mean.width(), mean.height()) - 1);
    int left = chance.below(mean.width() - side);
    int top = chance.below(mean.height() - side);
    boolean turned = chance.happens(0.5);
    int shift = chance.happens(0.7) ? 0 : chance.below(3);
    Sheet shot = Sheet.part(noisy, left, top, side, side, turned, shift);
    Sheet truth = Sheet.part(mean, left, top, side, side, turned, shift);
    double more = chance.happens(0.5) ? 0 : chance.uniform(-0.3, 1.5);
    Image picture = shot.plus(more, shot.plus(-1, truth)).map(Math::rint).toImage();
    return new Case("real", picture, truth.toImage(), picture, false, true, false);
  }
}
