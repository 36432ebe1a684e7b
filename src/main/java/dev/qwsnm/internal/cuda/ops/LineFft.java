package dev.qwsnm.internal.cuda.ops;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.cuda.driver.DeviceMemory;
import dev.qwsnm.internal.cuda.driver.Gpu;
import dev.qwsnm.internal.cuda.driver.Launch;

/**
 * Queues the Fourier transforms of lines of any length, without scaling.
 *
 * @param direction −1 for the forward transform, and 1 for the inverse
 */
record LineFft(Gpu gpu, int direction) {
  static final int POINT_BYTES = 2 * Float.BYTES;

  /** Short lines share a block, up to so many points. */
  private static final int BUNCH_POINTS = 2048;

  private static final int MOST_THREADS = 512;

  /** The output may be the input, and the input may be used up. */
  void transform(DeviceMemory out, DeviceMemory in, int length, int lines) {
    if (Multiples.fastLength(length) != length) {
      byChirp(out, in, length, lines);
    } else if (length < 1 << 20 && gpu.module().fitsInShared(sharedBytes(length))) {
      int bunch = Math.max(1, Math.min(lines, BUNCH_POINTS / length));
      gpu.launch("fftLines")
          .memory(out, in)
          .ints(length, lines, bunch)
          .floats(direction)
          .run(
              Multiples.parts(lines, bunch),
              Launch.threadsFor(Multiples.parts(bunch * length, 4), MOST_THREADS),
              sharedBytes(bunch * length));
    } else {
      inHalves(out, in, length, lines);
    }
  }

  private static int sharedBytes(int points) {
    return Launch.sharedBytes(2 * (points + points / 16));
  }

  /**
   * A line too long for shared memory is taken as a matrix, whose columns and then rows are
   * transformed.
   */
  private void inHalves(DeviceMemory out, DeviceMemory in, int length, int lines) {
    int rows = (int) Math.sqrt(length);
    while (length % rows != 0) {
      rows--;
    }
    int columns = length / rows;
    try (DeviceMemory turned = gpu.pool().take((long) POINT_BYTES * length * lines)) {
      transpose(turned, in, lines, rows, columns, false);
      transform(turned, turned, rows, lines * columns);
      transpose(in, turned, lines, columns, rows, true);
      transform(turned, in, columns, lines * rows);
      transpose(out, turned, lines, rows, columns, false);
    }
  }

  /** Bluestein's algorithm, for a length with a prime factor above 5. */
  private void byChirp(DeviceMemory out, DeviceMemory in, int length, int lines) {
    int pitch = Multiples.fastLength(2 * length - 1);
    int count = Math.multiplyExact(pitch, lines);
    LineFft forward = new LineFft(gpu, -1);
    try (DeviceMemory filter = gpu.pool().take((long) POINT_BYTES * pitch);
        DeviceMemory padded = gpu.pool().take((long) POINT_BYTES * count)) {
      gpu.launch("chirpFilter").memory(filter).ints(pitch, length).floats(direction).over(pitch);
      forward.transform(filter, filter, pitch, 1);
      chirp(padded, pitch, in, length, length, lines);
      forward.transform(padded, padded, pitch, lines);
      gpu.launch("multiplyLines").memory(padded, filter).ints(pitch, count).over(count);
      new LineFft(gpu, 1).transform(padded, padded, pitch, lines);
      chirp(out, length, padded, pitch, length, lines);
    }
  }

  private void chirp(
      DeviceMemory out, int outPitch, DeviceMemory in, int inPitch, int length, int lines) {
    gpu.launch("chirp")
        .memory(out, in)
        .ints(outPitch, inPitch, length)
        .floats(direction)
        .ints(outPitch * lines)
        .over(outPitch * lines);
  }

  /** Transposes each of several matrices, with the twiddle factors of a long line if asked. */
  void transpose(
      DeviceMemory out, DeviceMemory in, int matrices, int rows, int columns, boolean twiddles) {
    int squares = Multiples.parts(rows, Launch.WARP) * Multiples.parts(columns, Launch.WARP);
    gpu.launch("transpose")
        .memory(out, in)
        .ints(rows, columns)
        .floats(twiddles ? direction : 0)
        .run(matrices * squares, Launch.BLOCK, POINT_BYTES * Launch.WARP * (Launch.WARP + 1));
  }
}
