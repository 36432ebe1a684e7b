package dev.qwsnm;

/** What a blur acted on. */
public enum Light {
  /** Whichever of the other two the picture fits better. The default. */
  AUTO,
  /** Light, as in a lens. The samples are taken for sRGB, unless their file has a profile. */
  LINEAR,
  /** The samples as they are stored, as in an editor's blur or a sensor's linear data. */
  STORED
}
