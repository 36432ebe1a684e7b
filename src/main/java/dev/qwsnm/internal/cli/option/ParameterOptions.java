package dev.qwsnm.internal.cli.option;

import dev.qwsnm.Decomposition;
import dev.qwsnm.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The parameters that override a preset's. The library checks them. */
public final class ParameterOptions {
  @Option(
      names = "--decomposition",
      paramLabel = "LAYOUT",
      completionCandidates = Spellings.Decompositions.class,
      description =
          "How a group's colours form a matrix: ${COMPLETION-CANDIDATES}. Default: stacked.")
  private @Nullable Decomposition decomposition;

  @Option(
      names = "--p",
      paramLabel = "P",
      description = "The Schatten power, in (0, 1]; 1 is the nuclear norm.")
  private @Nullable Double p;

  @Option(names = "--patch", paramLabel = "N", description = "The side of a patch, in pixels.")
  private @Nullable Integer patch;

  @Option(
      names = "--group",
      paramLabel = "N",
      description = "The number of similar patches in a group.")
  private @Nullable Integer group;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "The reach of the search for similar patches, in pixels.")
  private @Nullable Integer window;

  @Option(
      names = "--step",
      paramLabel = "N",
      description = "The spacing of key patches, in pixels.")
  private @Nullable Integer step;

  @Option(names = "--iterations", paramLabel = "N", description = "The number of shrinkage passes.")
  private @Nullable Integer iterations;

  @Option(
      names = "--c",
      paramLabel = "C",
      description = "The constant in the weights; more smooths more.")
  private @Nullable Double c;

  @Option(
      names = "--tile",
      paramLabel = "N",
      description = "The side of a tile, in pixels. Default: sized from the memory at hand.")
  private @Nullable Integer tile;

  public Options applyTo(Options preset) {
    Options options = preset;
    options = MethodOptions.ifGiven(options, Options::withDecomposition, decomposition);
    options = MethodOptions.ifGiven(options, Options::withP, p);
    options = MethodOptions.ifGiven(options, Options::withPatch, patch);
    options = MethodOptions.ifGiven(options, Options::withGroup, group);
    options = MethodOptions.ifGiven(options, Options::withWindow, window);
    options = MethodOptions.ifGiven(options, Options::withStep, step);
    options = MethodOptions.ifGiven(options, Options::withIterations, iterations);
    options = MethodOptions.ifGiven(options, Options::withC, c);
    options = MethodOptions.ifGiven(options, Options::withTile, tile);
    return options;
  }
}
