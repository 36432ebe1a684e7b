package dev.qwsnm.internal.analysis.noise;

import static dev.qwsnm.internal.analysis.noise.FlatBlocks.SIDE;

import dev.qwsnm.internal.backend.Opponent;
import dev.qwsnm.internal.backend.Shape;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One block of an image.
 *
 * @param power the squared DCT coefficients, as [opponent plane][v][u]
 * @param clipped the share of its samples at the image's least or greatest value
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record BlockSpectrum(double[][] power, double clipped) {
  /** The orthonormal DCT-II, as [frequency][position]. */
  private static final double[] BASIS =
      IntStream.range(0, SIDE * SIDE)
          .mapToDouble(
              i ->
                  Math.sqrt((i < SIDE ? 1.0 : 2.0) / SIDE)
                      * Math.cos(Math.PI * (i % SIDE + 0.5) * Math.floorDiv(i, SIDE) / SIDE))
          .toArray();

  /** An image, the range of its samples, and the factor that puts them on the 0–255 scale. */
  record Source(Shape shape, float[] samples, float least, float greatest, double gain) {}

  /**
   * Returns nothing for a block of one exact colour: a frame or a mask says nothing of the noise.
   */
  static Optional<BlockSpectrum> read(Source image, int left, int top, int scale) {
    int channels = image.shape().channels();
    int stride = image.shape().width() * channels;
    int reach = SIDE * scale;
    int corner = top * stride + left * channels;

    float[] cells = new float[SIDE * SIDE * channels];
    float gain = (float) (image.gain() / scale);
    int clipped = 0;
    boolean flat = true;
    for (int y = 0; y < reach; y++) {
      for (int x = 0; x < reach; x++) {
        int cell = (y / scale * SIDE + x / scale) * channels;
        for (int c = 0; c < channels; c++) {
          float sample = image.samples()[corner + y * stride + x * channels + c];
          cells[cell + c] += gain * sample;
          flat &= sample == image.samples()[corner + c];
          clipped += sample == image.least() || sample == image.greatest() ? 1 : 0;
        }
      }
    }
    if (flat) {
      return Optional.empty();
    }
    double[][] power = opponentPlanes(cells, channels);
    for (double[] plane : power) {
      double[] spectrum = transformAndTranspose(transformAndTranspose(plane));
      Arrays.setAll(plane, i -> spectrum[i] * spectrum[i]);
    }
    return Optional.of(new BlockSpectrum(power, (double) clipped / (reach * reach * channels)));
  }

  /** Returns a value of the DCT's basis. */
  static double cosine(int frequency, int position) {
    return BASIS[frequency * SIDE + position];
  }

  private static double[][] opponentPlanes(float[] cells, int channels) {
    double[][] planes = new double[channels][SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
      if (channels == 1) {
        planes[0][i] = cells[i];
      } else {
        planes[0][i] = Opponent.luma(cells[3 * i], cells[3 * i + 1], cells[3 * i + 2]);
        planes[1][i] = Opponent.redGreen(cells[3 * i], cells[3 * i + 1]);
        planes[2][i] = Opponent.yellowBlue(cells[3 * i], cells[3 * i + 1], cells[3 * i + 2]);
      }
    }
    return planes;
  }

  private static double[] transformAndTranspose(double[] values) {
    double[] result = new double[SIDE * SIDE];
    for (int row = 0; row < SIDE; row++) {
      for (int u = 0; u < SIDE; u++) {
        double sum = 0;
        for (int x = 0; x < SIDE; x++) {
          sum += BASIS[u * SIDE + x] * values[row * SIDE + x];
        }
        result[u * SIDE + row] = sum;
      }
    }
    return result;
  }
}
