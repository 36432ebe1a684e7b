#include "libraries/dft.h"

namespace standin {

Dft::Dft(size_t length) : chirp_(length) {
  size_t padded = 1;
  while (padded < 2 * length - 1) padded *= 2;
  for (size_t k = 0; k < padded / 2; k++)
    twiddles_.push_back(std::polar(1.0, -2 * M_PI * k / padded));
  filterSpectrum_.resize(padded);
  for (size_t k = 0; k < length; k++) {
    chirp_[k] = std::polar(1.0, -M_PI * (k * k % (2 * length)) / length);
    filterSpectrum_[k] = filterSpectrum_[(padded - k) % padded] = std::conj(chirp_[k]);
  }
  forwardPowerOfTwo(filterSpectrum_);
}

// Stockham's form, which needs no bit reversal.
void Dft::forwardPowerOfTwo(Signal& x) const {
  Signal y(x.size());
  size_t half = x.size() / 2;
  for (size_t stride = 1; stride <= half; stride *= 2) {
    for (size_t start = 0; start < half; start += stride) {
      for (size_t i = start; i < start + stride; i++) {
        y[start + i] = x[i] + x[i + half];
        y[start + i + stride] = (x[i] - x[i + half]) * twiddles_[start];
      }
    }
    x.swap(y);
  }
}

// Both inverse transforms here are forward ones between two conjugations.
void Dft::transform(std::complex<float>* x, size_t stride, int sign) const {
  auto oriented = [sign](std::complex<double> z) { return sign < 0 ? z : std::conj(z); };
  Signal work(filterSpectrum_.size());
  for (size_t k = 0; k < chirp_.size(); k++) work[k] = oriented(x[k * stride]) * chirp_[k];
  forwardPowerOfTwo(work);
  for (size_t k = 0; k < work.size(); k++) work[k] = std::conj(work[k] * filterSpectrum_[k]);
  forwardPowerOfTwo(work);
  for (size_t k = 0; k < chirp_.size(); k++) {
    x[k * stride] = oriented(std::conj(work[k]) * chirp_[k] / static_cast<double>(work.size()));
  }
}

}  // namespace standin
