package dev.qwsnm.internal.cpu.loops;

/** The inner loops on vectors of one float, for a Java without the Vector API. */
public final class ScalarLoops implements InnerLoops {
  @Override
  public String description() {
    return "scalar";
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void distances(
      PatchColumns patches,
      int key,
      int candidates,
      int rows,
      float[] m,
      int across,
      int down,
      int out) {
    int stride = patches.stride();
    for (int row = 0; row < rows; row++) {
      int candidate = candidates + row * stride;
      m[out + row] =
          m[across]
              + m[down + row]
              + squares(patches.planes(), key, candidate, patches.pairs())
              + squares(patches.planes(), key + stride, candidate + stride, patches.pairs())
              + squares(patches.planes(), key, candidate, patches.singles());
    }
  }

  private static float squares(float[] planes, int key, int candidate, int[] offsets) {
    float sum = 0;
    for (int offset : offsets) {
      float difference = planes[candidate + offset] - planes[key + offset];
      sum += difference * difference;
    }
    return sum;
  }

  @Override
  public int countBelow(float[] m, int from, int vectors, int bound) {
    int count = 0;
    for (int i = 0; i < vectors; i++) {
      count += (Float.floatToRawIntBits(m[from + i]) - bound) >>> 31;
    }
    return count;
  }

  @Override
  public void markBelow(float[] m, int from, int vectors, int bound, int[] marks) {
    marks[0] = 0;
    for (int i = 0; i < vectors; i++) {
      marks[0] |= countBelow(m, from + i, 1, bound) << i;
    }
  }

  @Override
  public void meanPatch(float[] image, int[] starts, PatchLines.Pair[] pairs, float[] m, int mean) {
    for (PatchLines.Pair pair : pairs) {
      float sum = 0;
      for (int start : starts) {
        sum += image[start + pair.first()];
      }
      m[mean + pair.inRow()] = sum / starts.length;
    }
  }

  @Override
  public void gather(
      float[] image, int[] starts, PatchLines.Pair[] pairs, float[] m, Matrix centre, Matrix rows) {
    for (int member = 0; member < starts.length; member++) {
      for (PatchLines.Pair pair : pairs) {
        m[rows.at(member, pair.inRow())] =
            image[starts[member] + pair.first()] - m[centre.origin() + pair.inRow()];
      }
    }
  }

  @Override
  public void scatter(
      float[] m, Matrix rows, float weight, float[] sums, int[] starts, PatchRuns runs) {
    for (int member = 0; member < starts.length; member++) {
      for (int run = 0; run < runs.inRow().length; run++) {
        sums[starts[member] + runs.inImage()[run]] +=
            weight * runs.coverage()[run] * m[rows.at(member, run)];
      }
    }
  }

  @Override
  public void multiplyAdd(
      float[] m, Matrix a, Matrix b, Matrix start, Matrix out, Block block, int from, int to) {
    int length = block.right() - block.left();
    for (int row = block.top(); row < block.bottom(); row++) {
      int target = out.at(row, block.left());
      System.arraycopy(m, start.at(row, block.left()), m, target, length);
      for (int k = from; k < to; k++) {
        combine(m, target, 1, target, m[a.at(row, k)], b.at(k, block.left()), length);
      }
    }
  }

  @Override
  public void substitute(float[] m, int first, int stride, int length, float[] factors) {
    for (int i = 1; i < ROW_BLOCK; i++) {
      int row = first + i * stride;
      for (int j = 0; j < i; j++) {
        combine(m, row, 1, row, factors[i * ROW_BLOCK + j], first + j * stride, length);
      }
    }
  }

  @Override
  public void combine(float[] m, int out, float a, int x, float b, int y, int length) {
    for (int i = 0; i < length; i++) {
      m[out + i] = a * m[x + i] + b * m[y + i];
    }
  }

  @Override
  public void addScaled(
      float[] target, int to, float factor, float[] source, int from, int length) {
    for (int i = 0; i < length; i++) {
      target[to + i] += factor * source[from + i];
    }
  }

  @Override
  public EigenBatch eigenBatch(Arena arena, int size) {
    return new ScalarEigenBatch(arena, size);
  }
}
