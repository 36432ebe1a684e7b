package dev.qwsnm.internal.io.fits;

import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.io.format.Depth;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nom.tam.fits.Header;
import nom.tam.fits.HeaderCard;
import nom.tam.util.FitsInputStream;
import nom.tam.util.FitsOutputStream;

/** The header of a FITS unit. It is parsed and written by nom-tam-fits. */
final class FitsHeader {
  static final int BLOCK = 2880;

  /**
   * The types of a picture's extras: the units before its own, its header, and the units after the
   * last.
   */
  static final int BEFORE = 0;

  static final int OWN = 1;
  static final int AFTER = 2;

  /** The library logs each card that bends the standard. A logger lives only while it is held. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("nom.tam");

  /** Flags, errors and weights describe the measurement, and are no pictures. */
  private static final Pattern ANCILLARY =
      Pattern.compile(
          "(?i)DQ|ERR(OR)?|WHT|WEIGHTS?|MASK|I?VAR(IANCE|_.*)?|UNCERT|SIGMA|CTX|CON|FLAGS?|BPM|SAMP|TIME|AREA|QUALITY");

  static {
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  private final Header cards;

  private FitsHeader(Header cards) {
    this.cards = cards;
  }

  static FitsHeader parse(byte[] bytes) throws IOException {
    try {
      return new FitsHeader(new Header(new FitsInputStream(new ByteArrayInputStream(bytes))));
    } catch (RuntimeException e) {
      throw new IOException("a header does not follow the standard", e);
    }
  }

  /** Starts the header of an array with these sides, the fastest first. */
  static FitsHeader of(boolean primary, long... sides) {
    FitsHeader header = new FitsHeader(new Header());
    if (primary) {
      header.cards.addValue("SIMPLE", true, null);
      header.cards.addValue("EXTEND", true, null);
    } else {
      header.cards.addValue("XTENSION", "IMAGE", null);
      header.set("PCOUNT", 0);
      header.set("GCOUNT", 1);
    }
    header.set("BITPIX", 8);
    header.set("NAXIS", sides.length);
    IntStream.range(0, sides.length).forEach(axis -> header.set("NAXIS" + (axis + 1), sides[axis]));
    return header;
  }

  byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (FitsOutputStream out = new FitsOutputStream(bytes)) {
      // The library takes the first header in a stream for the primary one.
      int skipped = cards.containsKey("XTENSION") ? BLOCK : 0;
      out.write(new byte[skipped]);
      cards.write(out);
      out.flush();
      return Arrays.copyOfRange(bytes.toByteArray(), skipped, bytes.size());
    } catch (RuntimeException e) {
      throw new IOException("its header does not follow the standard", e);
    }
  }

  long side(int axis) {
    return cards.getLongValue("NAXIS" + axis, 0);
  }

  long planes() {
    return IntStream.rangeClosed(3, Math.min(999, cards.getIntValue("NAXIS", 0)))
        .mapToLong(this::side)
        .reduce(1, (a, b) -> Math.min(Integer.MAX_VALUE, a) * Math.min(Integer.MAX_VALUE, b));
  }

  /** Returns the length of the data with its padding. */
  long dataBytes() {
    return cards.getDataSize();
  }

  boolean isCompressed() {
    return cards.getBooleanValue("ZIMAGE", false);
  }

  boolean isImage() {
    String kind = cards.getStringValue("XTENSION");
    return (kind == null || kind.strip().equals("IMAGE"))
        && cards.getIntValue("NAXIS", 0) >= 2
        && side(1) > 0
        && side(2) > 0
        && planes() > 0;
  }

  boolean isAncillary() {
    return ANCILLARY.matcher(String.valueOf(cards.getStringValue("EXTNAME")).strip()).matches();
  }

  /**
   * FITS has unsigned bytes and signed words. An offset of half the range stands for the other
   * kind.
   */
  Depth depth() throws IOException {
    int bits = cards.getIntValue("BITPIX", 0);
    boolean offset = number("BSCALE", 1) == 1 && number("BZERO", 0) == halfRange(bits);
    return Depth.of(
            bits < 0
                ? Depth.Kind.FLOATING
                : (bits == 8) != offset ? Depth.Kind.UNSIGNED : Depth.Kind.SIGNED,
            Math.abs(bits))
        .orElseThrow(() -> new IOException("it claims a BITPIX of " + bits));
  }

  private static double halfRange(int bits) {
    return bits == 8 ? -128 : Math.scalb(1.0, bits - 1);
  }

