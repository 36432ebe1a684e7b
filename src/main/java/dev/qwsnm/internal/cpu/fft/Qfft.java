package dev.qwsnm.internal.cpu.fft;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.Opponent;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.cpu.Crew;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The quaternion Fourier transform about the grey axis, at any size. By the symplectic split it is
 * two complex transforms: of luma + i·(real part), and of the two chroma coordinates.
 */
public final class Qfft {

  private static final int ROWS = 16;

  /** Columns go in wider bunches, so that two threads seldom write to one cache line. */
  private static final int COLUMNS = 4 * ROWS;

  /** Work on neighbouring rows or columns. */
  @FunctionalInterface
  private interface BunchWork {
    void run(int worker, int first, int count);
  }

  private final Shape shape;
  private final Crew crew;
  private final Progress heartbeat;
  private final LineTransform alongRows;
  private final LineTransform alongColumns;

  public Qfft(Shape shape, Crew crew, Progress progress) {
    this.shape = shape;
    this.crew = crew;
    heartbeat = fraction -> progress.reached(0);
    alongRows = new LineTransform(shape.width());
    alongColumns = new LineTransform(shape.height());
  }

  Shape shape() {
    return shape;
  }

  /** Returns zeros as [luma or chroma][pixel, real or imaginary]; grey has no chroma. */
  float[][] newSpectrum() {
    return new float[shape.channels() == 1 ? 1 : 2][2 * shape.pixels()];
  }

  void forEachRow(IntConsumer work) {
    crew.workers().forEach(shape.height(), heartbeat, (worker, y) -> work.accept(y));
  }

  void forward(float[] image, float[][] spectrum) {
    forEachBunch(
        shape.height(),
        ROWS,
        (worker, top, count) -> {
          IntStream.range(top, top + count).forEach(y -> pack(image, y, spectrum));
          rows(spectrum, worker, top, count, true);
        });
    columns(spectrum, true);
  }

  /** Transforms back, and uses up the spectrum. */
  void inverse(float[][] spectrum, float[] image) {
    columns(spectrum, false);
    forEachBunch(
        shape.height(),
        ROWS,
        (worker, top, count) -> {
          rows(spectrum, worker, top, count, false);
          IntStream.range(top, top + count).forEach(y -> unpack(spectrum, y, image));
        });
  }

  /** Transforms complex planes in place, without scaling. */
  void transform(float[][] planes) {
    forEachBunch(
        shape.height(), ROWS, (worker, top, count) -> rows(planes, worker, top, count, true));
    columns(planes, true);
  }

  private void rows(float[][] planes, int worker, int top, int count, boolean forward) {
    var lines = new LineTransform.Lines(2 * top * shape.width(), count, 2 * shape.width(), 2);
    alongRows.apply(planes, lines, forward, crew.usedArena(worker));
  }

  private void columns(float[][] planes, boolean forward) {
    forEachBunch(
        shape.width(),
        COLUMNS,
        (worker, left, count) -> {
          var lines = new LineTransform.Lines(2 * left, count, 2, 2 * shape.width());
          alongColumns.apply(planes, lines, forward, crew.usedArena(worker));
        });
  }

  private void forEachBunch(int lines, int most, BunchWork work) {
    crew.workers()
        .forEach(
            Multiples.parts(lines, most),
            heartbeat,
            (worker, index) ->
                work.run(worker, index * most, Math.min(most, lines - index * most)));
  }

  private void pack(float[] image, int y, float[][] planes) {
    int first = y * shape.width();
    int end = first + shape.width();
    float[] luma = planes[0];
    if (planes.length == 1) {
      for (int pixel = first; pixel < end; pixel++) {
        luma[2 * pixel] = image[pixel];
        luma[2 * pixel + 1] = 0;
      }
      return;
    }
    float[] chroma = planes[1];
    for (int pixel = first; pixel < end; pixel++) {
      float r = image[3 * pixel];
      float g = image[3 * pixel + 1];
      float b = image[3 * pixel + 2];
      luma[2 * pixel] = Opponent.luma(r, g, b);
      luma[2 * pixel + 1] = 0;
      chroma[2 * pixel] = Opponent.redGreen(r, g);
      chroma[2 * pixel + 1] = Opponent.yellowBlue(r, g, b);
    }
  }

  private void unpack(float[][] planes, int y, float[] image) {
    float scale = 1f / shape.pixels();
    int first = y * shape.width();
    int end = first + shape.width();
    float[] luma = planes[0];
    if (planes.length == 1) {
      for (int pixel = first; pixel < end; pixel++) {
        image[pixel] = scale * luma[2 * pixel];
      }
      return;
    }
    float[] chroma = planes[1];
    for (int pixel = first; pixel < end; pixel++) {
      Opponent.toRgb(
          scale * luma[2 * pixel],
          scale * chroma[2 * pixel],
          scale * chroma[2 * pixel + 1],
          image,
          3 * pixel);
    }
  }
}
