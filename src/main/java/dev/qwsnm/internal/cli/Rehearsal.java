package dev.qwsnm.internal.cli;

import dev.qwsnm.Backend;
import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.quality.TestCard;
import java.util.Set;

/**
 * Has the JIT compile the vector loops while the arguments are parsed and the first file is read,
 * by restoring a thumbnail on another thread.
 */
final class Rehearsal {
  private static final int SIDE = 32;
  private static final int SIGMA = 10;
  private static final Set<String> COMMANDS = Set.of("denoise", "deblur", "inpaint", "upscale");

  private Rehearsal() {}

  static void startFor(String[] args) {
    if (args.length > 0 && COMMANDS.contains(args[0])) {
      Thread thread = new Thread(Rehearsal::run, "qwsnm-rehearsal");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run() {
    if (!Hardware.hasVectorLoops()) {
      return;
    }
    try (Restorer restorer = Restorer.open(Backend.CPU, 1)) {
      restorer.denoise(
          Noise.add(TestCard.of(SIDE, SIDE), SIGMA, 1),
          Options.defaults().withPreset(Preset.FAST).withSigma(SIGMA));
    }
  }
}
