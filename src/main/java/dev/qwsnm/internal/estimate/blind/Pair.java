package dev.qwsnm.internal.estimate.blind;

/** Two planes that are filtered alike, and so go through a transform as one complex plane. */
record Pair(Grid real, Grid imaginary) {
  Pair(int width, int height) {
    this(new Grid(width, height), new Grid(width, height));
  }

  void copy(Pair source) {
    real.copy(source.real);
    imaginary.copy(source.imaginary);
  }

  /** Sets this = a·this + b·other. */
  void combine(double a, double b, Pair other) {
    real.combine(a, b, other.real);
    imaginary.combine(a, b, other.imaginary);
  }

  /** Sets this = keep·this + factors·other, part by part. */
  void addProduct(float keep, Pair factors, Pair other) {
    real.addProduct(keep, factors.real, other.real);
    imaginary.addProduct(keep, factors.imaginary, other.imaginary);
  }

  void scale(Grid factors) {
    real.addProduct(0, factors, real);
    imaginary.addProduct(0, factors, imaginary);
  }

  double dot(Pair other) {
    return real.dot(other.real) + imaginary.dot(other.imaginary);
  }

  /** Multiplies by another as complex numbers, or with a sign of −1 by its conjugate. */
  void multiply(Pair other, float sign) {
    for (int y = 0; y < real.height(); y++) {
      multiply(real.row(y), imaginary.row(y), other.real.row(y), other.imaginary.row(y), sign);
    }
  }

  private static void multiply(
      float[] real, float[] imaginary, float[] cosines, float[] sines, float sign) {
    for (int x = 0; x < real.length; x++) {
      float sine = sign * sines[x];
      float a = real[x];
      real[x] = a * cosines[x] - imaginary[x] * sine;
      imaginary[x] = a * sine + imaginary[x] * cosines[x];
    }
  }

  /** Sets a plane to the squared magnitudes. */
  void powerInto(Grid power) {
    power.addProduct(0, real, real);
    power.addProduct(1, imaginary, imaginary);
  }
}
