package dev.qwsnm.internal.io.imageio;

import dev.qwsnm.internal.io.Canvas;
import dev.qwsnm.internal.io.format.Bytes;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.WritableRaster;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStreamImpl;

/** One of ImageIO's readers, held to a stricter standard: missing data is an error. */
public final class Decoder implements AutoCloseable {
  /** The readers only warn of these, and fill the gap with grey or black. */
  private static final Pattern LOST_DATA =
      Pattern.compile(
          "(?i)truncated|premature end|bad \\w+ code|instead of RST"
              + "|inconsistent progression|end of (file|stream)|\\bEOF");

  /**
   * Encoders pad the end a little, and any marker with zeros. Other unused bytes mean that the JPEG
   * data is corrupt, and the decoder stopped early.
   */
  private static final Pattern UNUSED_DATA =
      Pattern.compile("(\\d{1,9}) extraneous bytes before marker 0x(d[0-79])");

  private static final int END_MARKER = 0xd9;
  private static final int USUAL_PADDING = 99;

  private final Bytes file;
  private final ImageReader reader;
  private final List<String> warnings = new ArrayList<>();

  /** Prefers the TwelveMonkeys plug-in, which registers itself ahead of the JDK's. */
  public Decoder(String formatName, Bytes file) throws IOException {
    Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(formatName);
    if (!readers.hasNext()) {
      throw new IOException("its reader is missing from the lib folder beside the jar");
    }
    this.file = file;
    reader = readers.next();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    reader.setInput(new Input(file));
  }

  /** Asks for the samples as they are stored; by default a wide gamut is squeezed into sRGB. */
  public BufferedImage readAsStored(int page) throws IOException {
    ImageReadParam parameters = reader.getDefaultReadParam();
    parameters.setDestinationType(reader.getRawImageType(page));
    return read(page, parameters);
  }

  public BufferedImage read(int page) throws IOException {
    return read(page, reader.getDefaultReadParam());
  }

  private BufferedImage read(int page, ImageReadParam parameters) throws IOException {
    checkSize(page);
    return whole(reader.read(page, parameters));
  }

  /** Reads floats, which {@link #readAsStored} would clamp. */
  public BufferedImage readUnclamped(int page) throws IOException {
    checkSize(page);
    ColorModel model = reader.getRawImageType(page).getColorModel();
    WritableRaster raster = (WritableRaster) reader.readRaster(page, null);
    return whole(new BufferedImage(model, raster, model.isAlphaPremultiplied(), null));
  }

  private void checkSize(int page) throws IOException {
    Canvas.checkSize(reader.getWidth(page), reader.getHeight(page));
  }

  private BufferedImage whole(BufferedImage image) throws IOException {
    for (String warning : warnings) {
      Matcher unused = UNUSED_DATA.matcher(warning);
      if (LOST_DATA.matcher(warning).find()
          || (unused.find()
              && !isPadding(
                  Integer.parseInt(unused.group(1)), Integer.parseInt(unused.group(2), 16)))) {
        throw new IOException(warning);
      }
    }
    return image;
  }

  /** The warning does not say where, so any such marker after so many zeros will do. */
  private boolean isPadding(int count, int marker) throws IOException {
    if (marker == END_MARKER && count <= USUAL_PADDING) {
      return true;
    }
    try (InputStream in = new BufferedInputStream(file.stream(0, file.size()))) {
      int zeros = 0;
      for (int previous = 0, next = in.read(); next >= 0; previous = next, next = in.read()) {
        if (previous == 0xff && next == marker && zeros >= count) {
          return true;
        }
        // A zero after 0xff belongs to the data.
        zeros = next == 0xff ? zeros : next == 0 && previous != 0xff ? zeros + 1 : 0;
      }
    }
    return false;
  }

  @Override
  public void close() {
    reader.dispose();
  }

  /** Unlike ImageIO's own streams it caches nothing, in memory or on disk. */
  private static final class Input extends ImageInputStreamImpl {
    private final Bytes file;
    private final byte[] one = new byte[1];

    Input(Bytes file) {
      this.file = file;
    }

    @Override
    public long length() {
      return file.size();
    }

    @Override
    public int read() throws IOException {
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int wanted) throws IOException {
      bitOffset = 0;
      int count = (int) Math.min(wanted, file.size() - streamPos);
      if (count <= 0) {
        return wanted == 0 ? 0 : -1;
      }
      file.copy(streamPos, into, offset, count);
      streamPos += count;
      return count;
    }
  }
}