  /** Returns the bit that tells a number of a depth from the one that FITS stores, or 0. */
  static long offsetBit(Depth depth) {
    boolean offset = depth.kind() == (depth.bytes() == 1 ? Depth.Kind.SIGNED : Depth.Kind.UNSIGNED);
    return offset ? 1L << (8 * depth.bytes() - 1) : 0;
  }

  OptionalLong blank() throws IOException {
    Depth depth = depth();
    return depth.kind() == Depth.Kind.FLOATING || !cards.containsKey("BLANK")
        ? OptionalLong.empty()
        : OptionalLong.of(
            (cards.getLongValue("BLANK", 0) & (-1L >>> (Long.SIZE - 8 * depth.bytes())))
                ^ offsetBit(depth));
  }

  /**
   * Declares a depth. If the units are kept, floats hold the old numbers, and whole numbers get a
   * scale.
   *
   * @param blank the marker's bits at that depth
   */
  void store(Depth depth, boolean keepsUnits, OptionalLong blank) throws IOException {
    Depth old = depth();
    List.of("CHECKSUM", "DATASUM", "DATAMIN", "DATAMAX").forEach(cards::deleteKey);
    if (old != depth) {
      double scale =
          keepsUnits
              ? number("BSCALE", 1)
                  * (depth.kind() == Depth.Kind.FLOATING ? 1 : old.white() / depth.white())
              : 1;
      double zero = keepsUnits && offsetBit(old) == 0 ? number("BZERO", 0) : 0;
      zero += offsetBit(depth) == 0 ? 0 : scale * halfRange(8 * depth.bytes());
      set("BITPIX", (depth.kind() == Depth.Kind.FLOATING ? -8 : 8) * depth.bytes());
      List.of("BSCALE", "BZERO", "BLANK").forEach(cards::deleteKey);
      if (scale != 1 || zero != 0) {
        set("BSCALE", scale);
        set(
            "BZERO",
            zero == Math.rint(zero) ? new BigDecimal(zero).toBigInteger() : Double.valueOf(zero));
      }
    }
    if (blank.isPresent()) {
      int spare = depth.bytes() == 1 ? 0 : Long.SIZE - 8 * depth.bytes();
      set("BLANK", ((blank.getAsLong() ^ offsetBit(depth)) << spare) >> spare);
    }
  }

  /** Gives the planes another size, and keeps the world coordinates of each place. */
  void resize(int width, int height) {
    long before = side(1);
    double factor =
        width > before ? (double) width / (double) before : 1 / Math.floor((double) before / width);
    // A reduction drops the rows past the last whole block, which FITS counts first.
    double dropped = (double) side(2) - height / factor;
    set("NAXIS1", width);
    set("NAXIS2", height);
    for (String key : factor == 1 ? List.<String>of() : keys()) {
      Matcher distortion = Pattern.compile("[AB]P?_(\\d)_(\\d)").matcher(key);
      if (key.matches("CRPIX[12][A-Z]?")) {
        set(key, factor * (number(key, 0) - 0.5 - (key.charAt(5) == '2' ? dropped : 0)) + 0.5);
      } else if (key.matches("CDELT[12][A-Z]?|CD\\d_[12][A-Z]?|[XY]PIXSZ|PIXSCALE")) {
        set(key, number(key, 0) / factor);
      } else if (distortion.matches()) {
        set(
            key,
            number(key, 0)
                * Math.pow(
                    factor,
                    1
                        - Integer.parseInt(distortion.group(1))
                        - Integer.parseInt(distortion.group(2))));
      }
    }
  }

  /** Cuts the planes to a part of the upright picture, which keeps its world coordinates. */
  void crop(Region part) {
    long below = side(2) - part.bottom();
    set("NAXIS1", part.width());
    set("NAXIS2", part.height());
    List.of("DATASEC", "TRIMSEC", "BIASSEC").forEach(cards::deleteKey);
    for (String key : keys()) {
      double dropped = (double) (key.contains("1") ? part.left() : below);
      if (key.matches("CRPIX[12][A-Z]?|LTV[12]")) {
        set(key, number(key, 0) - dropped);
      } else if (key.matches("CNPIX[12]")) {
        set(key, Math.round(number(key, 0) + dropped));
      }
    }
  }

  private List<String> keys() {
    List<String> keys = new ArrayList<>();
    cards.iterator().forEachRemaining(card -> keys.add(String.valueOf(card.getKey())));
    return keys;
  }

  private double number(String key, double absent) {
    return cards.getDoubleValue(key, absent);
  }

  private void set(String key, Number value) {
    HeaderCard card = cards.getCard(key);
    if (card == null) {
      cards.addValue(key, value, null);
    } else {
      card.setValue(value);
    }
  }
}
