package dev.qwsnm.internal.io.metadata;

import java.util.Arrays;

/** The numbers of the TIFF and EXIF fields that are used. */
public final class Tag {
  public static final int SUBFILE_TYPE = 254;
  public static final int WIDTH = 256;
  public static final int HEIGHT = 257;
  public static final int BITS_PER_SAMPLE = 258;
  public static final int COMPRESSION = 259;
  public static final int PHOTOMETRIC = 262;
  public static final int FILL_ORDER = 266;
  public static final int DESCRIPTION = 270;
  public static final int STRIP_OFFSETS = 273;
  public static final int ORIENTATION = 274;
  public static final int SAMPLES_PER_PIXEL = 277;
  public static final int ROWS_PER_STRIP = 278;
  public static final int STRIP_LENGTHS = 279;
  public static final int X_RESOLUTION = 282;
  public static final int Y_RESOLUTION = 283;
  public static final int PLANAR = 284;
  public static final int RESOLUTION_UNIT = 296;
  public static final int PREDICTOR = 317;
  public static final int TILE_WIDTH = 322;
  public static final int TILE_HEIGHT = 323;
  public static final int TILE_OFFSETS = 324;
  public static final int TILE_LENGTHS = 325;
  public static final int SUB_IMAGES = 330;
  public static final int EXTRA_SAMPLES = 338;
  public static final int SAMPLE_FORMAT = 339;
  public static final int THUMBNAIL_OFFSET = 513;
  public static final int THUMBNAIL_LENGTH = 514;
  public static final int XMP = 700;
  public static final int METAMORPH_PLANES = 33629;
  public static final int EXIF = 34665;
  public static final int PROFILE = 34675;
  static final int GPS = 34853;
  public static final int LAYERS = 37724;
  static final int COLOUR_SPACE = 40961;
  public static final int EXIF_WIDTH = 40962;
  public static final int EXIF_HEIGHT = 40963;
  static final int INTEROPERABILITY = 40965;
  static final int FOCAL_PLANE_X_RESOLUTION = 41486;
  static final int FOCAL_PLANE_Y_RESOLUTION = 41487;
  public static final int NO_DATA = 42113;

  /** Ranges, both ends included, of the fields that say how one file stores its pixels. */
  private static final int[][] STORAGE = {
    {254, 266},
    {273, 284},
    {288, 293},
    {296, 296},
    {317, 317},
    {320, 347},
    {400, 435},
    {512, 532},
    {XMP, XMP},
    {32995, 32998},
    {33628, 33631},
    {34377, 34377},
    {NO_DATA, NO_DATA},
    {PROFILE, PROFILE},
    {LAYERS, LAYERS}
  };

  private Tag() {}

  /** Whether a field would be wrong, or is written afresh, in another file. */
  public static boolean isStorage(int tag) {
    return Arrays.stream(STORAGE).anyMatch(range -> range[0] <= tag && tag <= range[1]);
  }

  static boolean leadsToDirectory(int tag) {
    return tag == EXIF || tag == GPS || tag == INTEROPERABILITY;
  }
}
