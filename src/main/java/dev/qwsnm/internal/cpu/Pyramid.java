package dev.qwsnm.internal.cpu;

import dev.qwsnm.internal.backend.Shape;

/** Moves between an image and its copy at half the size, a row at a time. */
final class Pyramid {
  private Pyramid() {}

  /** Sets a row of the small image to the means of 2×2 blocks. */
  static void halveRow(float[] small, float[] image, Shape shape, int y) {
    int n = shape.channels();
    int line = shape.width() * n;
    int upper = 2 * y * line;
    int lower = Math.min(2 * y + 1, shape.height() - 1) * line;
    int to = y * shape.half().width() * n;
    for (int c = 0; c < n; c++) {
      for (int left = c, at = to + c; left < line; left += 2 * n, at += n) {
        int right = Math.min(left + n, line - n + c);
        small[at] =
            0.25f
                * (image[upper + left]
                    + image[upper + right]
                    + image[lower + left]
                    + image[lower + right]);
      }
    }
  }

  /** Adds the bilinear enlargement of the small image to a row of the large one. */
  static void addEnlargedRow(float[] image, float[] small, Shape shape, int y) {
    Shape half = shape.half();
    int n = shape.channels();
    int line = half.width() * n;
    int near = y / 2 * line;
    int far = Math.max(0, Math.min(half.height() - 1, y / 2 + y % 2 * 2 - 1)) * line;
    int end = (y + 1) * shape.width() * n;
    for (int c = 0; c < n; c++) {
      float own = 3 * small[near + c] + small[far + c];
      float before = own;
      for (int i = c, at = y * shape.width() * n + c; i < line; i += n, at += 2 * n) {
        int next = Math.min(i + n, line - n + c);
        float after = 3 * small[near + next] + small[far + next];
        image[at] += (3 * own + before) / 16;
        if (at + n < end) {
          image[at + n] += (3 * own + after) / 16;
        }
        before = own;
        own = after;
      }
    }
  }
}
