package dev.qwsnm.testing;

import dev.qwsnm.Image;
import dev.qwsnm.internal.quality.Crops;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;

/** Sharp colour photographs of unlike content, at least 300 pixels a side. */
public enum Photograph {
  /** A portrait with strong edges in all directions. */
  ASTRONAUT("examples/clean.png"),
  /** Fine fur and few strong edges. */
  CAT("src/test/resources/photographs/cat.png"),
  /** Smooth curves, deep colour and highlights. */
  COFFEE("src/test/resources/photographs/coffee.png"),
  /** Thin upright structures before a plain dark sky. */
  ROCKET("src/test/resources/photographs/rocket.png");

  private final String path;

  Photograph(String path) {
    this.path = path;
  }

  /** Returns a fresh copy of the square in the middle. */
  public Image middle(int side) {
    try {
      return Crops.centre(Image.of(ImageIO.read(new File(path))), side, side);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the middle with the margin that {@link Shots#blurred} takes off. */
  public Image scene(int side) {
    return middle(side + 2 * Shots.MARGIN);
  }
}
