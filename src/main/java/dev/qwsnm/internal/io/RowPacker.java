package dev.qwsnm.internal.io;

import dev.qwsnm.Image;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Unsigned;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Gives a picture's rows as interleaved bytes at its depth. Whole numbers round and saturate. */
public final class RowPacker {
  private final Picture picture;
  private final float[] samples;
  private final byte[] row;
  private final ByteBuffer buffer;

  public RowPacker(Picture picture, ByteOrder order) {
    this.picture = picture;
    samples = new float[picture.width() * picture.bands()];
    row = new byte[(int) rowBytes(picture)];
    buffer = ByteBuffer.wrap(row).order(order);
  }

  public static long rowBytes(Picture picture) {
    return (long) picture.width() * picture.bands() * picture.depth().bytes();
  }

  /** Returns an array that the next call fills again. */
  public byte[] pack(int y) {
    interleave(y);
    Depth depth = picture.depth();
    if (picture.storage().noData().isPresent() || !(depth.isOrdinary() || depth == Depth.FLOAT)) {
      packExactly(y);
    } else if (depth == Depth.EIGHT_BIT) {
      for (int i = 0; i < samples.length; i++) {
        row[i] = (byte) level(samples[i], 0xff);
      }
    } else if (depth == Depth.SIXTEEN_BIT) {
      for (int i = 0; i < samples.length; i++) {
        buffer.putShort(Short.BYTES * i, (short) level(samples[i], 0xffff));
      }
    } else {
      buffer.asFloatBuffer().put(samples);
    }
    return row;
  }

  private void packExactly(int y) {
    Depth depth = picture.depth();
    int channels = picture.colour().channels();
    for (int i = 0, colour = y * picture.width() * channels; i < samples.length; i++) {
      long bits =
          i % picture.bands() == channels
              ? depth.bitsOf(samples[i] * depth.white())
              : picture.storage().bitsOf(samples[i], colour++, depth);
      Unsigned.put(row, i * depth.bytes(), depth.bytes(), buffer.order(), bits);
    }
  }

  private static int level(float sample, int white) {
    return Math.max(0, Math.min(white, (int) (sample * white + 0.5f)));
  }

  private void interleave(int y) {
    int width = picture.width();
    int channels = picture.colour().channels();
    float[] colour = picture.colour().samples();
    Image alpha = picture.alpha();
    if (alpha == null) {
      System.arraycopy(colour, y * samples.length, samples, 0, samples.length);
      return;
    }
    for (int pixel = y * width, to = 0; to < samples.length; pixel++) {
      for (int c = 0; c < channels; c++) {
        samples[to++] = colour[pixel * channels + c];
      }
      samples[to++] = alpha.samples()[pixel];
    }
  }
}
