package dev.qwsnm;

/** A shape of blur whose numbers are to be fitted to the picture. */
public enum KernelShape {
  /** Defocus, as in {@link Kernel#disk}. */
  DISK,
  /** As in {@link Kernel#gaussian(double)}. */
  GAUSSIAN,
  /** Straight motion, as in {@link Kernel#motion}. */
  MOTION
}
