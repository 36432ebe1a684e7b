package dev.qwsnm.internal.estimate.blind;

import java.util.List;

/** How a free kernel is fitted. Each way fails on some pictures, and seldom on the same ones. */
enum Temper {
  /** It finds thin and broken paths, and may take up the scene's long edges as haze. */
  BOLD(List.of(new Start(11, 0.7), new Start(7, 0.9)), 0.88, 0.02, 0.003),

  /**
   * It listens to the high frequencies alone, in which a scene is less correlated, and charges more
   * for faint weights.
   */
  CAREFUL(List.of(new Start(8, 1.05)), 1.05, 0.05, 0.005);

  /**
   * A way to begin.
   *
   * @param side the longest side of the kernel at the smallest level
   * @param doubt how much the gradients' uncertainty counts; more gives a wider kernel
   */
  record Start(int side, double doubt) {}

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  final List<Start> starts;

  /** As {@link Start#doubt}, once a start has won. */
  final double lastDoubt;

  /** A weight is penalised if those around it are under this share of the peak. */
  final double faint;

  /** That penalty is this share of the peak, plus some of a weight's noise. */
  final double penalty;

  Temper(List<Start> starts, double lastDoubt, double faint, double penalty) {
    this.starts = starts;
    this.lastDoubt = lastDoubt;
    this.faint = faint;
    this.penalty = penalty;
  }
}
