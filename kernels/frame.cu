// Moves a tile into a working image that has a margin around it, and back out.
#include "block.cuh"

// A part of the working image. CudaWorkspace in Java writes these fields in this order.
struct Frame {
  int width;
  int height;
  int channels;
  int left;
  int top;
  int columns;
  int rows;
};

// A place on a periodic axis, between two lines of the tile. Inside the tile, both are its own.
struct Between {
  int before;
  int after;
  float share;

  __device__ __forceinline__ Between(int place, int start, int seen, int period) {
    const int own = place < start ? place - start + period : place - start;
    before = min(own, seen - 1);
    after = own < seen ? own : 0;
    share = own < seen ? 0.0f : (own - seen + 1.0f) / (period - seen + 1.0f);
  }

  __device__ __forceinline__ float mix(float first, float second) const {
    return fmaf(second - first, share, first);
  }
};

// image = factor * tile, and in the margin a fade from each edge to the opposite one. The factor
// comes as two, since the one of a very dark image is beyond a float.
extern "C" __global__ void extend(float* __restrict__ image, const float* __restrict__ tile,
                                  Frame frame, float2 factor) {
  const int i = elementIndex();
  const int pixel = i / frame.channels;
  if (pixel >= frame.width * frame.height) return;
  const Between x(pixel % frame.width, frame.left, frame.columns, frame.width);
  const Between y(pixel / frame.width, frame.top, frame.rows, frame.height);
  const auto at = [&](int row, int column) {
    return tile[(row * frame.columns + column) * frame.channels + i % frame.channels] * factor.x *
           factor.y;
  };
  image[i] = y.mix(x.mix(at(y.before, x.before), at(y.before, x.after)),
                   x.mix(at(y.after, x.before), at(y.after, x.after)));
}

extern "C" __global__ void crop(float* __restrict__ tile, const float* __restrict__ image,
                                Frame frame, float2 factor) {
  const int i = elementIndex();
  const int line = frame.columns * frame.channels;
  if (i >= line * frame.rows) return;
  const int first = ((frame.top + i / line) * frame.width + frame.left) * frame.channels;
  tile[i] = image[first + i % line] * factor.x * factor.y;
}
