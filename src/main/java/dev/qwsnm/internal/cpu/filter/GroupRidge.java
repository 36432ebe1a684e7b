package dev.qwsnm.internal.cpu.filter;

import dev.qwsnm.internal.cpu.loops.Block;
import dev.qwsnm.internal.cpu.loops.Matrix;

/** The guided filter of one group at a time. */
interface GroupRidge {
  /**
   * Forms the filter from the guide's patches, which the reader has just read, and returns its
   * trace.
   */
  float learn(float[] m, float ridge);

  /**
   * Sets the rows of {@code out} to the centre plus the filtered patches that the reader has now.
   */
  void apply(float[] m, Matrix centre, Matrix out);

  /** Returns the form that takes less work. */
  static GroupRidge of(GroupReader reader) {
    if (reader.hasSmallForm()) {
      return new SmallRidge(reader);
    }
    RidgeFilter ridgeFilter = new RidgeFilter(reader.loops(), reader.arena(), reader.order());
    Block all = reader.allPatches();
    return new GroupRidge() {
      private Matrix filter = reader.patches();

      @Override
      public float learn(float[] m, float ridge) {
        filter = ridgeFilter.of(m, reader.gram(), ridge);
        float trace = 0;
        for (int i = 0; i < reader.order(); i++) {
          trace += m[filter.at(i, i)];
        }
        return trace;
      }

      @Override
      public void apply(float[] m, Matrix centre, Matrix out) {
        reader
            .loops()
            .multiplyAdd(m, reader.patches(), filter, centre, out, all, 0, reader.entries());
      }
    };
  }
}
