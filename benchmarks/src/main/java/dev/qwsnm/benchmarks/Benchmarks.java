package dev.qwsnm.benchmarks;

import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      QuickBenchmark.class,
      QualityBenchmark.class,
      NoiseBenchmark.class,
      DeblurBenchmark.class,
      RealNoiseBenchmark.class,
      CaseBenchmark.class,
      BlurCaseBenchmark.class,
      RealBlurBenchmark.class,
      HarmBenchmark.class,
      BlindBenchmark.class,
      FillBenchmark.class,
      UpscaleBenchmark.class,
      SpeedBenchmark.class,
      ThreadBenchmark.class,
      PeerBenchmark.class,
      ScaleBenchmark.class,
      FeedBenchmark.class,
      KernelReport.class,
      WorkCount.class,
      Tuner.class,
      NoiseFit.class,
      JudgeFit.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(run(args));
  }

  static int run(String... args) {
    return new CommandLine(new Benchmarks())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .execute(args);
  }
}
