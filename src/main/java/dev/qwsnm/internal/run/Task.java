package dev.qwsnm.internal.run;

import dev.qwsnm.internal.estimate.BlurAnalysis;
import dev.qwsnm.internal.estimate.BlurHints;
import dev.qwsnm.internal.estimate.Estimate;
import dev.qwsnm.internal.estimate.Examination;
import dev.qwsnm.internal.estimate.HoleAnalysis;
import dev.qwsnm.internal.estimate.blur.Family;
import dev.qwsnm.internal.model.NamedKernel;
import dev.qwsnm.internal.model.Operator;
import dev.qwsnm.internal.model.Reduction;
import java.util.BitSet;
import java.util.function.Function;

/**
 * What is asked of a picture.
 *
 * @param estimate leads from the picture to its observation, whose operator chooses the solver
 * @param holes the pixels to fill
 * @param mixesColours whether the operator does, so that a grey picture may not stay grey
 * @param searchShare the share of the progress that the estimate takes
 */
public record Task(
    Function<Examination, Estimate> estimate,
    BitSet holes,
    boolean mixesColours,
    double searchShare) {

  private static final double KERNEL_SEARCH_SHARE = 0.3;

  private static Task of(Function<Examination, Estimate> estimate) {
    return new Task(estimate, new BitSet(), false, 0);
  }

  public static Task denoise() {
    return of(picture -> picture.noisy(Operator.Identity.DENOISING));
  }

  public static Task deblur(NamedKernel kernel, BlurHints hints) {
    return new Task(
        picture -> new BlurAnalysis(picture, hints).with(kernel),
        new BitSet(),
        !kernel.psf().isReal(),
        0);
  }

  /** Fits the numbers of a shape of kernel. */
  public static Task deblur(Family family, BlurHints hints) {
    return of(picture -> new BlurAnalysis(picture, hints).fitting(family));
  }

  public static Task deblurBlind(BlurHints hints) {
    return new Task(
        picture -> new BlurAnalysis(picture, hints).finding(),
        new BitSet(),
        false,
        KERNEL_SEARCH_SHARE);
  }

  /** Fills some pixels, which a mask marks or else are no numbers. */
  public static Task inpaint(BitSet holes, boolean masked) {
    return new Task(picture -> HoleAnalysis.of(picture, holes, masked), holes, false, 0);
  }

  public static Task upscale(Reduction reduction) {
    return of(picture -> picture.noisy(reduction));
  }
}
