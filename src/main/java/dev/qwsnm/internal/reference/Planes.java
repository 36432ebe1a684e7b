package dev.qwsnm.internal.reference;

import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** An image as one height × width matrix for each channel. */
record Planes(List<DMatrixRMaj> channels) implements Workspace.Buffer {
  static Planes black(Shape shape) {
    return new Planes(
        Stream.generate(() -> new DMatrixRMaj(shape.height(), shape.width()))
            .limit(shape.channels())
            .toList());
  }

  static Planes of(Workspace.Buffer buffer) {
    return (Planes) buffer;
  }

  Shape shape() {
    return new Shape(channel(0).numCols, channel(0).numRows, channels.size());
  }

  DMatrixRMaj channel(int index) {
    return channels.get(index);
  }

  /** Returns a sample by its index in the interleaved image. */
  double get(int sample) {
    return channel(sample % channels.size()).get(sample / channels.size());
  }

  void set(int sample, double value) {
    channel(sample % channels.size()).set(sample / channels.size(), value);
  }

  void setAll(IntToDoubleFunction values) {
    IntStream.range(0, shape().samples()).forEach(i -> set(i, values.applyAsDouble(i)));
  }

  /** Returns a grey image that shares the samples of one channel. */
  Planes only(int channel) {
    return new Planes(List.of(channel(channel)));
  }

  /** Returns each channel's w² × M matrix of patches, one patch a column. */
  List<DMatrixRMaj> patches(int[] members, int patch) {
    List<DMatrixRMaj> group = new ArrayList<>();
    for (DMatrixRMaj plane : channels) {
      DMatrixRMaj matrix = new DMatrixRMaj(patch * patch, members.length);
      for (int row = 0; row < matrix.numRows; row++) {
        for (int column = 0; column < matrix.numCols; column++) {
          matrix.set(row, column, plane.get(pixel(members[column], row, patch)));
        }
      }
      group.add(matrix);
    }
    return group;
  }

  /** Returns the index in the image of a patch's entry. */
  int pixel(int topLeft, int entry, int patch) {
    return topLeft + entry / patch * channel(0).numCols + entry % patch;
  }

  /** Returns this image with each pixel's distance from the grey axis multiplied by a factor. */
  Planes withChromaTimes(double factor) {
    Planes result = black(shape());
    for (int c = 0; c < channels.size(); c++) {
      CommonOps_DDRM.scale(factor, channel(c), result.channel(c));
      for (DMatrixRMaj other : channels) {
        CommonOps_DDRM.addEquals(result.channel(c), (1 - factor) / channels.size(), other);
      }
    }
    return result;
  }

  void setTo(Planes other) {
    for (int c = 0; c < channels.size(); c++) {
      channel(c).setTo(other.channel(c));
    }
  }
}
