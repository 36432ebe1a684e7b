package dev.qwsnm.internal.cuda;

/** The complex Fourier transform of planes of one shape. */
interface PlaneTransform {
  /** Transforms every plane of a block in place, without scaling. */
  void transform(DeviceMemory planes, boolean forward);

  /** Returns whether a spectrum has its rows and columns exchanged. */
  boolean transposes();
}
