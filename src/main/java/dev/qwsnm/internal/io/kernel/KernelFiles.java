package dev.qwsnm.internal.io.kernel;

import dev.qwsnm.Kernel;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.FileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a blur kernel from an image in any format, or from a text matrix. */
public final class KernelFiles {
  /** Room for the largest kernel with every digit of each weight. */
  private static final int LONGEST_TEXT = 1 << 26;

  /** As in {@link Kernel}, which sees the size only once the weights are in memory. */
  static final int LONGEST_SIDE = 1023;

  private static final String PAST_THE_LIMIT =
      " past a kernel's limit of " + LONGEST_SIDE + " a side; crop it, or check the name";

  private KernelFiles() {}

  /** Reads the kernel and normalises it. */
  public static Kernel read(Path file) throws FileException {
    try {
      return PictureFiles.hasSignature(file) ? readPicture(file) : readText(file);
    } catch (FileException e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      throw FileException.reading(file, e);
    }
  }

  private static Kernel readPicture(Path file) throws FileException {
    return PictureWeights.toKernel(
        PictureFiles.read(file, true, KernelFiles::admit).pages().get(0));
  }

  private static Kernel readText(Path file) throws IOException {
    if (Files.size(file) > LONGEST_TEXT) {
      throw FileException.reading(
          file, "it is no image, and too long for a kernel; check the name");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (TextSize.exceeds(in, LONGEST_SIDE)) {
        throw FileException.reading(file, "its rows or columns are" + PAST_THE_LIMIT);
      }
    }
    return TextMatrix.parse(Text.decode(Files.readAllBytes(file)));
  }

  private static void admit(Path file, Extent extent) throws FileException {
    if (extent.pages().size() > 1) {
      throw FileException.reading(
          file, "it has " + extent.pages().size() + " pages; save the kernel's page alone");
    }
    Extent.Page page = extent.pages().get(0);
    if (Math.max(page.width(), page.height()) > LONGEST_SIDE) {
      throw FileException.reading(file, "its " + extent.describe() + " are" + PAST_THE_LIMIT);
    }
  }
}
