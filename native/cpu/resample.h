// Moves between an image and its copy at half the size.
#pragma once

#include "scratch.h"

namespace {

// The means of 2×2 blocks; an odd last line counts twice. The items are the small image's rows.
struct Halve {
  float* small;
  const float* image;
  Shape shape;

  template <int kChannels>
  void halveRow(Index y) const {
    const float* upper = image + 2 * y * shape.line();
    const float* lower = image + least(2 * y + 1, shape.height - 1) * shape.line();
    float* row = small + y * ((shape.width + 1) / 2) * kChannels;
    const Index pairs = shape.width / 2;
    INDEPENDENT for (Index x = 0; x < pairs; x++) {
      UNROLL for (int c = 0; c < kChannels; c++) {
        const Index i = 2 * x * kChannels + c;
        row[x * kChannels + c] =
            (upper[i] + upper[i + kChannels] + lower[i] + lower[i + kChannels]) / 4;
      }
    }
    for (Index c = 0; c < shape.width % 2 * kChannels; c++) {
      const Index i = 2 * pairs * kChannels + c;
      row[pairs * kChannels + c] = (upper[i] + lower[i]) / 2;
    }
  }

  void run(Task& task) const {
    for (Index y = task.from; y < task.to; y++) {
      shape.channels == 1 ? halveRow<1>(y) : halveRow<3>(y);
    }
  }
};

// Adds the bilinear enlargement of the small image. The items are the large image's rows.
struct AddEnlarged {
  float* image;
  const float* small;
  Shape shape;

  // The blend of two small rows has a pixel of room on each side.
  template <int kChannels>
  void addRow(Index y, float* blend) const {
    const Index line = (shape.width + 1) / 2 * kChannels;
    const Index other = most<Index>(0, least((shape.height - 1) / 2, y / 2 + y % 2 * 2 - 1));
    const float* nearer = small + y / 2 * line;
    const float* further = small + other * line;
    INDEPENDENT for (Index i = 0; i < line; i++) blend[i] = (3 * nearer[i] + further[i]) / 16;
    for (Index c = 0; c < kChannels; c++) {
      blend[c - kChannels] = blend[c];
      blend[line + c] = blend[line + c - kChannels];
    }
    float* row = image + y * shape.line();
    const Index pairs = shape.width / 2;
    INDEPENDENT for (Index x = 0; x < pairs; x++) {
      UNROLL for (int c = 0; c < kChannels; c++) {
        const Index i = x * kChannels + c;
        row[2 * x * kChannels + c] += 3 * blend[i] + blend[i - kChannels];
        row[(2 * x + 1) * kChannels + c] += 3 * blend[i] + blend[i + kChannels];
      }
    }
    for (Index c = 0; c < shape.width % 2 * kChannels; c++) {
      const Index i = pairs * kChannels + c;
      row[2 * pairs * kChannels + c] += 3 * blend[i] + blend[i - kChannels];
    }
  }

  void run(Task& task) const {
    auto* room = take<float>(task, ((shape.width + 1) / 2 + 2) * shape.channels);
    if (!fits(task)) return;
    for (Index y = task.from; y < task.to; y++) {
      shape.channels == 1 ? addRow<1>(y, room + 1) : addRow<3>(y, room + 3);
    }
  }
};

}  // namespace
