package dev.qwsnm.internal.engine.preset;

import java.util.Locale;

/** The numbers that make a recipe. A preset's table names them in lower case. */
public enum Constant {
  /** The Schatten exponent. */
  P,
  /** The side of a patch, w. */
  PATCH,
  /** The patches in a group, M. */
  GROUP,
  /** The reach of the search, R. */
  WINDOW,
  /** The spacing of key patches. */
  STEP,
  /** The weight of chroma in matching. */
  MATCH_CHROMA,
  /** A candidate d pixels from the key is further by this many thousandths of (w·σ·d)². */
  NEARNESS(0),
  /** The patches over a key's pixels at which it needs no group; 0 gives every key one. */
  COVER(0),
  /** How much less the rim of a patch counts in the average. */
  TAPER(0),
  /** The factor on chroma during a shrinkage pass. */
  CHROMA_GAIN(1),
  /** The number of shrinkage passes, K. */
  ITERATIONS,
  /** How many passes use one matching. */
  REMATCH_EVERY,
  /** τ = σ·√(c·√M) in the stacked layout. It takes the place of {@link #EDGE}. */
  C,
  /** τ as a share of the largest singular value of pure noise. */
  EDGE,
  /** 1 if groups of low rank count for more in the average, or 0. */
  RANK_WEIGHTED(1),
  /** The factor on τ in the quaternion layout, beyond the ratio of the noise edges. */
  QUATERNION(1),
  /** The same factor for a single channel. */
  PER_CHANNEL(1),

  /** Denoising: how much M falls at each rematch, as a share of the first M. */
  GROUP_FALL(0),
  /** Denoising: the factor on τ after the first pass, γ. */
  GAMMA,
  /** Denoising: the share of what was removed that is added back before a pass. */
  FEEDBACK(0),
  /**
   * The guided pass's variance in units of σ², or of the last t². Without it denoising has no such
   * pass.
   */
  GUIDED_VARIANCE,
  /** The share of the estimate's mean patch in the guided pass's centre. */
  GUIDED_SHARE,
  /** Denoising: how far the guide goes on past the estimate, away from Y. */
  GUIDED_OVERSHOOT(0),
  /** w in the guided pass. */
  GUIDED_PATCH,
  /** M in the guided pass. */
  GUIDED_GROUP,
  /** The step in the guided pass. */
  GUIDED_STEP,
  /** R in the guided pass. */
  GUIDED_WINDOW,
  /** The weight of chroma in the guided pass's matching. */
  GUIDED_MATCH_CHROMA,
  /** The nearness in the guided pass. */
  GUIDED_NEARNESS,
  /** The cover in the guided pass. */
  GUIDED_COVER,
  /** The taper in the guided pass. */
  GUIDED_TAPER,
  /**
   * Denoising: the variance of a guided pass at half the size. Without it there is no such pass.
   */
  COARSE_VARIANCE,
  /** Denoising: the share of that pass's change that the result takes. */
  COARSE_SHARE,

  /** Deblurring: the noise level t of the first pass, in units of σ. */
  FIRST_LEVEL,
  /** Deblurring: t in the last pass. */
  LAST_LEVEL,
  /** Deblurring: ρ·(t/σ)² in the first X step. */
  FIRST_COUPLING,
  /** Deblurring: ρ·(t/σ)² in the last X step. */
  LAST_COUPLING,
  /** Deblurring: the first ρ = β/λ, in place of the one that the coupling gives. */
  RHO,
  /** Deblurring: the growth of ρ per iteration, in place of the one that the couplings give. */
  MU,
  /** Deblurring: the iterations with a guided pass that follow those with a shrinkage pass. */
  GUIDED_ITERATIONS(0),
  /** Deblurring: their ρ, as a share of the last one before them. */
  GUIDED_RHO,
  /** Deblurring: how many times higher chroma's ρ is. */
  CHROMA_RHO,

  /** Deblurring: the share of X − Z that the multiplier takes up; 1 in plain ADMM. */
  MULTIPLIER(0),
  /** Deblurring: how far the X step's prior runs ahead along the last change of Z. */
  MOMENTUM(0),
  /** Deblurring: the gradient penalty of a Tikhonov start. Without it the start is Y. */
  START_GRADIENT,
  /** Deblurring: how many times higher that penalty is for chroma. */
  START_CHROMA,
  /** Deblurring: the conjugate-gradient steps on an unseen margin, at the start. */
  FIRST_MARGIN_STEPS,
  /** Deblurring: those in each later iteration. */
  MARGIN_STEPS;

  private final double whenAbsent;

  Constant() {
    this(Double.NaN);
  }

  Constant(double whenAbsent) {
    this.whenAbsent = whenAbsent;
  }

  /** Returns the value in a table that leaves this constant out, or NaN if it has none. */
  double whenAbsent() {
    return whenAbsent;
  }

  /** Returns the name that a table uses. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
