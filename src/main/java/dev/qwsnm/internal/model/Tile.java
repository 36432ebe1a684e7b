package dev.qwsnm.internal.model;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.View;

/**
 * The part of an observation that is restored at once. Its unseen samples hold a first guess.
 *
 * @param region where it lies in the picture
 */
public record Tile(Region region, View samples, Trust trust) {
  public Shape shape() {
    return samples.shape();
  }
}
