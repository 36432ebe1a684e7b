// The one module that the Java side loads. A pass is match and cover for each round of keys, then
// gram, shrink or ridge, and rebuild for each batch of groups, then average.

#include "algebra.cu"
#include "fft.cu"
#include "frame.cu"
#include "gram.cu"
#include "match.cu"
#include "qfft.cu"
#include "rebuild.cu"
#include "resample.cu"
#include "ridge.cu"
#include "samples.cu"
#include "shrink.cu"
