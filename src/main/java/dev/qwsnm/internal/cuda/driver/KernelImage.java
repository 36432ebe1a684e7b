package dev.qwsnm.internal.cuda.driver;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Properties;

/**
 * The compiled kernels in this jar. A build without nvcc has none. Versions are 1000·major +
 * 10·minor.
 */
final class KernelImage {
  private static final String FOLDER = "/dev/qwsnm/internal/cuda/";

  private KernelImage() {}

  /** Returns the version of the toolkit that built them. */
  static OptionalInt toolkit() {
    return version("toolkit");
  }

  /** Returns the oldest driver that runs them, or 0 if there are none. */
  static int leastDriver() {
    return Math.min(version("ptx").orElse(0), leastDriverForMachineCode());
  }

  /** Within a major version, a driver runs the machine code of any toolkit. */
  private static int leastDriverForMachineCode() {
    return toolkit().orElse(0) / 1000 * 1000;
  }

  private static OptionalInt version(String name) {
    try (InputStream in = KernelImage.class.getResourceAsStream(FOLDER + "kernels.properties")) {
      if (in == null) {
        return OptionalInt.empty();
      }
      Properties properties = new Properties();
      properties.load(in);
      return OptionalInt.of(Integer.parseInt(properties.getProperty(name, "0").strip()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns what a driver is to load: the machine code, or the PTX for it to compile itself. */
  static byte[] forDriver(int driver) {
    String name = driver < leastDriverForMachineCode() ? "kernels.ptx" : "kernels.fatbin";
    try (InputStream in = KernelImage.class.getResourceAsStream(FOLDER + name)) {
      byte[] image = Objects.requireNonNull(in, name).readAllBytes();
      // PTX is text that ends at a NUL, which JCuda does not add.
      return Arrays.copyOf(image, image.length + 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
