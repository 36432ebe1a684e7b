package dev.qwsnm.internal.cpu;

/** The entries of native/cpu/jni.cpp. They trust their addresses, so few classes call them. */
final class NativeCalls {
  private NativeCalls() {}

  /** Returns how many of the library's builds, from the baseline up, this processor can run. */
  static native int usableBuilds();

  /** Returns the address of a stage, or 0 if none has that name and so many arguments. */
  static native long find(int build, String name, int slots);

  /** Returns the scratch bytes that the stage needs. If it had fewer, it has done nothing. */
  static native long run(long stage, long[] slots, long from, long to, long scratch, long bytes);

  /** Returns the address of zeroed memory, or 0 if there is none. */
  static native long allocate(long bytes, boolean hugePages);

  static native void free(long address, long bytes);

  static native void putFloats(long address, float[] values, int from, int count);

  static native void getFloats(long address, float[] values, int from, int count);

  static native void putInts(long address, int[] values, int count);

  static native void getInts(long address, int[] values, int count);

  static native void putLongs(long address, long[] values, int count);
}
