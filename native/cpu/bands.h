// The middle of each Fourier step: a band is transformed along the rows, filtered and transformed
// back while it is in the cache.
#pragma once

#include "mixing.h"
#include "qfft.h"

namespace {

// As in Transforms.java.
enum class FourierStep : Index { kConvolve, kSolve, kMisfit };

// level·‖D‖² + gradient·‖∇D‖², with the second difference's response at each point of a
// transformed row, and in each lane of each band.
struct SpectralPenalty {
  double level;
  double gradient;
  double chroma;
  const float* across;
  const float* down;
};

// The items are bands. The result is scaled for the inverse transform of the columns.
struct FilterBands {
  Spectrum spectrum;
  LineFft across;
  Spectrum kernel;
  FourierStep step;
  const Complex* observed;  // Laid out as the spectrum. Only the X step reads it.
  SpectralPenalty penalty;

  void run(Task& task) const {
    Complex* room = across.takeRoom(task);
    if (!fits(task)) return;
    const Index width = across.length;
    const Index channels = spectrum.shape.channels;
    for (Index band = task.from; band < task.to; band++) {
      Complex* lines = spectrum.band(band);
      for (Index c = 0; c < channels; c++) {
        const Complex* next = c + 1 < channels ? lines + (c + 1) * width : kernel.band(band);
        across.forward(lines + c * width, room, {next, width});
      }
      filter(band);
      const Index following = band + 1 < task.to ? width : 0;
      for (Index c = 0; c < channels; c++) {
        across.inverse(lines + c * width, room, {spectrum.band(band + 1), c == 0 ? following : 0});
      }
    }
  }

  void filter(Index band) const {
    if (kernel.shape.channels > 1) {
      filterWith<QuaternionTransfer>(band);
    } else if (spectrum.shape.channels > 1) {
      filterWith<RealTransfer<3>>(band);
    } else {
      filterWith<RealTransfer<1>>(band);
    }
  }

  template <class Transfer>
  void filterWith(Index band) const {
    switch (step) {
      case FourierStep::kConvolve:
        return filterPoints<Transfer, FourierStep::kConvolve>(band);
      case FourierStep::kSolve:
        return filterPoints<Transfer, FourierStep::kSolve>(band);
      case FourierStep::kMisfit:
        return filterPoints<Transfer, FourierStep::kMisfit>(band);
    }
  }

  template <class Transfer, FourierStep kStep>
  OUT_OF_LINE void filterPoints(Index band) const {
    using Value = typename Transfer::Value;
    const Index width = across.length;
    const auto scale = static_cast<float>(0.5 / static_cast<double>(width * spectrum.shape.height));
    const auto gradient = static_cast<float>(penalty.gradient);
    const auto chroma = static_cast<float>(penalty.chroma);
    const Floats level =
        static_cast<float>(penalty.level) + gradient * load(penalty.down + band * kLanes);
    const Complex* parts = kernel.band(band);
    Complex* points = spectrum.band(band);
    for (Index x = 0; x < width; x++) {
      const Transfer a = {decltype(a.parts)::read(parts + x, width)};
      const Floats weight = level + gradient * penalty.across[x];
      const Weights weights = {weight, chroma * weight};
      Value v = Value::read(points + x, width);
      if constexpr (kStep == FourierStep::kConvolve) {
        v = a.times(v);
      } else if constexpr (kStep == FourierStep::kSolve) {
        // X = V + (AᴴA + P)⁻¹·Aᴴ·(Y − A·V)
        const Value y = Value::read(observed + (points - spectrum.points) + x, width);
        v = v + a.invert(y - a.times(v), weights);
      } else {
        v = a.misfit(v, weights);
      }
      UNROLL for (int c = 0; c < Transfer::kChannels; c++) points[c * width + x] = scale * v.of[c];
    }
  }
};

}  // namespace
