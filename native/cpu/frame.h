// The margin around the part of a periodic image that was seen. The items are rows.
#pragma once

#include "samples.h"

namespace {

struct Frame {
  float* image;
  Shape shape;
  Index left;
  Index top;
  Index width;
  Index height;

  bool holdsRow(Index y) const { return y >= top && y < top + height; }
};

struct MarkOutside {
  Frame frame;

  void run(Task& task) const {
    for (Index y = task.from; y < task.to; y++) {
      float* row = frame.image + y * frame.shape.line();
      const Index from = frame.holdsRow(y) ? frame.left * frame.shape.channels : 0;
      const Index to = frame.holdsRow(y) ? from + frame.width * frame.shape.channels : 0;
      for (Index i = 0; i < from; i++) row[i] = kUnseen;
      for (Index i = to; i < frame.shape.line(); i++) row[i] = kUnseen;
    }
  }
};

// Fills the margin beside the seen rows with a fade from their last pixel round to their first.
struct FadeAcross {
  Frame frame;

  void run(Task& task) const {
    const Index n = frame.shape.channels;
    const Index gap = frame.shape.width - frame.width;
    for (Index y = task.from; y < task.to; y++) {
      float* row = frame.image + y * frame.shape.line();
      const float* first = row + frame.left * n;
      const float* last = first + (frame.width - 1) * n;
      for (Index step = 0; frame.holdsRow(y) && step < gap; step++) {
        float* pixel = row + (frame.left + frame.width + step) % frame.shape.width * n;
        const float share = static_cast<float>(step + 1) / static_cast<float>(gap + 1);
        for (Index c = 0; c < n; c++) pixel[c] = last[c] + share * (first[c] - last[c]);
      }
    }
  }
};

// Then fills the other rows with a fade from the last seen row round to the first.
struct FadeDown {
  Frame frame;

  void run(Task& task) const {
    const Index line = frame.shape.line();
    const Index rows = frame.shape.height;
    const float* first = frame.image + frame.top * line;
    const float* last = first + (frame.height - 1) * line;
    for (Index y = task.from; y < task.to; y++) {
      if (frame.holdsRow(y)) continue;
      const Index step = (y - frame.top - frame.height + rows) % rows;
      const float share =
          static_cast<float>(step + 1) / static_cast<float>(rows - frame.height + 1);
      float* row = frame.image + y * line;
      INDEPENDENT for (Index i = 0; i < line; i++) row[i] = last[i] + share * (first[i] - last[i]);
    }
  }
};

}  // namespace
