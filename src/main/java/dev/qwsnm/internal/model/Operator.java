package dev.qwsnm.internal.model;

/** The A of y = weights ⊙ A·x + noise. Each task has one. */
public sealed interface Operator permits Operator.Identity, Blur, Reduction {
  /** Returns how many times as wide and high x is as y. */
  default int scale() {
    return 1;
  }

  /** A·x = x. */
  enum Identity implements Operator {
    /** The samples of weight 0 are faults, or are hidden. */
    DENOISING,
    /** They are what the user wants filled. */
    INPAINTING
  }
}
