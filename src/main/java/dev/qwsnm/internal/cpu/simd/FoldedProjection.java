package dev.qwsnm.internal.cpu.simd;

import static dev.qwsnm.internal.cpu.simd.Lanes.FLOATS;
import static dev.qwsnm.internal.cpu.simd.Lanes.L;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Matrix;
import dev.qwsnm.internal.cpu.loops.Projection;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * A projection for vectors of 16 lanes, half of which the usual rank of 8 or less leaves idle.
 *
 * <p>Here the lanes take a patch's entries. Lane l of sum j gathers for eigenvector (l xor j) mod
 * 8, so exchanging lanes that differ by the bits of j lines the eight sums up.
 */
final class FoldedProjection implements Projection {
  private static final int SUMS = 8;
  private static final VectorShuffle<Float> ONE = exchange(1);
  private static final VectorShuffle<Float> TWO = exchange(2);
  private static final VectorShuffle<Float> FOUR = exchange(4);
  private static final VectorShuffle<Float> EIGHT = exchange(8);

  private final Projection plain;
  private final int members;
  private final int entries;

  /** The eigenvectors times their gains, as [vector of entries][sum][lane]. */
  private final int woven;

  /** Vector d has 1 in the lanes that are d mod 8, and 0 in the others. */
  private final int masks;

  /** Takes the projection that serves the higher ranks. */
  FoldedProjection(Projection plain, Arena arena, int members, int entries) {
    this.plain = plain;
    this.members = members;
    this.entries = entries;
    woven = arena.take(SUMS * Multiples.roundUp(entries, L));
    masks = arena.take(SUMS * L);
    for (int lane = 0; lane < L; lane++) {
      arena.memory()[masks + lane % SUMS * L + lane] = 1;
    }
  }

  private static VectorShuffle<Float> exchange(int bit) {
    return FLOATS.shuffleFromOp(lane -> lane ^ bit);
  }

  @Override
  public void apply(float[] m, Matrix patches, Matrix basis, float[] gains, int rank, Matrix out) {
    if (rank > SUMS) {
      plain.apply(m, patches, basis, gains, rank, out);
      return;
    }
    weave(m, basis, gains, rank);
    for (int row = 0; row < members; row += 2) {
      projectPair(
          m, patches.at(row, 0), patches.rowStride(), woven, out.at(row, 0), out.rowStride());
    }
  }

  private void weave(float[] m, Matrix basis, float[] gains, int rank) {
    int down = basis.rowStride();
    for (int i = 0, at = woven; i < entries; i += L, at += SUMS * L) {
      FloatVector s0 = FloatVector.zero(FLOATS);
      FloatVector s1 = s0;
      FloatVector s2 = s0;
      FloatVector s3 = s0;
      FloatVector s4 = s0;
      FloatVector s5 = s0;
      FloatVector s6 = s0;
      FloatVector s7 = s0;
      for (int k = 0, from = basis.at(0, i); k < rank; k++, from += down) {
        FloatVector scaled =
            FloatVector.fromArray(FLOATS, m, from).mul(FloatVector.broadcast(FLOATS, gains[k]));
        s0 = scaled.fma(FloatVector.fromArray(FLOATS, m, masks + k * L), s0);
        s1 = scaled.fma(FloatVector.fromArray(FLOATS, m, masks + (k ^ 1) * L), s1);
        s2 = scaled.fma(FloatVector.fromArray(FLOATS, m, masks + (k ^ 2) * L), s2);
        s3 = scaled.fma(FloatVector.fromArray(FLOATS, m, masks + (k ^ 3) * L), s3);
        s4 = scaled.fma(FloatVector.fromArray(FLOATS, m, masks + (k ^ 4) * L), s4);
        s5 = scaled.fma(FloatVector.fromArray(FLOATS, m, masks + (k ^ 5) * L), s5);
        s6 = scaled.fma(FloatVector.fromArray(FLOATS, m, masks + (k ^ 6) * L), s6);
        s7 = scaled.fma(FloatVector.fromArray(FLOATS, m, masks + (k ^ 7) * L), s7);
      }
      s0.intoArray(m, at);
      s1.intoArray(m, at + L);
      s2.intoArray(m, at + 2 * L);
      s3.intoArray(m, at + 3 * L);
      s4.intoArray(m, at + 4 * L);
      s5.intoArray(m, at + 5 * L);
      s6.intoArray(m, at + 6 * L);
      s7.intoArray(m, at + 7 * L);
    }
  }

  /** Two patches at a time share the loads of the factors. */
  private static void projectPair(
      float[] m, int from, int length, int woven, int to, int outStride) {
    FloatVector s0 = FloatVector.zero(FLOATS);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    FloatVector s4 = s0;
    FloatVector s5 = s0;
    FloatVector s6 = s0;
    FloatVector s7 = s0;
    FloatVector t0 = s0;
    FloatVector t1 = s0;
    FloatVector t2 = s0;
    FloatVector t3 = s0;
    FloatVector t4 = s0;
    FloatVector t5 = s0;
    FloatVector t6 = s0;
    FloatVector t7 = s0;

    for (int i = 0, at = woven; i < length; i += L, at += SUMS * L) {
      FloatVector first = FloatVector.fromArray(FLOATS, m, from + i);
      FloatVector second = FloatVector.fromArray(FLOATS, m, from + length + i);
      FloatVector factors = FloatVector.fromArray(FLOATS, m, at);
      s0 = first.fma(factors, s0);
      t0 = second.fma(factors, t0);
      factors = FloatVector.fromArray(FLOATS, m, at + L);
      s1 = first.fma(factors, s1);
      t1 = second.fma(factors, t1);
      factors = FloatVector.fromArray(FLOATS, m, at + 2 * L);
      s2 = first.fma(factors, s2);
      t2 = second.fma(factors, t2);
      factors = FloatVector.fromArray(FLOATS, m, at + 3 * L);
      s3 = first.fma(factors, s3);
      t3 = second.fma(factors, t3);
      factors = FloatVector.fromArray(FLOATS, m, at + 4 * L);
      s4 = first.fma(factors, s4);
      t4 = second.fma(factors, t4);
      factors = FloatVector.fromArray(FLOATS, m, at + 5 * L);
      s5 = first.fma(factors, s5);
      t5 = second.fma(factors, t5);
      factors = FloatVector.fromArray(FLOATS, m, at + 6 * L);
      s6 = first.fma(factors, s6);
      t6 = second.fma(factors, t6);
      factors = FloatVector.fromArray(FLOATS, m, at + 7 * L);
      s7 = first.fma(factors, s7);
      t7 = second.fma(factors, t7);
    }
    FloatVector low = s0.add(s1.rearrange(ONE)).add(s2.add(s3.rearrange(ONE)).rearrange(TWO));
    FloatVector high = s4.add(s5.rearrange(ONE)).add(s6.add(s7.rearrange(ONE)).rearrange(TWO));
    low = low.add(high.rearrange(FOUR));
    low.add(low.rearrange(EIGHT)).intoArray(m, to);
    low = t0.add(t1.rearrange(ONE)).add(t2.add(t3.rearrange(ONE)).rearrange(TWO));
    high = t4.add(t5.rearrange(ONE)).add(t6.add(t7.rearrange(ONE)).rearrange(TWO));
    low = low.add(high.rearrange(FOUR));
    low.add(low.rearrange(EIGHT)).intoArray(m, to + outStride);
  }
}
