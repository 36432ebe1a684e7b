package dev.qwsnm.internal.estimate.blur;

import dev.qwsnm.internal.backend.Multiples;
import dev.qwsnm.internal.backend.PlaneFft;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.model.Observation;
import dev.qwsnm.internal.model.ToneCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A few well-textured parts of a picture. They stand for it, so the cost does not grow with it. */
public final class Windows {
  /** The side of the largest kernel that a search should be able to find. */
  public static final int FOR_A_SEARCH = 128;

  private static final int USUAL_SIDE = 256;
  private static final int LARGEST_SIDE = 1024;
  private static final int SMALLEST_SIDE = 32;
  private static final int MOST_PIXELS = 3 * USUAL_SIDE * USUAL_SIDE;
  private static final int CANDIDATES_A_SIDE = 7;
  private static final int PROBES_A_SIDE = 24;

  private final List<Window> windows;
  private final PlaneFft fft;
  private final Map<ToneCurve, Spectrum> spectra = new HashMap<>();

  private Windows(List<Window> windows, PlaneFft fft) {
    this.windows = windows;
    this.fft = fft;
  }

  /** Chooses windows in which a kernel of the given side shows. */
  public static Windows of(Observation picture, int kernelSide) {
    Region frame = picture.frame();
    int side = Math.min(LARGEST_SIDE, Math.max(USUAL_SIDE, Multiples.roundUp(4 * kernelSide, 128)));
    int width = evenSide(side, frame.width());
    int height = evenSide(side, frame.height());

    List<Region> chosen = new ArrayList<>();
    if (Math.min(width, height) >= SMALLEST_SIDE) {
      for (Region candidate : byTexture(picture, frame, width, height)) {
        if ((chosen.isEmpty() || (chosen.size() + 1) * width * height <= MOST_PIXELS)
            && chosen.stream().allMatch(other -> areApart(candidate, other))) {
          chosen.add(candidate);
        }
      }
    }
    return new Windows(
        chosen.stream().map(region -> new Window(picture.tile(region, 1))).toList(),
        new PlaneFft(Math.max(1, width), Math.max(1, height)));
  }

  /** A multiple of 16 transforms fast. */
  private static int evenSide(int wanted, int room) {
    return Math.min(wanted, room / 16 * 16);
  }

  private static boolean areApart(Region a, Region b) {
    return Math.abs(a.left() - b.left()) >= a.width() / 3
        || Math.abs(a.top() - b.top()) >= a.height() / 3;
  }

  private static List<Region> byTexture(Observation picture, Region frame, int width, int height) {
    record Scored(Region region, double texture) {}
    List<Scored> all = new ArrayList<>();
    for (int top : starts(frame.top(), frame.height(), height)) {
      for (int left : starts(frame.left(), frame.width(), width)) {
        Region region = new Region(left, top, width, height);
        all.add(new Scored(region, texture(picture, region)));
      }
    }
    return all.stream()
        .filter(scored -> scored.texture > 0)
        .sorted(Comparator.comparingDouble(scored -> -scored.texture))
        .map(Scored::region)
        .toList();
  }

  private static int[] starts(int from, int length, int side) {
    int count = Math.min(CANDIDATES_A_SIDE, 1 + (length - side) / (side / 3));
    return IntStream.range(0, count)
        .map(
            i ->
                from
                    + (count == 1
                        ? (length - side) / 2
                        : (int) ((long) i * (length - side) / (count - 1))))
        .toArray();
  }

  /** Sums differences over a few pixels in the window's middle, less where samples are not data. */
  private static double texture(Observation picture, Region region) {
    int n = picture.shape().channels();
    int stride = picture.shape().width() * n;
    float[] samples = picture.samples().samples();
    double sum = 0;
    double usable = 0;
    for (int probe = 0; probe < PROBES_A_SIDE * PROBES_A_SIDE; probe++) {
      int x = region.left() + (probe % PROBES_A_SIDE + 4) * region.width() / (PROBES_A_SIDE + 8);
      int y = region.top() + (probe / PROBES_A_SIDE + 4) * region.height() / (PROBES_A_SIDE + 8);
      int at = y * stride + x * n + n / 2;
      BitSet unseen = picture.trust().unseen();
      if (samples[at] < picture.trust().ceiling()
          && !unseen.get(at)
          && !unseen.get(at + 3 * n)
          && !unseen.get(at + 3 * stride)) {
        sum +=
            Math.abs(samples[at + 3 * n] - samples[at])
                + Math.abs(samples[at + 3 * stride] - samples[at]);
        usable++;
      }
    }
    return sum * Math.pow(usable / (PROBES_A_SIDE * PROBES_A_SIDE), 8);
  }

  /** Returns whether the picture is too small or too plain to have a spectrum. */
  public boolean isEmpty() {
    return windows.isEmpty();
  }

  /** Returns whether a window has no room between its clipped or unseen areas. */
  public boolean areCrowded() {
    return windows.stream().anyMatch(Window::isCrowded);
  }

  List<Window> all() {
    return windows;
  }

  PlaneFft fft() {
    return fft;
  }

  /** Returns the power after a tone curve, on the scale where noise is as strong as before it. */
  public synchronized Spectrum spectrum(ToneCurve curve) {
    return spectra.computeIfAbsent(curve, this::measure);
  }

  private Spectrum measure(ToneCurve curve) {
    double tapers = windows.stream().mapToDouble(Window::energy).sum();
    double energy =
        curve.isNone()
            ? tapers
            : windows.stream()
                .flatMapToDouble(window -> Arrays.stream(window.noiseGain(curve)))
                .sum();
    double[] power = new double[fft.pixels()];
    for (Window window : windows) {
      double[] transform =
          fft.forward(window.tapered(window.luma(value -> curve.light((float) value))));
      for (int k = 0; k < power.length; k++) {
        power[k] += PlaneFft.power(transform, k) / energy;
      }
    }
    return new Spectrum(fft, power, tapers);
  }
}
