package dev.qwsnm.internal.backend;

import java.util.OptionalDouble;

/** A number that stays where a workspace's images are, so that the host need not wait for it. */
public interface Scalar {
  /** Returns the value, if the host knows it. */
  OptionalDouble known();

  /** The scalar of a backend that works on the host. */
  final class OnHost implements Scalar {
    private double value;

    void set(double newValue) {
      value = newValue;
    }

    @Override
    public OptionalDouble known() {
      return OptionalDouble.of(value);
    }
  }
}
