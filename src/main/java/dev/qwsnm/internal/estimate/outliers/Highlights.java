package dev.qwsnm.internal.estimate.outliers;

import dev.qwsnm.internal.backend.Psf;
import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.Pixels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The surroundings of overexposed lights, which do not count as data.
 *
 * @param spill the pixels that such light reaches
 * @param kept those of them that stay as they are
 * @param lamps as in {@link Kept}
 */
record Highlights(BitSet spill, BitSet kept, Map<Integer, Integer> lamps) {
  /** With a larger share of samples on the rims of clipped areas, white is the paper of a text. */
  private static final double RARE = 0.005;

  private static final int WIDEST_RIM = 16;

  /** Looks at the clipped samples that have a neighbour which is not. */
  static Highlights of(int[] rim, Raster image, Region frame, Sharpness limits) {
    Highlights found = new Highlights(new BitSet(), new BitSet(), new HashMap<>());
    if (rim.length == 0) {
      return found;
    }
    Shape shape = image.shape();
    Psf psf = limits.psf();
    Overexposure test = new Overexposure(image, frame, psf, limits.ceiling(), limits.sigma());
    BitSet likely = new BitSet();
    BitSet sure = new BitSet();
    for (int sample : rim) {
      if (test.isAt(sample, true)) {
        sure.set(sample / shape.channels());
      } else if (rim.length < RARE * shape.samples() && test.isAt(sample, false)) {
        likely.set(sample / shape.channels());
      }
    }
    likely.or(sure);
    int side = psf.longerSide();
    BitSet edges = new BitSet();
    for (int[] group : Pixels.pieces(Pixels.grown(likely, shape, 1 + side / 4), shape)) {
      Region box = Pixels.box(group, shape);
      if (Math.max(box.width(), box.height()) <= 2 * side + WIDEST_RIM) {
        found.add(
            Lamp.in(box, image, limits.ceiling(), psf),
            group,
            Arrays.stream(group).anyMatch(sure::get));
      } else {
        Arrays.stream(group).filter(sure::get).forEach(edges::set);
      }
    }
    found.kept.or(Pixels.grown(edges, shape, Math.min(WIDEST_RIM, 1 + side / 2)));
    found.spill.or(found.kept);
    return found;
  }

  private void add(Lamp lamp, int[] group, boolean sure) {
    Arrays.stream(lamp.spill()).forEach(spill::set);
    Arrays.stream(group).forEach(spill::set);
    if (lamp.certain() && sure) {
      Arrays.stream(lamp.source()).forEach(pixel -> lamps.put(pixel, lamp.brightest()));
    } else {
      Arrays.stream(lamp.spill()).forEach(kept::set);
      Arrays.stream(group).forEach(kept::set);
    }
  }
}
