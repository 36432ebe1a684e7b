// How half spectra lie in memory, and how the columns of an image get into lanes.
#pragma once

#include "fft.h"

namespace {

// The samples of a row that go through one transform.
constexpr int kStrip = 2 * kLanes;

// Strips that are copied together read whole cache lines, and visit each page less often.
constexpr int kBunch = 64 / kStrip;

// Laid out as [band][channel][column], where a band has a vertical frequency in each lane, and so
// is ready for its transform along the rows. Its values are twice those of the true spectrum. Each
// band ends in a spare point, which stands for the zeros that fill up the last strip.
struct Spectrum {
  Complex* points;
  Shape shape;

  Index bands() const { return shape.height / 2 / kLanes + 1; }

  Complex* band(Index index) const { return points + index * (shape.line() + 1); }
};

// The part of a periodic image that is not zero: all of a picture, or the taps of a kernel.
struct Window {
  Index left;
  Index top;
  Index width;
  Index height;
};

// Where the transform down the columns leaves a frequency k, and where it leaves −k.
struct Mirror {
  int32_t place;
  int32_t opposite;
};

// The places in a band of a strip that starts at a sample of a window's rows.
struct Strip {
  Index places[kStrip];

  Strip(Index first, const Window& window, const Shape& shape) {
    Index channel = first % shape.channels;
    Index column = (window.left + first / shape.channels) % shape.width;
    for (int i = 0; i < kStrip; i++) {
      const bool inside = first + i < window.width * shape.channels;
      places[i] = inside ? channel * shape.width + column : shape.line();
      if (++channel == shape.channels) {
        channel = 0;
        if (++column == shape.width) column = 0;
      }
    }
  }

  INLINE void prefetchAfter(const Spectrum& spectrum, Index band) const {
    constexpr Index kBandsAhead = 3;
    if (band + kBandsAhead >= spectrum.bands()) return;
    const Complex* points = spectrum.band(band + kBandsAhead);
    UNROLL for (const Index place : places) prefetch(points + place);
  }
};

// Scratch lines for up to kBunch neighbouring strips.
struct Bunch {
  static constexpr Index kSamples = kBunch * kStrip;
  static constexpr Index kRowsAhead = 8;

  Index pitch;
  Complex* points;

  // An odd pitch keeps the lines in different sets of the cache.
  Bunch(Task& task, Index height, Index samples)
      : pitch(height | 1),
        points(take<Complex>(task, roundUp(least(samples, kSamples), kStrip) / kStrip * pitch)) {}

  // The line of the strip that starts so many samples into the bunch.
  Complex* line(Index sample) const { return points + sample / kStrip * pitch; }

  static INLINE void prefetchRow(const float* row, Index count) {
    constexpr Index kStep = kCacheLine / sizeof(float);
    for (Index i = 0; i < count; i += kStep) __builtin_prefetch(row + i);
    __builtin_prefetch(row + count - 1);
  }

  // Fills point y of the lines from so many samples, and then with zeros.
  INLINE void readRow(Index y, const float* row, Index count) const {
    Complex* point = points + y;
    for (; count >= kStrip; count -= kStrip, row += kStrip, point += pitch) {
      *point = {load(row), load(row + kLanes)};
    }
    if (count > 0) {
      clear(point, 1);
      __builtin_memcpy(point, row, count * sizeof(float));
    }
  }

  INLINE void writeRow(Index y, float* row, Index count) const {
    const Complex* point = points + y;
    for (; count >= kStrip; count -= kStrip, row += kStrip, point += pitch) {
      store(row, point->re);
      store(row + kLanes, point->im);
    }
    if (count > 0) __builtin_memcpy(row, point, count * sizeof(float));
  }
};

}  // namespace
