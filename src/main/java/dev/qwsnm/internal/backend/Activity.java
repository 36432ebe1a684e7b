package dev.qwsnm.internal.backend;

/** Hears when a device is given work, and when the host has seen it finish. The calls alternate. */
@FunctionalInterface
public interface Activity {
  Activity IGNORED = working -> {};

  void changed(boolean working);
}
