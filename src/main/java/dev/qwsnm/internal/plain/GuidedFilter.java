package dev.qwsnm.internal.plain;

import dev.qwsnm.internal.backend.Guidance;

/**
 * The guided filter Pᵀ·P·(Pᵀ·P + λ·I)⁻¹ of the guide's centred group P. With L·Lᵀ the smaller Gram
 * matrix plus λ·I, it is Wᵀ·W for W = L⁻¹·P if P is wide, and I − Wᵀ·W for W = √λ·L⁻¹ if not.
 */
final class GuidedFilter implements Averaging.Filter {
  /** As a share of the Gram matrix's trace. A smaller λ would be lost in its rounding. */
  private static final double LEAST_RIDGE = 1e-6;

  private final float[] image;
  private final Guidance guidance;

  GuidedFilter(float[] image, Guidance guidance) {
    this.image = image;
    this.guidance = guidance;
  }

  @Override
  public Averaging.Filtered apply(Patches patches, int[] corners) {
    float[][] guide = patches.read(Samples.of(guidance.guide()), corners);
    float[] centre = Patches.mean(guide);
    float[][] real = patches.realForm(Patches.shift(guide, -1, centre));
    float[][] gram = Matrices.gram(real);
    double least = LEAST_RIDGE * Matrices.trace(gram) + Float.MIN_NORMAL;
    float ridge = (float) Math.max(guidance.variance() * corners.length, least);
    boolean wide = Matrices.isWide(real);
    float[][] w = wide ? real : diagonal(gram.length, (float) Math.sqrt(ridge));
    Matrices.whiten(w, gram, ridge);

    float[][] rows = patches.read(image, corners);
    Matrices.scale(centre, (float) guidance.guideShare());
    Matrices.add(centre, (float) (1 - guidance.guideShare()), Patches.mean(rows));
    Patches.shift(rows, -1, centre);
    float[][] filtered = Matrices.product(Matrices.product(rows, Matrices.transposed(w)), w);
    double trace = Matrices.sumOfSquares(w);
    if (!wide) {
      for (int member = 0; member < rows.length; member++) {
        Matrices.add(rows[member], -1, filtered[member]);
      }
      filtered = rows;
      trace = gram.length - trace;
    }
    return new Averaging.Filtered(
        corners, Patches.shift(filtered, 1, centre), patches.weight(trace));
  }

  private static float[][] diagonal(int order, float value) {
    float[][] matrix = new float[order][order];
    for (int i = 0; i < order; i++) {
      matrix[i][i] = value;
    }
    return matrix;
  }
}
