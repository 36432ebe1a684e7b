package dev.qwsnm.internal.estimate.blind;

import dev.qwsnm.internal.model.NamedKernel;
import java.util.Locale;
import java.util.Set;

/**
 * A kernel that has not been examined yet.
 *
 * @param recurrence as in {@link Trails.Trail}, or 0 for a kernel of another origin
 */
record Proposal(NamedKernel kernel, Origin origin, double recurrence) {
  Proposal(NamedKernel kernel, Origin origin) {
    this(kernel, origin, 0);
  }

  enum Origin {
    BOLD,
    CAREFUL,
    /** The careful kernel without its haze, fitted again in the light that it shows. */
    CORE,
    DISK,
    GAUSSIAN,
    MOTION,
    TRAIL,
    /** A trail, fitted to the whole window. */
    FITTED_TRAIL;

    /** Returns its name in the evidence. */
    String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether two origins share steps, so that their agreement says little. */
    boolean isKin(Origin other) {
      return this == other
          || Set.of(CAREFUL, CORE).equals(Set.of(this, other))
          || Set.of(TRAIL, FITTED_TRAIL).equals(Set.of(this, other));
    }
  }

  static Proposal of(Grid taps, Origin origin) {
    return new Proposal(Taps.named(taps), origin);
  }

  /** Returns it in a picture that is so many times smaller. */
  Proposal reduced(int factor) {
    Grid taps = taps();
    Grid small =
        taps.scaled(
            1.0 / factor, (taps.width() / factor + 2) | 1, (taps.height() / factor + 2) | 1, true);
    return new Proposal(
        new NamedKernel(Taps.normalised(small).toPsf(false), kernel.name()), origin, recurrence);
  }

  Grid taps() {
    return Grid.of(kernel.psf());
  }
}
