package dev.qwsnm.internal.cpu.fft;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cpu.Crew;
import dev.qwsnm.internal.cpu.Loans;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.FourierLoops;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes real images to their spectra down the columns, and back. Neighbouring samples of a row fill
 * the lanes as they lie, and two such vectors are the real and imaginary parts of one transform.
 * Only the frequencies up to half the height are kept.
 *
 * <p>A spectrum is laid out as [band][channel][column][point], where a band has one frequency in
 * each lane. So a band is ready for its transform along the rows.
 */
final class HalfSpectra {
  /** Strips that go together read whole cache lines, and few of those twice. */
  private static final int STRIPS = 2;

  private static final int ROWS_A_COPY = 16;

  private final Shape shape;
  private final Crew crew;
  private final FourierLoops loops;
  private final Progress heartbeat;
  private final LaneFft down;
  private final int lanes;
  private final int point;
  private final int rowLength;
  private final int[] inOrder;

  /** Where each sample of a row lies in a band. */
  private final int[] columns;

  /**
   * The places of each kept frequency and of its negative, as the transform leaves and as it takes
   * them.
   */
  private final int[] scrambledPairs;

  private final int[] orderedPairs;

  HalfSpectra(Shape shape, Crew crew, FourierLoops loops, Progress heartbeat, LaneFft down) {
    this.shape = shape;
    this.crew = crew;
    this.loops = loops;
    this.heartbeat = heartbeat;
    this.down = down;
    lanes = crew.loops().lanes();
    point = 2 * lanes;
    int n = shape.channels();
    rowLength = shape.width() * n;
    inOrder = IntStream.range(0, shape.height()).toArray();
    columns =
        IntStream.range(0, rowLength).map(i -> (i % n * shape.width() + i / n) * point).toArray();
    orderedPairs =
        IntStream.range(0, 2 * bands() * lanes)
            .map(
                i ->
                    i % 2 == 0
                        ? frequency(i / 2)
                        : (shape.height() - frequency(i / 2)) % shape.height())
            .toArray();
    scrambledPairs = Arrays.stream(orderedPairs).map(k -> down.places()[k]).toArray();
  }

  int bands() {
    return Multiples.parts(shape.height() / 2 + 1, lanes);
  }

  /** Returns the frequency of a lane, counted through all bands. Spare lanes repeat the last. */
  int frequency(int lane) {
    return Math.min(lane, shape.height() / 2);
  }

  /** Returns where a band starts in a spectrum: on a cache line, if the array is large. */
  int start(int band) {
    return Arena.FIRST_ALIGNED + band * rowLength * point;
  }

  float[] newSpectrum(Loans loans) {
    return loans.take(Arena.FIRST_ALIGNED + Math.multiplyExact(bands() * point, rowLength));
  }

  /** The spectrum comes out twice as large as the true one. */
  void forward(float[] image, float[] spectrum) {
    forEachBunch(
        (m, lines, square, left, right) -> {
          copy(image, left, right, m, lines, true);
          for (int x = left, line = lines; x < right; x += point, line += down.floats()) {
            down.transform(m, line);
            for (int band = 0; band < bands(); band++) {
              loops.separate(m, line, scrambledPairs, 2 * band * lanes, square);
              loops.transposeOut(
                  m, square, Math.min(point, right - x), spectrum, start(band), columns, x);
            }
          }
        });
  }

  /** Takes a spectrum whose real and imaginary parts have changed places, and does not scale. */
  void inverse(float[] spectrum, float[] image) {
    forEachBunch(
        (m, lines, square, left, right) -> {
          for (int x = left, line = lines; x < right; x += point, line += down.floats()) {
            Arrays.fill(m, square, square + 4 * point * lanes, 0);
            for (int band = 0; band < bands(); band++) {
              loops.transposeIn(
                  m, square, Math.min(point, right - x), spectrum, start(band), columns, x);
              loops.join(m, line, orderedPairs, 2 * band * lanes, square);
            }
            down.transform(m, line);
          }
          copy(image, left, right, m, lines, false);
        });
  }

  /**
   * Work on the samples of each row from {@code left} up to {@code right}, with room for their
   * lines and one square.
   */
  @FunctionalInterface
  private interface BunchWork {
    void run(float[] m, int lines, int square, int left, int right);
  }

  private void forEachBunch(BunchWork work) {
    int width = STRIPS * point;
    crew.workers()
        .forEach(
            Multiples.parts(rowLength, width),
            heartbeat,
            (worker, index) -> {
              Arena arena = crew.usedArena(worker);
              int lines = arena.take(STRIPS * down.floats());
              int square = arena.take(4 * point * lanes);
              work.run(
                  arena.memory(),
                  lines,
                  square,
                  index * width,
                  Math.min(rowLength, (index + 1) * width));
            });
  }

  private void copy(float[] image, int left, int right, float[] m, int lines, boolean in) {
    for (int top = 0; top < shape.height(); top += ROWS_A_COPY) {
      int bottom = Math.min(shape.height(), top + ROWS_A_COPY);
      for (int x = left, line = lines; x < right; x += point, line += down.floats()) {
        if (right - x < point) {
          copyRest(image, x, m, line, top, bottom, in);
        } else if (in) {
          loops.copyPoints(image, x, rowLength, inOrder, top, bottom, m, line, point);
        } else {
          loops.copyPoints(m, line, point, down.places(), top, bottom, image, x, rowLength);
        }
      }
    }
  }

  /** Copies the last samples of some rows, which do not fill a point. */
  private void copyRest(
      float[] image, int x, float[] m, int line, int top, int bottom, boolean in) {
    for (int y = top; y < bottom; y++) {
      if (in) {
        Arrays.fill(m, line + y * point, line + (y + 1) * point, 0);
        System.arraycopy(image, y * rowLength + x, m, line + y * point, rowLength - x);
      } else {
        System.arraycopy(
            m, line + down.places()[y] * point, image, y * rowLength + x, rowLength - x);
      }
    }
  }
}
