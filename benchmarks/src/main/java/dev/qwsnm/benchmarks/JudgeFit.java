package dev.qwsnm.benchmarks;

import dev.qwsnm.Image;
import dev.qwsnm.Preset;
import dev.qwsnm.benchmarks.cases.BlurWorld;
import dev.qwsnm.benchmarks.cases.BlurredCase;
import dev.qwsnm.internal.estimate.Retrial;
import dev.qwsnm.internal.estimate.blind.Candidate;
import dev.qwsnm.internal.estimate.blind.Judge;
import dev.qwsnm.internal.estimate.network.Exercise;
import dev.qwsnm.internal.estimate.network.Network;
import dev.qwsnm.internal.estimate.network.Trainer;
import dev.qwsnm.internal.estimate.network.Whitening;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes the table that the judge of kernels reads. */
@Command(
    name = "fit-judge",
    description =
        "Draws blurred cases, undoes every candidate kernel, and fits the judge to the gains.")
final class JudgeFit implements Callable<Integer> {
  private static final int NETWORKS = 8;
  private static final int STEPS = 4000;
  private static final int HIDDEN = 24;
  private static final double JITTER = 0.2;
  private static final double DECAY = 0.5;

  /**
   * In dB: a picture has improved from this gain on, larger errors of a gain count less, and worse
   * losses count alike.
   */
  private static final double IMPROVED = 0.1;

  private static final double ERROR = 1.5;
  private static final double WORST = -4;

  /** A really shaken picture counts as so many drawn ones. */
  private static final int REAL_WEIGHT = 8;

  /** For so many cases of any kind, there is a further one. */
  private static final int FURTHER = 5;

  /** The photographs after so many are left for tests. */
  static final int PHOTOGRAPHS = 20;

  @Parameters(description = "The folder that holds tuning/, photographs/ and shake/.")
  private Path data;

  @Option(names = "--count", description = "The cases to draw. Default: ${DEFAULT-VALUE}.")
  private int count = 400;

  @Option(names = "--output", description = "Default: the project's own table.")
  private Path output =
      Processes.ROOT.resolve("src/main/resources/dev/qwsnm/internal/estimate/blind/judge.bin");

  /** What undoing a candidate gained, in dB. */
  record Trial(Candidate candidate, double gain) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Lesson(float[] inputs, double gain, double lead) implements Exercise {
    @Override
    public void toSlopes(float[] outputs) {
      outputs[Judge.ODDS] =
          (float) (2 * (1 / (1 + Math.exp(-outputs[Judge.ODDS])) - (gain > IMPROVED ? 1 : 0)));
      outputs[Judge.GAIN] = (float) Math.tanh((outputs[Judge.GAIN] - gain) / ERROR) / 2;
      outputs[Judge.LEAD] = (float) Math.tanh((outputs[Judge.LEAD] - lead) / ERROR);
    }
  }

  @Override
  public Integer call() throws IOException {
    List<Image> photographs = new ArrayList<>(DataSet.read(data.resolve("tuning")).values());
    DataSet.read(data.resolve("photographs")).values().stream()
        .limit(PHOTOGRAPHS)
        .forEach(photographs::add);
    BlurWorld world = new BlurWorld(photographs);
    Map<String, Image> shaken = DataSet.read(data.resolve("shake"));
    List<List<Trial>> real =
        shaken.keySet().parallelStream()
            .filter(name -> name.endsWith("-blurred"))
            .map(
                name ->
                    trials(
                        Objects.requireNonNull(shaken.get(name)),
                        Objects.requireNonNull(shaken.get(name.replace("blurred", "truth")))))
            .toList();
    List<List<Trial>> cases = new ArrayList<>();
    Collections.nCopies(REAL_WEIGHT, real).forEach(cases::addAll);
    cases.addAll(
        IntStream.range(0, count + count / FURTHER)
            .parallel()
            .mapToObj(seed -> drawn(world, seed, count))
            .map(drawn -> trials(drawn.picture(), drawn.truth()))
            .toList());
    Trainer.write(fitted(cases), output);
    return 0;
  }

  /** The further cases are of the two kinds that are hardest to judge. */
  static BlurredCase drawn(BlurWorld world, int seed, int count) {
    if (seed < count) {
      return world.any(seed);
    }
    return seed % 5 < 2 ? world.print(seed) : world.night(seed);
  }

  private static List<Trial> trials(Image picture, Image truth) {
    double before = Math.min(CaseBenchmark.CLEAN, Camera.alignedPsnr(picture, truth, 5));
    return Retrial.of(picture, Preset.FAST).stream()
        .map(
            outcome ->
                new Trial(
                    outcome.candidate(),
                    Math.min(CaseBenchmark.CLEAN, Camera.alignedPsnr(outcome.result(), truth, 6))
                        - before))
        .toList();
  }

  static List<Network> fitted(List<List<Trial>> cases) {
    Whitening whitening =
        new Whitening(cases.stream().flatMap(List::stream).map(JudgeFit::withConstant).toList());
    List<Lesson> lessons = new ArrayList<>();
    for (List<Trial> trials : cases) {
      double best = trials.stream().mapToDouble(Trial::gain).reduce(0, Math::max);
      for (Trial trial : trials) {
        double gain = Math.max(WORST, trial.gain);
        lessons.add(
            new Lesson(whitening.apply(withConstant(trial)), gain, Math.max(WORST, gain - best)));
      }
    }
    Trainer.Plan plan = new Trainer.Plan(List.of(HIDDEN), Judge.LEAD + 1, JITTER, DECAY);
    return IntStream.range(0, NETWORKS)
        .mapToObj(
            seed -> {
              List<float[][]> layers =
                  new ArrayList<>(
                      new Trainer(plan, lessons.get(0).inputs.length, seed)
                          .fit(random -> lessons.get(random.nextInt(lessons.size())), STEPS));
              layers.set(0, whitening.before(layers.get(0)));
              return new Network(layers);
            })
        .toList();
  }

  private static float[] withConstant(Trial trial) {
    float[] inputs = Arrays.copyOf(trial.candidate.inputs(), trial.candidate.evidence().size() + 1);
    inputs[inputs.length - 1] = 1;
    return inputs;
  }
}
