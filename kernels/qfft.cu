// The quaternion Fourier transform's own steps. The complex transforms between them are those of
// fft.cu or of cuFFT.
// A spectrum is [plane][pixel]: luma, and for colour the two chroma coordinates as one complex
// plane.

#include "block.cuh"
#include "colour.cuh"
#include "mixing.cuh"

extern "C" __global__ void pack(float2* __restrict__ planes, const float* __restrict__ image,
                                int pixels, int channels) {
  const int pixel = elementIndex();
  if (pixel >= pixels) return;
  if (channels == 1) {
    planes[pixel] = make_float2(image[pixel], 0.0f);
    return;
  }
  const Opponent colour = Opponent::of(image + 3 * pixel);
  planes[pixel] = make_float2(colour.luma, 0.0f);
  planes[pixels + pixel] = make_float2(colour.redGreen, colour.yellowBlue);
}

// Also divides by the number of pixels, which the inverse transform leaves out.
extern "C" __global__ void unpack(float* __restrict__ image, const float2* __restrict__ planes,
                                  int pixels, int channels) {
  const int pixel = elementIndex();
  if (pixel >= pixels) return;
  const float scale = 1.0f / pixels;
  if (channels == 1) {
    image[pixel] = scale * planes[pixel].x;
    return;
  }
  const float2 chroma = scale * planes[pixels + pixel];
  Opponent{scale * planes[pixel].x, chroma.x, chroma.y}.toRgb(image + 3 * pixel);
}

// Moves a kernel from small periodic planes, taps [plane][tapRows][tapColumns], into zeroed planes
// of the image's size. In both, the centre is at 0, 0.
extern "C" __global__ void spreadKernel(float2* __restrict__ planes,
                                        const float2* __restrict__ taps, int width, int height,
                                        int tapColumns, int tapRows, int count) {
  const int tap = elementIndex();
  if (tap >= count) return;
  int x = tap % tapColumns;
  int y = tap / tapColumns % tapRows;
  if (x >= (tapColumns + 1) / 2) x += width - tapColumns;
  if (y >= (tapRows + 1) / 2) y += height - tapRows;
  planes[(tap / (tapColumns * tapRows) * height + y) * width + x] = taps[tap];
}

// What becomes of a spectrum V: A V; the X step from the prior V; or V less its penalised fit.
enum Operation : int { kConvolve, kSolve, kMisfit };

// DeviceFourier in Java writes these fields in this order.
struct SpectralStep {
  int width;
  int height;
  int planes;
  Operation operation;
  float level;
  float gradient;
  float chroma;

  // The penalty on luma at a frequency.
  __device__ __forceinline__ float rho(int k) const {
    const float across = sinpif(static_cast<float>(k % width) / width);
    const float down = sinpif(static_cast<float>(k / width) / height);
    return level + 4.0f * gradient * (across * across + down * down);
  }
};

// A real kernel, for which each frequency and plane stands alone.
extern "C" __global__ void spectral(float2* __restrict__ spectrum,
                                    const float2* __restrict__ kernel,
                                    const float2* __restrict__ data, SpectralStep step) {
  const int pixels = step.width * step.height;
  const int k = elementIndex();
  if (k >= pixels) return;
  const float2 a = kernel[k];
  float rho = step.rho(k);
  for (int i = k; i < step.planes * pixels; i += pixels, rho *= step.chroma) {
    const float2 v = spectrum[i];
    if (step.operation == kConvolve) {
      spectrum[i] = a * v;
    } else {
      const float2 explained = step.operation == kSolve ? conjugate(a) * data[i] : float2{};
      spectrum[i] = 1.0f / (power(a) + rho) * (explained + rho * v);
    }
  }
}

// A quaternion kernel. One thread works both k and -k.
extern "C" __global__ void spectralMixing(float2* spectrum, const float2* __restrict__ kernel,
                                          const float2* __restrict__ data, SpectralStep step) {
  const int pixels = step.width * step.height;
  const int k = elementIndex();
  if (k >= pixels) return;
  const int opposite = (step.height - k / step.width) % step.height * step.width +
                       (step.width - k % step.width) % step.width;
  if (opposite < k) return;
  const Parts a(kernel, pixels, k, opposite);
  const Colour v = Colour::from(Parts(spectrum, pixels, k, opposite));
  if (step.operation == kConvolve) {
    blurred(a, v).store(spectrum, pixels, k, opposite);
    return;
  }
  const float luma = step.rho(k);
  const float rho[3] = {luma, luma * step.chroma, luma * step.chroma};
  if (step.operation == kSolve) {
    const Colour y = Colour::from(Parts(data, pixels, k, opposite));
    unblurred(a, y, v, rho).store(spectrum, pixels, k, opposite);
    return;
  }
  const Colour fit = blurred(a, unblurred(a, v, Colour{}, rho));
  Colour{{v.of[0] - fit.of[0], v.of[1] - fit.of[1], v.of[2] - fit.of[2]}}.store(spectrum, pixels, k,
                                                                                opposite);
}
