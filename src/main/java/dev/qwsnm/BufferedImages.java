package dev.qwsnm;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Input;
import dev.qwsnm.internal.model.ToneCurve;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.util.BitSet;
import java.util.Optional;

/**
 * Samples to and from a BufferedImage, as they are stored. Its getRGB would round them to 8 bits,
 * and bend a grey image's through a gamma curve.
 */
final class BufferedImages {
  private BufferedImages() {}

  static Image read(BufferedImage source) {
    BufferedImage plain = withPlainSamples(source);
    ColorModel model = plain.getColorModel();
    int channels = model.getNumColorComponents();
    long count = (long) plain.getWidth() * plain.getHeight() * channels;
    Checks.require(
        count < Integer.MAX_VALUE,
        "%d samples do not fit in an array; restore the image in parts",
        count);
    float[] samples = new float[(int) count];
    float[] components = new float[model.getNumComponents()];
    BitSet hidden = new BitSet();
    Object stored = null;
    for (int y = 0, to = 0; y < plain.getHeight(); y++) {
      for (int x = 0; x < plain.getWidth(); x++, to += channels) {
        stored = plain.getRaster().getDataElements(x, y, stored);
        model.getNormalizedComponents(stored, components, 0);
        System.arraycopy(components, 0, samples, to, channels);
        if (model.hasAlpha() && components[channels] <= 0) {
          hidden.set(to / channels);
        }
      }
    }
    // Java calls the space of every plain grey picture linear, although such files seldom are.
    ColorSpace space = model.getColorSpace();
    boolean hasProfile =
        !space.isCS_sRGB() && !space.equals(ColorSpace.getInstance(ColorSpace.CS_GRAY));
    Raster raster = new Raster(new Shape(plain.getWidth(), plain.getHeight(), channels), samples);
    return new Image(
        new Input(raster, hidden, () -> hasProfile ? ToneCurve.of(space) : ToneCurve.SRGB),
        Optional.empty());
  }

  /** Returns the samples in the type and colour space of a template, and with its alpha. */
  static BufferedImage write(Image image, BufferedImage template) {
    BufferedImage plain = withPlainSamples(template);
    ColorModel model = plain.getColorModel();
    int channels = model.getNumColorComponents();
    Checks.require(
        plain.getWidth() == image.width()
            && plain.getHeight() == image.height()
            && channels == image.channels(),
        "the template is %dx%d with %d channels, and the image %dx%d with %d; give the picture that it came from",
        plain.getWidth(),
        plain.getHeight(),
        channels,
        image.width(),
        image.height(),
        image.channels());
    boolean clips =
        model.getTransferType() != DataBuffer.TYPE_FLOAT
            && model.getTransferType() != DataBuffer.TYPE_DOUBLE;
    WritableRaster raster =
        plain.getRaster().createCompatibleWritableRaster(image.width(), image.height());
    float[] components = new float[model.getNumComponents()];
    Object stored = null;
    for (int y = 0, from = 0; y < image.height(); y++) {
      for (int x = 0; x < image.width(); x++) {
        stored = plain.getRaster().getDataElements(x, y, stored);
        model.getNormalizedComponents(stored, components, 0);
        for (int c = 0; c < channels; c++, from++) {
          float sample = image.samples()[from];
          components[c] = clips ? Math.max(0, Math.min(1, sample)) : sample;
        }
        raster.setDataElements(x, y, model.getDataElements(components, 0, stored));
      }
    }
    return new BufferedImage(model, raster, model.isAlphaPremultiplied(), null);
  }

  static BufferedImage write(Image image) {
    int type = image.channels() == 1 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_INT_RGB;
    return write(image, new BufferedImage(image.width(), image.height(), type));
  }

  /**
   * A palette has no room for new colours, and other spaces than RGB and grey have no grey axis.
   */
  private static BufferedImage withPlainSamples(BufferedImage source) {
    ColorModel model = source.getColorModel();
    int space = model.getColorSpace().getType();
    if (!(model instanceof IndexColorModel)
        && (space == ColorSpace.TYPE_RGB || space == ColorSpace.TYPE_GRAY)) {
      return model.getTransferType() == DataBuffer.TYPE_INT
              && model.getComponentSize(0) == Integer.SIZE
          ? asFloats(source)
          : source;
    }
    int width = source.getWidth();
    BufferedImage rgb =
        new BufferedImage(
            width,
            source.getHeight(),
            model.hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
    int[] row = new int[width];
    for (int y = 0; y < source.getHeight(); y++) {
      rgb.setRGB(0, y, width, 1, source.getRGB(0, y, width, 1, row, 0, width), 0, width);
    }
    return rgb;
  }

  /** The JDK takes the white of 32-bit whole numbers for zero. */
  private static BufferedImage asFloats(BufferedImage source) {
    ColorModel deep = source.getColorModel();
    ColorModel model =
        new ComponentColorModel(
            deep.getColorSpace(),
            deep.hasAlpha(),
            deep.isAlphaPremultiplied(),
            deep.getTransparency(),
            DataBuffer.TYPE_FLOAT);
    int width = source.getWidth();
    WritableRaster raster = model.createCompatibleWritableRaster(width, source.getHeight());
    int[] whole = new int[width * raster.getNumBands()];
    float[] row = new float[whole.length];
    for (int y = 0; y < source.getHeight(); y++) {
      source.getRaster().getPixels(0, y, width, 1, whole);
      for (int i = 0; i < row.length; i++) {
        row[i] = Integer.toUnsignedLong(whole[i]) / 0x1p32f;
      }
      raster.setPixels(0, y, width, 1, row);
    }
    return new BufferedImage(model, raster, model.isAlphaPremultiplied(), null);
  }
}
