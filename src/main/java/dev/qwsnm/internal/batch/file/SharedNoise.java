package dev.qwsnm.internal.batch.file;

import dev.qwsnm.Image;
import dev.qwsnm.NoiseLevel;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.metadata.ChannelOrder;
import dev.qwsnm.internal.quality.Images;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One model of the noise for each channel of a stack, so that its planes are treated alike. It is
 * that of the plane which agrees best with a few others. They are read one at a time.
 */
final class SharedNoise {
  static final SharedNoise NONE = new SharedNoise(new ChannelOrder(1, 1), Map.of());

  private static final int SAMPLED_PLANES = 5;

  /** A plane keeps its own model if its level is this many times the shared one, or the reverse. */
  private static final double APART = 1.5;

  private static final int PROBES = 10_007;

  /** What the planes that share a model have in common. */
  private record Kind(long channel, int band, Shape shape, Depth depth) {
    static Kind of(long channel, int band, Picture plane) {
      return new Kind(channel, band, Images.raster(plane.colour()).shape(), plane.depth());
    }
  }

  /** The noise that a plane is restored under, and whether that is its stack's. */
  record Choice(NoiseLevel noise, boolean shared) {}

  /** A plane's own noise, and its dark, its middle and its bright samples on the 0–255 scale. */
  private record Measure(NoiseLevel noise, List<Double> brightnesses) {
    static Measure of(Picture plane) {
      float[] samples = plane.colour().samples();
      Image alpha = plane.alpha();
      int channels = plane.colour().channels();
      double[] rising =
          LongStream.range(0, PROBES)
              .mapToInt(probe -> (int) (probe * samples.length / PROBES))
              .filter(i -> alpha == null || alpha.samples()[i / channels] > 0)
              .mapToDouble(i -> 255.0 * samples[i])
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      return new Measure(
          NoiseLevel.estimate(plane.described()),
          Stream.of(0.25, 0.6, 0.97)
              .map(share -> rising.length == 0 ? 0 : rising[(int) (share * rising.length)])
              .toList());
    }

    /**
     * Returns the mean logarithm of the ratio between this plane's levels and another model's.
     * Noise may follow the brightness, so both are read at this plane's.
     */
    double distanceTo(NoiseLevel other) {
      double floor = noise.sigma() / 4;
      return brightnesses.stream()
          .mapToDouble(
              value ->
                  Math.abs(
                      Math.log(
                          Math.max(floor, other.sigmaAt(value))
                              / Math.max(floor, noise.sigmaAt(value)))))
          .average()
          .orElseThrow();
    }
  }

  private final ChannelOrder order;
  private final Map<Kind, NoiseLevel> models;

  private SharedNoise(ChannelOrder order, Map<Kind, NoiseLevel> models) {
    this.order = order;
    this.models = models;
  }

  static SharedNoise of(OpenFile stack) throws IOException {
    if (stack.count() == 1) {
      return NONE;
    }
    ChannelOrder order = orderOf(stack.pages().read(0));
    Map<Kind, List<Measure>> measures = new HashMap<>();
    for (int page : sampledPages(stack.count(), order)) {
      List<Picture> bands = stack.pages().read(page);
      for (int band = 0; band < bands.size(); band++) {
        measures
            .computeIfAbsent(
                Kind.of(order.channelOf(page), band, bands.get(band)), kind -> new ArrayList<>())
            .add(Measure.of(bands.get(band)));
      }
    }
    Map<Kind, NoiseLevel> models = new HashMap<>();
    measures.forEach(
        (kind, planes) -> mostAgreed(planes).ifPresent(model -> models.put(kind, model)));
    return new SharedNoise(order, models);
  }

  private static ChannelOrder orderOf(List<Picture> firstPage) {
    return ChannelOrder.of(
        firstPage.get(0).metadata().description(),
        firstPage.stream().mapToInt(Picture::bands).sum());
  }

  /** Returns evenly spaced pages of each channel that has several. */
  private static List<Integer> sampledPages(int count, ChannelOrder order) {
    List<Integer> sampled = new ArrayList<>();
    for (List<Integer> pages :
        IntStream.range(0, count)
            .boxed()
            .collect(Collectors.groupingBy(order::channelOf))
            .values()) {
      int taken = pages.size() == 1 ? 0 : Math.min(SAMPLED_PLANES, pages.size());
      for (int i = 0; i < taken; i++) {
        sampled.add(pages.get((int) ((i + 0.5) * pages.size() / taken)));
      }
    }
    return sampled;
  }

  /** One noisy plane among clean ones is no reason to smooth those. */
  private static Optional<NoiseLevel> mostAgreed(List<Measure> planes) {
    List<Measure> noisy = planes.stream().filter(plane -> plane.noise.sigma() > 0).toList();
    return noisy.stream()
        .map(Measure::noise)
        .sorted(Comparator.comparingDouble(NoiseLevel::sigma))
        // Of two that agree alike, the gentler comes first.
        .min(
            Comparator.comparingLong(
                model ->
                    Math.round(
                        100 * noisy.stream().mapToDouble(plane -> plane.distanceTo(model)).sum())))
        .filter(model -> noisy.size() > 1);
  }

  /** Returns null for a plane that is in no stack with a model. */
  @Nullable Choice choose(Picture plane, int page, int band) {
    NoiseLevel shared = models.get(Kind.of(order.channelOf(page), band, plane));
    if (shared == null) {
      return null;
    }
    Measure own = Measure.of(plane);
    return own.noise.sigma() == 0 || own.distanceTo(shared) <= Math.log(APART)
        ? new Choice(shared, true)
        : new Choice(own.noise, false);
  }
}
