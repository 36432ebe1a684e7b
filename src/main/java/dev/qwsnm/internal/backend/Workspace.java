package dev.qwsnm.internal.backend;

import java.util.BitSet;

/**
 * Holds the working images of one job, wherever the backend keeps them, until it is closed.
 *
 * <p>Samples are of order one: the caller scales them. In every operation {@code out} may also be
 * an input.
 */
public interface Workspace extends AutoCloseable {
  /** A working image, meaningful only to the workspace that made it. */
  interface Buffer {}

  Shape shape();

  /** Returns a new black image. */
  Buffer allocate();

  /** Copies interleaved, row-major samples into a new image. */
  Buffer upload(float[] samples);

  float[] download(Buffer image);

  /** Replaces the samples of an image. */
  default void write(Buffer image, float[] samples) {
    copy(image, adopt(samples));
  }

  /** As {@link #upload}, but the image may be the array itself: writing to one changes both. */
  default Buffer adopt(float[] samples) {
    return upload(samples);
  }

  /** As {@link #download}, but the array may be the image itself, which is not to be used again. */
  default float[] release(Buffer image) {
    return download(image);
  }

  /**
   * Returns a new image that has a view's samples in a region, and a {@link Margin} around them. It
   * may be the view's own array, as after {@link #adopt}.
   */
  default Buffer load(View source, Region seen) {
    return adopt(new Margin(shape(), seen).extend(source).samples());
  }

  /** Fills a view from the pixels at (left, top) of an image, which is not to be used again. */
  default void store(Buffer image, int left, int top, View target) {
    target
        .image()
        .paste(target.region(), new Raster(shape(), release(image)), left, top, target.factor());
  }

  /** Sets out = a·x + b·y. */
  void combine(Buffer out, double a, Buffer x, double b, Buffer y);

  /** Sets out = x. */
  default void copy(Buffer out, Buffer x) {
    combine(out, 1, x, 0, x);
  }

  /** Multiplies each pixel's distance from the grey axis by a factor. */
  void scaleChroma(Buffer out, Buffer image, double factor);

  /** Sets out = x·y, sample by sample. */
  void multiply(Buffer out, Buffer x, Buffer y);

  /** Sets out = slack·x + (1 − slack²)·y, sample by sample. */
  void relax(Buffer out, Buffer slack, Buffer x, Buffer y);

  /** Sets the slack outside a region to {@link Weighing#UNSEEN}. */
  void markOutside(Buffer slack, Region seen);

  /** Sets the slack of some samples, given by their indices, to {@link Weighing#UNSEEN}. */
  void markSamples(Buffer slack, BitSet samples);

  /** Updates the slack and the fill of every sample of y by a rule. */
  void reweigh(Buffer slack, Buffer fill, Buffer y, Buffer predicted, Weighing rule);

  Mapping mapping(Curve curve);

  Mapping mapping(Field field);

  /** Opens a workspace of {@link Shape#half}, which the caller closes. */
  Workspace half();

  /**
   * Sets an image of such a workspace to the means of 2×2 blocks. An odd last line counts twice.
   */
  void halve(Buffer small, Buffer image);

  /** Adds the bilinear enlargement of an image of such a workspace. */
  void addEnlarged(Buffer image, Buffer small);

  double dot(Buffer x, Buffer y);

  /** Sets a scalar to the dot product, without waiting for it. */
  default void dot(Scalar out, Buffer x, Buffer y) {
    ((Scalar.OnHost) out).set(dot(x, y));
  }

  default Scalar newScalar() {
    return new Scalar.OnHost();
  }

  /** Sets out = x + ratio·y. */
  default void addRatio(Buffer out, Buffer x, Ratio ratio, Buffer y) {
    combine(out, 1, x, ratio.onHost(), y);
  }

  /**
   * Finds the patches most like each key patch that gets a group. The search must fit the shape.
   */
  Groups match(Buffer image, Search search);

  /** Shrinks the singular values of every group of the image, and averages the patches. */
  void shrink(Buffer out, Buffer image, Groups groups, Shrinkage shrinkage);

  /** Filters every group of the image by the covariance of the guide's, and averages them. */
  void guide(Buffer out, Buffer image, Groups groups, Guidance guidance);

  /** Prepares periodic convolution with a kernel. All kernels share the workspace's transform. */
  Fourier fourier(Psf psf);

  @Override
  void close();
}
