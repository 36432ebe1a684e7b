package dev.qwsnm.internal.solve;

import dev.qwsnm.internal.backend.Raster;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Workers;
import dev.qwsnm.internal.model.Kept;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.model.Observation;
import java.util.BitSet;

/** Fills the unseen samples. If the others have noise, it is removed too. */
final class Inpainting implements Solver {
  /** With a smaller share missing, the filled picture is denoised like any other. */
  private static final double FEW = 0.15;

  /** The most that the preset's iterations are multiplied by, when few pixels are seen. */
  private static final double MOST_EFFORT = 3;

  private final Observation y;
  private final double sigma;
  private final Loop loop;

  Inpainting(Observation y, Method method, Workers workers) {
    this.y = y;
    sigma = method.strength() * y.noise().middle();
    double missing = (double) y.scene().hidden().cardinality() / y.shape().pixels();
    double effort = Math.max(1, Math.min(MOST_EFFORT, 0.5 / (1 - missing)));
    Loop filling =
        MaskStep.loop(
            method.recipes("inpaint").longer(effort),
            method.layout().on(y.shape()),
            y.scene().brightness(),
            sigma);
    loop =
        sigma > 0 && missing < FEW
            ? new Denoising(y, method, workers).loop().after(filling.endingWith(MaskStep::keepSeen))
            : filling;
  }

  @Override
  public Loop loop() {
    return loop;
  }

  @Override
  public boolean changes(Region core) {
    return sigma > 0 || Marks.areIn(y.trust().unseen(), y.shape(), core);
  }

  /** Without noise, the pixels that were seen keep their exact values. */
  @Override
  public void correct(Raster result) {
    if (sigma == 0) {
      BitSet seen = (BitSet) y.scene().hidden().clone();
      seen.flip(0, y.shape().pixels());
      new Kept(seen).copy(y.samples(), result);
    }
  }
}
