package dev.qwsnm.internal.backend;

/**
 * The factor sign·over/under. It is 0 unless {@code over} is above the least and {@code under}
 * above 0.
 */
public record Ratio(double sign, Scalar over, Scalar under, double least) {
  double onHost() {
    double numerator = over.known().orElseThrow();
    double denominator = under.known().orElseThrow();
    return numerator > least && denominator > 0 ? sign * numerator / denominator : 0;
  }
}
