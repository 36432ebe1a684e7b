package dev.qwsnm.internal.io.metadata;

/** How stored pixels are turned upright: each axis may be reversed, and then the two swapped. */
public record Orientation(boolean reversesX, boolean reversesY, boolean transposes) {
  static final Orientation UPRIGHT = new Orientation(false, false, false);

  /** Takes the value of EXIF's tag. Like viewers, it takes an undefined one as upright. */
  public static Orientation ofTag(long value) {
    return switch ((int) value) {
      case 2 -> new Orientation(true, false, false);
      case 3 -> new Orientation(true, true, false);
      case 4 -> new Orientation(false, true, false);
      case 5 -> new Orientation(false, false, true);
      case 6 -> new Orientation(false, true, true);
      case 7 -> new Orientation(true, true, true);
      case 8 -> new Orientation(true, false, true);
      default -> UPRIGHT;
    };
  }

  public boolean turns() {
    return !equals(UPRIGHT);
  }

  /** Returns the row-major place in the upright picture of a stored pixel. */
  public int place(int x, int y, int storedWidth, int storedHeight) {
    int u = reversesX ? storedWidth - 1 - x : x;
    int v = reversesY ? storedHeight - 1 - y : y;
    return transposes ? u * storedHeight + v : v * storedWidth + u;
  }
}
