package dev.qwsnm.internal.io.codec;

import dev.qwsnm.internal.io.Admission;
import dev.qwsnm.internal.io.Document;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.format.Bytes;
import dev.qwsnm.internal.io.format.FileBytes;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Foreign;
import dev.qwsnm.internal.io.format.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Reads pictures in the format that their content shows, and writes the one that a name asks for.
 */
public final class PictureFiles {
  private static final Path STDIN = Path.of("stdin");

  /** Longer input from stdin waits in a temporary file, since decoders seek. */
  private static final int MOST_STDIN_IN_MEMORY = 4 << 20;

  private PictureFiles() {}

  /** Reads the first page of a file. */
  public static Picture read(Path file) throws FileException {
    return read(file, false).pages().get(0);
  }

  /** Reads the first page or all, upright. */
  public static Document read(Path file, boolean allPages) throws FileException {
    return read(file, allPages, Admission.ANY);
  }

  /** The same, once its header has been admitted. */
  public static Document read(Path file, boolean allPages, Admission admission)
      throws FileException {
    return FileBytes.read(
        file, bytes -> DocumentReader.open(bytes, file, allPages, admission).readAll());
  }

  /** Keeps a file open for a use. What that throws is passed on as it is. */
  public static <T> T open(Path file, boolean allPages, Admission admission, OpenFile.Use<T> use)
      throws IOException {
    try (FileBytes bytes = FileBytes.open(file)) {
      return use.of(DocumentReader.open(bytes, file, allPages, admission));
    }
  }

  /** The same for standard input. */
  public static <T> T open(
      InputStream stdin, boolean allPages, Admission admission, OpenFile.Use<T> use)
      throws IOException {
    byte[] start = stdin.readNBytes(MOST_STDIN_IN_MEMORY);
    Bytes head = Bytes.of(start);
    if (start.length < MOST_STDIN_IN_MEMORY) {
      return use.of(DocumentReader.open(head, STDIN, allPages, admission));
    }
    // Endless input that is no picture, or too large a one, must not fill the disk.
    Optional<Extent> early =
        DocumentReader.extentIfValid(DocumentReader.formatOf(head, STDIN), head);
    if (early.isPresent()) {
      early.get().checkLimits(STDIN);
    }
    try (FileBytes bytes = spool(start, stdin)) {
      return use.of(DocumentReader.open(bytes, STDIN, allPages, admission));
    }
  }

  private static FileBytes spool(byte[] start, InputStream stdin) throws FileException {
    try {
      return FileBytes.spool(start, stdin);
    } catch (IOException e) {
      throw FileException.reading(
          STDIN,
          "it cannot be kept in the temporary folder ("
              + e.getMessage()
              + "); name a file instead");
    }
  }

  /** Returns the format of a file that has a picture's signature and a header to match. */
  public static Optional<Format> recognise(Path file) throws FileException {
    return FileBytes.read(
        file,
        bytes ->
            Format.ofContent(bytes)
                .filter(format -> DocumentReader.extentIfValid(format, bytes).isPresent()));
  }

  /** Returns the kind of a picture that is not read, by its name or else by its content. */
  public static Optional<Foreign> foreignKind(Path file) throws FileException {
    Optional<Foreign> named = Foreign.ofName(file);
    return named.isPresent() ? named : FileBytes.read(file, Foreign::ofContent);
  }

  /** Whether a file starts like a picture, however damaged the rest may be. */
  public static boolean hasSignature(Path file) throws FileException {
    return FileBytes.read(file, Format::ofContent).isPresent();
  }

  /** Returns the format that the name of an output asks for. */
  public static Format outputFormat(Path file) throws FileException {
    Optional<Format> format = Format.ofName(file);
    String cause = format.map(Format::whyNotWritten).orElse("unknown format");
    return format
        .filter(Format::isWritable)
        .orElseThrow(
            () ->
                FileException.writing(file, cause + "; give it the extension " + Format.WRITABLE));
  }
}
