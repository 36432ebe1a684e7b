package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.cpu.loops.Arena;
import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.InnerLoops;
import dev.qwsnm.internal.cpu.loops.Matrix;

/**
 * The guided filter for fewer patches than a patch has entries. With the guide's patches as the
 * rows of X, it is Xᵀ·(X·Xᵀ + s·I)⁻¹·X. The inverse is applied as L⁻ᵀ·D⁻¹ and then L⁻¹, since their
 * product would lose its precision when s is small.
 */
final class SmallRidge implements GroupRidge {
  private final GroupReader reader;
  private final InnerLoops loops;
  private final int members;
  private final InverseFactor factor;
  private final Matrix guide;
  private final Matrix guideColumns;
  private final Matrix whitening;
  private final Matrix first;
  private final Matrix second;
  private final Matrix zeros;
  private final Block square;
  private final Block all;

  SmallRidge(GroupReader reader) {
    this.reader = reader;
    loops = reader.loops();
    members = reader.members();
    Arena arena = reader.arena();
    int columns = loops.padded(members);
    factor = new InverseFactor(loops, arena, members);
    guide = reader.newPatches();
    guideColumns = arena.matrix(reader.entries(), columns);
    whitening = arena.matrix(members, columns);
    first = arena.matrix(members, columns);
    second = arena.matrix(members, columns);
    zeros = arena.repeatedRow(columns);
    square = new Block(0, members, 0, columns);
    all = reader.allPatches();
  }

  @Override
  public float learn(float[] m, float wantedRidge) {
    System.arraycopy(m, reader.patches().origin(), m, guide.origin(), members * guide.rowStride());
    for (int k = 0; k < members; k++) {
      toColumn(m, guide.at(k, 0), reader.entries(), 1, guideColumns.at(0, k));
    }
    loops.multiplyAdd(m, guide, guideColumns, zeros, first, square, 0, reader.entries());
    float ridge = factor.factor(m, first, wantedRidge);
    float inverseTrace = 0;
    for (int k = 0; k < members; k++) {
      int row = factor.inverse().at(k, 0);
      toColumn(m, row, k + 1, factor.inversePivot(k), whitening.at(0, k));
      inverseTrace += factor.inversePivot(k) * squares(m, row, k + 1);
    }
    return members - ridge * inverseTrace;
  }

  private void toColumn(float[] m, int row, int length, float scale, int column) {
    int down = whitening.rowStride();
    for (int i = 0, to = column; i < length; i++, to += down) {
      m[to] = scale * m[row + i];
    }
  }

  private static float squares(float[] m, int from, int length) {
    float sum = 0;
    for (int i = from; i < from + length; i++) {
      sum += m[i] * m[i];
    }
    return sum;
  }

  @Override
  public void apply(float[] m, Matrix centre, Matrix out) {
    loops.multiplyAdd(m, reader.patches(), guideColumns, zeros, first, square, 0, reader.entries());
    loops.multiplyAdd(m, first, whitening, zeros, second, square, 0, members);
    loops.multiplyAdd(m, second, factor.inverse(), zeros, first, square, 0, members);
    loops.multiplyAdd(m, first, guide, centre, out, all, 0, members);
  }
}
