package dev.qwsnm.internal.solve.preset;

import java.util.OptionalDouble;

/**
 * How the noise level t falls in a deblurring, and its penalty ρ = β/λ grows.
 *
 * @param firstLevel t in the first pass, in units of σ
 * @param lastLevel t in the last pass
 * @param firstCoupling ρ·(t/σ)² in the first X step
 * @param lastCoupling ρ·(t/σ)² in the last X step
 * @param rho the first ρ, in place of the one that the coupling gives
 * @param mu the growth of ρ per iteration, in place of the one that the couplings give
 */
record Continuation(
    double firstLevel,
    double lastLevel,
    double firstCoupling,
    double lastCoupling,
    OptionalDouble rho,
    OptionalDouble mu) {
  static Continuation read(Column column) {
    return new Continuation(
        column.get("first_level"),
        column.get("last_level"),
        column.get("first_coupling"),
        column.get("last_coupling"),
        column.optional("rho"),
        column.optional("mu"));
  }
}
