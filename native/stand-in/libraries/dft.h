// The discrete Fourier transform of any length, in O(n log n).
#pragma once

#include <complex>
#include <vector>

namespace standin {

// Bluestein's method. As jk = (j² + k² - (k - j)²) / 2, the transform is a convolution with a
// chirp, and that can be padded to a power of two.
class Dft {
 public:
  explicit Dft(size_t length);

  // In place, X[k] = sum of x[j] exp(sign 2 pi i j k / length), with no scaling either way.
  void transform(std::complex<float>* x, size_t stride, int sign) const;

 private:
  using Signal = std::vector<std::complex<double>>;

  void forwardPowerOfTwo(Signal& x) const;

  Signal chirp_;
  Signal twiddles_;
  Signal filterSpectrum_;
};

}  // namespace standin
