package dev.qwsnm.internal.cli.command;

import dev.qwsnm.Image;
import dev.qwsnm.Preset;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Layout;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.Main;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.console.Results;
import dev.qwsnm.internal.cli.option.BackendOptions;
import dev.qwsnm.internal.cli.option.DamageOptions;
import dev.qwsnm.internal.cli.option.Spellings;
import dev.qwsnm.internal.cli.result.BenchResults;
import dev.qwsnm.internal.cli.result.Timing;
import dev.qwsnm.internal.cuda.CudaBackend;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Damage;
import dev.qwsnm.internal.quality.TestCard;
import dev.qwsnm.internal.run.Settings;
import dev.qwsnm.internal.validation.Workload;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code qwsnm bench}. */
@Command(
    name = "bench",
    description = {
      "Measure megapixels a second, and the time of each stage.",
      "It times denoise; or deblur with --kernel, upscale with --scale, and inpaint with --missing."
    },
    customSynopsis = "qwsnm bench [IN] [OPTIONS]",
    footer = {"  qwsnm bench", "  qwsnm bench photo.jpg --size 2000 --preset fast,best --json"})
public final class BenchCommand implements Callable<Integer> {
  private static final int MOST_SIDE = 16384;

  private final Messages messages;
  private final Streams streams;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "IN",
      description = "A picture. Default: a built-in one.")
  private @Nullable Path input;

  @Mixin private BackendOptions hardware;

  @Option(
      names = "--preset",
      paramLabel = "PRESET",
      split = ",",
      completionCandidates = Spellings.Presets.class,
      description = "The recipes: ${COMPLETION-CANDIDATES}. Default: fast,balanced.")
  private List<Preset> presets = List.of(Preset.FAST, Preset.BALANCED);

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "The side of the picture, or of the part of IN that is used. Default: 768.")
  private int size = 768;

  @Option(
      names = "--sigma",
      paramLabel = "S",
      description = "The noise that is added. Default: 25.")
  private double sigma = 25;

  @Mixin private DamageOptions damaging;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  public BenchCommand(Messages messages, Streams streams) {
    this.messages = messages;
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    if (size < 1 || size > MOST_SIDE || !(sigma > 0 && Double.isFinite(sigma))) {
      throw new IllegalArgumentException(
          "--size must be from 1 to " + MOST_SIDE + " and --sigma above 0, or nothing is timed");
    }
    Damage damage = damaging.toDamage(sigma);
    if (damage.missing() > 0 && !damaging.arguments().isEmpty()) {
      throw new IllegalArgumentException(
          "--missing times inpaint, which takes neither --kernel nor --scale; drop one");
    }
    Workload job = Workload.of(clean(), damage, 1);
    return hardware.onChosenBackends(
        messages, job.hasFourierSteps(), backends -> report(backends, job));
  }

  private Image clean() throws IOException {
    Image whole =
        input == null
            ? TestCard.of(size, size)
            : streams.read(input, false).pages().get(0).colour();
    return Crops.centre(whole, Math.min(size, whole.width()), Math.min(size, whole.height()));
  }

  private int report(List<ComputeBackend> backends, Workload job) throws IOException {
    List<BenchResults.Row> rows = new ArrayList<>();
    for (ComputeBackend backend : backends) {
      for (Preset preset : presets) {
        String name = preset.name().toLowerCase(Locale.ROOT);
        messages.info("timing " + name + " on " + backend.description());
        Settings settings = job.settings(preset, Layout.STACKED);
        double cold = inNewProcess(job, name, backend);
        // The first run compiles the code and fills the pools.
        job.runOn(backend, settings);
        rows.add(
            new BenchResults.Row(
                backend.description(), name, cold, Timing.of(backend, job, settings)));
      }
    }

    BenchResults results =
        new BenchResults(
            job.task(),
            job.damage().scale() * job.image().width(),
            job.damage().scale() * job.image().height(),
            sigma,
            rows);
    Results.print(spec, json ? results.toJson() : results.toText());
    return Failures.DONE;
  }

  /** Returns the seconds that a JVM like this one takes for the command, from start to exit. */
  private double inNewProcess(Workload job, String preset, ComputeBackend backend)
      throws IOException {
    Path file = Files.createTempFile("qwsnm-bench", ".pfm");
    Path mask = Files.createTempFile("qwsnm-bench", ".png");
    try {
      OutputFiles.write(new Picture(job.image(), null, Depth.FLOAT), file);
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
      if (backend instanceof CudaBackend gpu) {
        command.add("-D" + CudaBackend.LIBRARIES + "=" + gpu.mayUseLibraries());
      }
      command.addAll(
          List.of("-cp", System.getProperty("java.class.path"), Main.class.getName(), job.task()));
      command.addAll(
          List.of(
              file.toString(),
              "--output=" + file,
              "--overwrite",
              "--quiet",
              "--sigma=" + sigma,
              "--preset=" + preset));
      command.addAll(hardware.argumentsFor(backend));
      command.addAll(damaging.arguments());
      if (job.damage().missing() > 0) {
        OutputFiles.write(new Picture(job.mask(), null, Depth.EIGHT_BIT), mask);
        command.add("--mask=" + mask);
      }
      return seconds(command);
    } finally {
      Files.deleteIfExists(file);
      Files.deleteIfExists(mask);
    }
  }

  private static double seconds(List<String> command) throws IOException {
    long start = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(
          "the cold run failed: " + said.lines().reduce("", (earlier, last) -> last));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
