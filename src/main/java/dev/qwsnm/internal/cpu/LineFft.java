package dev.qwsnm.internal.cpu;

import java.util.Arrays;

/** A plan's tables off the heap, one after the other. Each method gives a stage's arguments. */
final class LineFft implements AutoCloseable {
  private final LinePlan plan;
  private final Memory tables;
  private final long radices;
  private final long twiddles;
  private final long chirp;
  private final long chirpSpectrum;
  private final long laplacian;
  private final long halfLaplacian;

  LineFft(Processor cpu, int length) {
    plan = LinePlan.of(length);
    boolean chirped = plan.fastLength != length;
    radices = plan.mirrors.length;
    twiddles = radices + plan.radices.length;
    chirp = twiddles + plan.twiddles.length;
    chirpSpectrum = chirp + plan.chirp.length;
    laplacian = chirpSpectrum + (chirped ? 2L * plan.fastLength : 0);
    halfLaplacian = laplacian + length;
    int[] ints = Arrays.copyOf(plan.mirrors, plan.mirrors.length + plan.radices.length);
    System.arraycopy(plan.radices, 0, ints, plan.mirrors.length, plan.radices.length);
    tables = cpu.pool().take(halfLaplacian + plan.halfLaplacian.length).put(ints);
    put(twiddles, plan.twiddles);
    put(chirp, plan.chirp);
    put(laplacian, plan.laplacian);
    put(halfLaplacian, plan.halfLaplacian);
    if (chirped) {
      cpu.launch("transformChirp").ints(fields()).over(1, 1);
    }
  }

  private void put(long at, float[] table) {
    tables.put(at, table, 0, table.length);
  }

  /** Returns the fields of the struct of this name. */
  long[] fields() {
    return new long[] {
      plan.length,
      plan.fastLength,
      tables.address(radices, plan.radices.length),
      tables.address(twiddles, plan.twiddles.length),
      tables.address(chirp, plan.chirp.length),
      tables.address(chirpSpectrum, laplacian - chirpSpectrum)
    };
  }

  long mirrors() {
    return tables.address(0, plan.mirrors.length);
  }

  long laplacian() {
    return tables.address(laplacian, plan.length);
  }

  long halfLaplacian() {
    return tables.address(halfLaplacian, plan.halfLaplacian.length);
  }

  @Override
  public void close() {
    tables.close();
  }
}
