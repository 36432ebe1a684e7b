// The quaternion Fourier transform, as a real transform of each channel. It goes down the columns
// first: neighbouring samples of a row fill the lanes as they lie, and two such vectors are the
// real and imaginary parts of one line. Only the frequencies up to half the height are kept.
#pragma once

#include "spectrum.h"

namespace {

// Transforms the columns of a window. The items are the samples of a row, from a whole strip on.
struct ForwardColumns {
  Spectrum spectrum;
  LineFft down;
  const Mirror* mirrors;
  const float* samples;
  Window window;

  void run(Task& task) const {
    const Bunch bunch(task, down.length, task.to - task.from);
    Complex* room = down.takeRoom(task);
    if (!fits(task)) return;
    for (Index first = task.from; first < task.to; first += Bunch::kSamples) {
      const Index count = least(Bunch::kSamples, task.to - first);
      gather(bunch, samples + first, count);
      for (Index i = 0; i < count; i += kStrip) {
        const Strip strip(first + i, window, spectrum.shape);
        down.forward(bunch.line(i), room);
        for (Index band = 0; band < spectrum.bands(); band++) {
          strip.prefetchAfter(spectrum, band);
          separate(spectrum.band(band), strip, bunch.line(i), mirrors + band * kLanes);
        }
      }
    }
  }

  OUT_OF_LINE void gather(Bunch bunch, const float* first, Index count) const {
    const Index height = down.length;
    const Index rows = window.height;
    const Index stride = window.width * spectrum.shape.channels;
    for (Index i = 0; i < count && rows < height; i += kStrip) clear(bunch.line(i), height);
    for (Index y = 0, at = window.top; y < rows; y++) {
      Bunch::prefetchRow(first + least(y + Bunch::kRowsAhead, rows - 1) * stride, count);
      bunch.readRow(at, first + y * stride, count);
      if (++at == height) at = 0;
    }
  }

  // For z = a + i·b: 2·A(k) = Z(k) + conj Z(−k), and 2·B(k) = (Z(k) − conj Z(−k))/i.
  static OUT_OF_LINE void separate(Complex* band, const Strip& strip, const Complex* line,
                                   const Mirror* pairs) {
    const auto z = [&](int lane) -> const Complex& { return line[pairs[lane].place]; };
    const auto m = [&](int lane) -> const Complex& { return line[pairs[lane].opposite]; };
    const auto into = [&](int first, Floats Complex::*part) {
      return [&strip, band, first, part](int i, Floats value) {
        band[strip.places[first + i]].*part = value;
      };
    };
    transpose([&](int k) { return z(k).re + m(k).re; }, into(0, &Complex::re));
    transpose([&](int k) { return z(k).im - m(k).im; }, into(0, &Complex::im));
    transpose([&](int k) { return z(k).im + m(k).im; }, into(kLanes, &Complex::re));
    transpose([&](int k) { return m(k).re - z(k).re; }, into(kLanes, &Complex::im));
  }
};

// Takes the columns of a spectrum back to an image. The items are as for ForwardColumns.
struct InverseColumns {
  Spectrum spectrum;
  LineFft down;
  const Mirror* mirrors;
  float* samples;

  void run(Task& task) const {
    const Bunch bunch(task, down.length, task.to - task.from);
    Complex* room = down.takeRoom(task);
    if (!fits(task)) return;
    const Window whole = {0, 0, spectrum.shape.width, spectrum.shape.height};
    for (Index first = task.from; first < task.to; first += Bunch::kSamples) {
      const Index count = least(Bunch::kSamples, task.to - first);
      for (Index i = 0; i < count; i += kStrip) {
        const Strip strip(first + i, whole, spectrum.shape);
        for (Index band = 0; band < spectrum.bands(); band++) {
          strip.prefetchAfter(spectrum, band);
          join(bunch.line(i), strip, spectrum.band(band), mirrors + band * kLanes);
        }
        down.inverse(bunch.line(i), room);
      }
      scatter(bunch, samples + first, count);
    }
  }

  OUT_OF_LINE void scatter(Bunch bunch, float* first, Index count) const {
    const Index rows = down.length;
    const Index stride = spectrum.shape.line();
    for (Index y = 0; y < rows; y++) {
      Bunch::prefetchRow(first + least(y + Bunch::kRowsAhead, rows - 1) * stride, count);
      bunch.writeRow(y, first + y * stride, count);
    }
  }

  // Z(k) = A(k) + i·B(k), and Z(−k) = conj A(k) + i·conj B(k).
  static OUT_OF_LINE void join(Complex* line, const Strip& strip, const Complex* band,
                               const Mirror* pairs) {
    const auto from = [&](int first, Floats Complex::*part) {
      return [&strip, band, first, part](int i) { return band[strip.places[first + i]].*part; };
    };
    Floats real[kLanes];
    const auto keep = [&](int k, Floats value) { real[k] = value; };
    transpose(from(0, &Complex::re), keep);
    transpose(from(kLanes, &Complex::im), [&](int k, Floats imaginary) {
      line[pairs[k].opposite].re = real[k] + imaginary;
      line[pairs[k].place].re = real[k] - imaginary;
    });
    transpose(from(kLanes, &Complex::re), keep);
    transpose(from(0, &Complex::im), [&](int k, Floats imaginary) {
      line[pairs[k].opposite].im = real[k] - imaginary;
      line[pairs[k].place].im = real[k] + imaginary;
    });
  }
};

// Completes the spectrum of a window whose columns have been transformed. The items are bands.
struct ForwardRows {
  Spectrum spectrum;
  LineFft across;
  Window window;

  void run(Task& task) const {
    Complex* room = across.takeRoom(task);
    if (!fits(task)) return;
    const Index width = across.length;
    const Index right = window.left + window.width;
    const Index wrapped = most<Index>(0, right - width);
    const Complex* end = spectrum.band(task.to);
    for (Index band = task.from; band < task.to; band++) {
      for (Index c = 0; c < spectrum.shape.channels; c++) {
        Complex* line = spectrum.band(band) + c * width;
        clear(line + wrapped, window.left - wrapped);
        if (right < width) clear(line + right, width - right);
        across.forward(line, room, {line + width, least<Index>(width, end - (line + width))});
      }
    }
  }
};

}  // namespace
