// The orthonormal basis of the symplectic split, as in Opponent.java, and changes of colour.
#pragma once

#include "scratch.h"

namespace {

constexpr float kGrey = 0.57735027F;
constexpr float kRedGreen = 0.70710678F;
constexpr float kYellowBlue = 0.40824829F;

// Multiplies each pixel's distance from the grey axis. The items are RGB pixels.
struct ScaleChroma {
  float* out;
  const float* image;
  double factor;

  void run(Task& task) const {
    const auto gain = static_cast<float>(factor);
    const float share = (1 - gain) / 3;
    const Index end = task.to;
    INDEPENDENT for (Index pixel = task.from; pixel < end; pixel++) {
      const float red = image[3 * pixel];
      const float green = image[3 * pixel + 1];
      const float blue = image[3 * pixel + 2];
      const float grey = share * (red + green + blue);
      out[3 * pixel] = grey + gain * red;
      out[3 * pixel + 1] = grey + gain * green;
      out[3 * pixel + 2] = grey + gain * blue;
    }
  }
};

// Copies one channel between images with any numbers of them. The items are pixels.
struct CopyChannel {
  float* out;
  Index outChannels;
  Index outChannel;
  const float* image;
  Index channels;
  Index channel;

  void run(Task& task) const {
    for (Index pixel = task.from; pixel < task.to; pixel++) {
      out[pixel * outChannels + outChannel] = image[pixel * channels + channel];
    }
  }
};

}  // namespace
