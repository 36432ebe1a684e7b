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
import org.jspecify.annotations.Nullable;

/**
 * One model of the noise for each channel of a stack, so that its planes are treated alike. It is
 * the median of a few planes, which are read one at a time.
 */
final class SharedNoise {
  static final SharedNoise NONE = new SharedNoise(new ChannelOrder(1, 1), Map.of());

  private static final int SAMPLED_PLANES = 5;

  /** A plane keeps its own model if its level is this many times the shared one, or the reverse. */
  private static final double APART = 1.5;

  /** What the planes that share a model have in common. */
  private record Kind(long channel, int band, Shape shape, Depth depth) {
    static Kind of(long channel, int band, Picture plane) {
      return new Kind(channel, band, Images.raster(plane.colour()).shape(), plane.depth());
    }
  }

  /** A plane's own noise, and its mean on the 0–255 scale. */
  private record Measure(NoiseLevel noise, double brightness) {
    static Measure of(Picture plane) {
      float[] samples = plane.colour().samples();
      Image alpha = plane.alpha();
      int channels = plane.colour().channels();
      double mean =
          IntStream.range(0, samples.length)
              .filter(i -> alpha == null || alpha.samples()[i / channels] > 0)
              .mapToDouble(i -> samples[i])
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      return new Measure(NoiseLevel.estimate(plane.described()), 255 * mean);
    }

    double level() {
      return noise.sigmaAt(brightness);
    }

    /** Photon noise follows the brightness, so both models are read at this plane's. */
    boolean fits(NoiseLevel shared) {
      double other = shared.sigmaAt(brightness);
      return noise.sigma() == 0 || Math.max(level(), other) <= APART * Math.min(level(), other);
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
    measures.forEach((kind, planes) -> median(planes).ifPresent(model -> models.put(kind, model)));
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
  private static Optional<NoiseLevel> median(List<Measure> planes) {
    List<Measure> noisy =
        planes.stream()
            .filter(plane -> plane.noise.sigma() > 0)
            .sorted(Comparator.comparingDouble(Measure::level))
            .toList();
    return noisy.size() < 2
        ? Optional.empty()
        : Optional.of(noisy.get((noisy.size() - 1) / 2).noise);
  }

  /** Returns the model that a plane takes from the stack, or null if it keeps its own. */
  @Nullable NoiseLevel modelFor(Picture plane, int page, int band) {
    NoiseLevel shared = models.get(Kind.of(order.channelOf(page), band, plane));
    return shared != null && Measure.of(plane).fits(shared) ? shared : null;
  }
}
