package dev.qwsnm.internal.estimate.noise;

import dev.qwsnm.internal.estimate.network.Network;
import dev.qwsnm.internal.estimate.network.Rows;
import dev.qwsnm.internal.estimate.network.Trainer;
import dev.qwsnm.internal.estimate.network.Whitening;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The networks that {@link Reading} applies, fitted to examples. */
@SuppressWarnings("EnumOrdinal") // The outputs are in the order of the constants.
public final class RuleFit {
  private static final int NETWORKS = 2;
  private static final Trainer.Plan PLAN =
      new Trainer.Plan(List.of(96, 80, 64), Lesson.OUTPUTS, 0.06, 0.04);

  /** The share of the lessons that are about a whole picture. */
  private static final double WHOLE = 0.45;

  private static final int WHITENED_FROM = 20_000;

  private final List<Network> networks;

  /** Shows each network every example so many times, on average. */
  public RuleFit(List<Example> examples, int rounds) {
    SplittableRandom random = new SplittableRandom(0);
    Whitening whitening =
        new Whitening(
            IntStream.range(0, WHITENED_FROM)
                .mapToObj(i -> examples.get(i % examples.size()))
                .map(example -> withConstant(Lesson.of(example, anyPart(example.parts(), random))))
                .toList());
    List<List<Lesson>> lessons =
        examples.parallelStream().map(example -> whitened(example, whitening)).toList();
    int steps = (int) ((long) rounds * examples.size() / Trainer.BATCH);
    networks =
        IntStream.range(0, NETWORKS)
            .parallel()
            .mapToObj(seed -> network(lessons, whitening, steps, seed))
            .toList();
  }

  private static int anyPart(List<?> parts, SplittableRandom random) {
    return random.nextDouble() < WHOLE ? 0 : 1 + random.nextInt(parts.size() - 1);
  }

  private static float[] withConstant(Lesson lesson) {
    return Reading.inputs(lesson.inputs(), new float[] {1});
  }

  private static List<Lesson> whitened(Example example, Whitening whitening) {
    return IntStream.range(0, example.parts().size())
        .mapToObj(part -> Lesson.of(example, part))
        .map(
            lesson ->
                new Lesson(whitening.apply(withConstant(lesson)), lesson.levels(), lesson.claims()))
        .toList();
  }

  private static Network network(
      List<List<Lesson>> lessons, Whitening whitening, int steps, int seed) {
    List<float[][]> layers =
        new ArrayList<>(
            new Trainer(PLAN, lessons.get(0).get(0).inputs().length, seed)
                .fit(
                    random -> {
                      List<Lesson> parts = lessons.get(random.nextInt(lessons.size()));
                      return parts.get(anyPart(parts, random));
                    },
                    steps));
    layers.set(0, whitening.before(layers.get(0)));
    return new Network(layers);
  }

  /** Says how far the levels of whole pictures are off, and how often a claim is wrong. */
  public String errorsOn(List<Example> examples) {
    List<Double> errors = new ArrayList<>();
    int[] wrong = new int[Reading.Claim.values().length];
    for (Example example : examples) {
      Lesson lesson = Lesson.of(example, 0);
      float[] mean = new float[Lesson.OUTPUTS];
      networks.forEach(network -> Rows.add(mean, 1f / NETWORKS, network.apply(lesson.inputs())));
      IntStream.range(0, example.clean() ? 0 : Reading.LEVELS)
          .forEach(i -> errors.add(100 * Math.abs(mean[i] - lesson.levels()[i])));
      for (Reading.Claim claim : Reading.Claim.values()) {
        wrong[claim.ordinal()] +=
            (lesson.claims()[claim.ordinal()] - 0.5) * mean[claim.output()] < 0 ? 1 : 0;
      }
    }
    errors.sort(null);
    return String.format(
        "levels off by %.1f%% in the median and %.0f%% at the ninth decile; %s wrong in %s of %d cases",
        errors.get(errors.size() / 2),
        errors.get(errors.size() * 9 / 10),
        List.of(Reading.Claim.values()),
        Arrays.toString(wrong),
        examples.size());
  }

  public void write(Path file) throws IOException {
    Trainer.write(networks, file);
  }
}
