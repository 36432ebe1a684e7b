// Steps that treat each sample alone: its weight, and its tone curve. The output may be an input.

#include "block.cuh"

extern "C" __global__ void multiply(float* out, const float* x, const float* y, int count) {
  const int i = elementIndex();
  if (i < count) out[i] = x[i] * y[i];
}

extern "C" __global__ void relax(float* out, const float* slack, const float* x, const float* y,
                                 int count) {
  const int i = elementIndex();
  if (i < count) out[i] = slack[i] * x[i] + (1.0f - slack[i] * slack[i]) * y[i];
}

// The curve is linear between its knots, and goes on straight past both ends.
extern "C" __global__ void mapSamples(float* out, const float* image,
                                      const float* __restrict__ knots, float from, float perUnit,
                                      int pieces, int count) {
  const int i = elementIndex();
  if (i >= count) return;
  const float position = (image[i] - from) * perUnit;
  const int piece = static_cast<int>(fminf(fmaxf(position, 0.0f), pieces - 1.0f));
  out[i] = knots[piece] + (position - piece) * (knots[piece + 1] - knots[piece]);
}

// Java's Field, whose cells are [row][column][the gain, then each channel's offset].
struct Field {
  int columns;
  int rows;
  int side;
  int left;
  int top;
  int inverse;
};

extern "C" __global__ void mapPlaces(float* out, const float* image,
                                     const float* __restrict__ cells, Field field, int width,
                                     int channels, int count) {
  const int i = elementIndex();
  if (i >= count) return;
  const float across =
      fminf(fmaxf((i / channels % width - field.left + 0.5f) / field.side - 0.5f, 0.0f),
            field.columns - 1.0f);
  const float down =
      fminf(fmaxf((i / channels / width - field.top + 0.5f) / field.side - 0.5f, 0.0f),
            field.rows - 1.0f);
  const int column = static_cast<int>(across), row = static_cast<int>(down);
  const int right = column + 1 < field.columns ? channels + 1 : 0;
  const int below = row + 1 < field.rows ? field.columns * (channels + 1) : 0;
  const auto at = [&](int part) {
    const float* first = cells + (row * field.columns + column) * (channels + 1) + part;
    const float upper = fmaf(across - column, first[right] - first[0], first[0]);
    const float lower = fmaf(across - column, first[below + right] - first[below], first[below]);
    return fmaf(down - row, lower - upper, upper);
  };
  const float gain = at(0), offset = at(1 + i % channels);
  out[i] = field.inverse ? (image[i] - offset) / gain : fmaf(gain, image[i], offset);
}

constexpr float kUnseen = -1.0f;

// Marks the samples outside a window, whose columns are counted in samples.
extern "C" __global__ void markOutside(float* slack, int stride, int left, int top, int right,
                                       int bottom, int count) {
  const int i = elementIndex();
  const int x = i % stride, y = i / stride;
  if (i < count && (x < left || x >= right || y < top || y >= bottom)) slack[i] = kUnseen;
}

// Marks the samples whose bit is set. `count` ends at the last of them.
extern "C" __global__ void markSamples(float* __restrict__ slack, const unsigned* __restrict__ bits,
                                       int count) {
  const int i = elementIndex();
  if (i < count && (bits[i / 32] >> i % 32 & 1u) != 0) slack[i] = kUnseen;
}

// The rule of Java's Weighing. `spread` may be null.
extern "C" __global__ void reweigh(float* slack, float* fill, const float* y,
                                   const float* predicted, const float* spread, float floor,
                                   float ceiling, float limit, int count) {
  const int i = elementIndex();
  if (i >= count || slack[i] == kUnseen) return;
  const float misfit = predicted[i] - y[i];
  if (y[i] >= ceiling || y[i] <= floor) {
    const float outwards = y[i] >= ceiling ? 1.0f : -1.0f;
    const bool beyond = outwards * fill[i] > 0.0f;
    slack[i] =
        beyond || outwards * misfit > 0.0f || (outwards > 0.0f && limit == INFINITY) ? 1.0f : 0.0f;
    if (!beyond) fill[i] = 0.0f;
  } else {
    const float factor = spread == nullptr ? 1.0f : spread[i];
    const float excess = fmaxf(0.0f, fabsf(misfit) / (factor * limit) - 1.0f);
    const float own = 1.0f - 1.0f / (1.0f + excess * excess);
    slack[i] = factor <= 1.0f ? own : sqrtf(1.0f - (1.0f - own * own) / (factor * factor));
    fill[i] = slack[i] * misfit;
  }
}
