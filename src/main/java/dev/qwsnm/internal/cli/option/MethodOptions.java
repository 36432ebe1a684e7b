package dev.qwsnm.internal.cli.option;

import dev.qwsnm.Options;
import dev.qwsnm.Preset;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The noise level, the preset, and how much of the change is kept. */
public final class MethodOptions {
  @Option(
      names = "--sigma",
      paramLabel = "S",
      description =
          "The noise's standard deviation, on the 0-255 scale at any depth. Default: estimated, but 0 for inpaint.")
  private @Nullable Double sigma;

  @Option(
      names = "--strength",
      paramLabel = "F",
      description = "A factor on the noise level; more smooths more. Default: 1.")
  private @Nullable Double strength;

  @Option(
      names = "--amount",
      paramLabel = "A",
      description = "The share of the change to keep, from 0 to 1; less leaves grain. Default: 1.")
  private @Nullable Double amount;

  @Option(
      names = "--preset",
      paramLabel = "PRESET",
      completionCandidates = Spellings.Presets.class,
      description = "The recipe: ${COMPLETION-CANDIDATES}. Default: balanced.")
  private @Nullable Preset preset;

  public boolean lacksSigma() {
    return sigma == null;
  }

  public Options toOptions() {
    Options options = ifGiven(Options.defaults(), Options::withSigma, sigma);
    options = ifGiven(options, Options::withStrength, strength);
    options = ifGiven(options, Options::withAmount, amount);
    options = ifGiven(options, Options::withPreset, preset);
    return options;
  }

  public static <T> Options ifGiven(
      Options options, BiFunction<Options, T, Options> with, @Nullable T value) {
    return value == null ? options : with.apply(options, value);
  }
}
