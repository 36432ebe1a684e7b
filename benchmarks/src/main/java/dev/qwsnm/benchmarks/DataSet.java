package dev.qwsnm.benchmarks;

import dev.qwsnm.Image;
import dev.qwsnm.benchmarks.cases.RealPair;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.backend.Workspace.Buffer;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Crops;
import dev.qwsnm.internal.quality.Images;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads folders of clean test images. */
final class DataSet {
  private DataSet() {}

  /** Returns the images of a folder by name, without the extension. */
  static NavigableMap<String, Image> read(Path folder) throws IOException {
    NavigableMap<String, Image> images = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().matches("(?i).*\\.(png|jpg)")).toList()) {
        String name = file.getFileName().toString();
        images.put(name.substring(0, name.lastIndexOf('.')), PictureFiles.read(file).colour());
      }
    }
    if (images.isEmpty()) {
      throw new IOException(folder + " has no PNG or JPEG images");
    }
    return images;
  }

  /**
   * Returns the images that presets are fitted to. Half of them are halved, which rids them of
   * JPEG's soft chroma. The camera's means count twice, as they are the only smooth scenes.
   */
  static List<Image> forTuning(Path data) throws IOException {
    List<Image> images = new ArrayList<>();
    for (Image image : read(data.resolve("tuning")).values()) {
      images.add(images.size() % 2 == 0 ? image : halved(image));
    }
    read(data.resolve("camera"))
        .forEach(
            (name, image) -> {
              if (name.endsWith("_mean")) {
                images.add(image);
                images.add(halved(image));
              }
            });
    return images;
  }

  /**
   * Returns them all at half their size. Filling and enlarging would else learn that chroma is
   * always soft.
   */
  static List<Image> halvedForTuning(Path data) throws IOException {
    Map<String, Image> images = new TreeMap<>(read(data.resolve("camera")));
    images.keySet().removeIf(name -> !name.endsWith("_mean"));
    images.putAll(read(data.resolve("tuning")));
    return images.values().stream().map(DataSet::halved).toList();
  }

  /**
   * Returns the photographs that cases are drawn from when the noise estimate is fitted. The tuning
   * images count twice. PolyU's means are halved, which rids them of JPEG's blocks.
   */
  static List<Image> forDrawing(Path data) throws IOException {
    List<Image> images = new ArrayList<>(read(data.resolve("tuning")).values());
    images.addAll(List.copyOf(images));
    pairs(data.resolve("polyu")).forEach(pair -> images.add(halved(pair.mean())));
    return images;
  }

  /** Returns the noisy pictures of a folder, each with its mean. */
  static List<RealPair> pairs(Path folder) throws IOException {
    NavigableMap<String, Image> images = read(folder);
    return images.entrySet().stream()
        .filter(entry -> entry.getKey().endsWith("_real"))
        .map(
            entry ->
                new RealPair(
                    entry.getValue(),
                    Objects.requireNonNull(images.get(entry.getKey().replace("_real", "_mean")))))
        .toList();
  }

  static Image green(Image colour) {
    float[] samples = new float[colour.width() * colour.height()];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = colour.samples()[3 * i + 1];
    }
    return Image.wrap(colour.width(), colour.height(), 1, samples);
  }

  private static Image halved(Image image) {
    try (ComputeBackend backend = Hardware.CPU.open(OptionalInt.empty(), 1);
        Workspace work = backend.open(Images.raster(image).shape(), Progress.IGNORED);
        Workspace half = work.half()) {
      Buffer small = half.allocate();
      work.halve(small, work.upload(image.samples()));
      return Image.wrap(
          half.shape().width(), half.shape().height(), image.channels(), half.download(small));
    }
  }

  static Image image(Path file) throws IOException {
    return PictureFiles.read(file).colour();
  }

  static void save(Image image, Path file) throws IOException {
    OutputFiles.write(new Picture(image, null, Depth.EIGHT_BIT), file);
  }

  /** Returns the mosaic of all the images in a folder. */
  static Image mosaic(Path folder, int width, int height) throws IOException {
    return mosaic(List.copyOf(read(folder).values()), width, height);
  }

  /** Lays the middles of colour images side by side, in turn, until they fill a picture. */
  static Image mosaic(List<Image> images, int width, int height) {
    int side = 250;
    List<Image> tiles = images.stream().map(image -> Crops.centre(image, side, side)).toList();
    int across = (width + side - 1) / side;
    float[] samples = new float[width * height * 3];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x += side) {
        float[] tile = tiles.get((y / side * across + x / side) % tiles.size()).samples();
        int length = Math.min(side, width - x) * 3;
        System.arraycopy(tile, y % side * side * 3, samples, (y * width + x) * 3, length);
      }
    }
    return Image.wrap(width, height, 3, samples);
  }
}
