package dev.qwsnm.internal.io.output;

import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.FileException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes files that appear whole or not at all: beside their place first, then renamed. */
public final class OutputFiles {
  private OutputFiles() {}

  /** The bytes of a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes them, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Tries the folder with a real file, since permission bits miss read-only mounts and quotas. */
  public static void checkWritable(Path file) throws FileException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw FileException.writing(file, "it is a folder or a device; name an ordinary file");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw FileException.writing(file, "its folder does not exist; create it first");
    }
    try {
      PartFile.beside(file).close();
      requireValidName(file);
    } catch (IOException e) {
      throw FileException.writing(file, e);
    }
  }

  /** Creates the folders above a file, and tries the last. */
  public static void makeRoomFor(Path file) throws FileException {
    Path folder = file.resolveSibling(".");
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(file.toAbsolutePath().getParent());
      }
    } catch (IOException e) {
      throw FileException.writing(file, e);
    }
    checkWritable(file);
  }

  /** Writes a picture in the format that its name asks for, replacing any file of that name. */
  public static void write(Picture picture, Path file) throws FileException {
    write(picture, file, true);
  }

  /** The same, but a file of that name stays unless it may be replaced. */
  public static void write(Picture picture, Path file, boolean replace) throws FileException {
    Encoding encoding =
        new Encoding(PictureFiles.outputFormat(file), null, Encoding.DEFAULT_QUALITY);
    encoding.checkSize(picture, 1, file);
    write(file, replace, out -> encoding.write(List.of(picture), out));
  }

  /**
   * Writes the file. If it may replace one of that name, it keeps that one's access. After a
   * failure the folder is as it was.
   */
  public static void write(Path file, boolean replace, Content content) throws FileException {
    try (PartFile part = PartFile.beside(file)) {
      Optional<Access> access = Access.of(file);
      // Before the first byte, so that a private file's successor is never open to others.
      access.ifPresent(old -> old.giveTo(part.path(), true));
      OutputStream out =
          new BufferedOutputStream(Channels.newOutputStream(part.channel()), 1 << 16);
      content.writeTo(out);
      out.flush();
      access.ifPresent(old -> old.giveTo(part.path(), false));
      part.renameTo(file, replace);
    } catch (FileException e) {
      throw e;
    } catch (FileAlreadyExistsException e) {
      throw FileException.writing(
          file, "it appeared during the run and is left as it is; add --overwrite to replace it");
    } catch (IOException e) {
      throw FileException.writing(file, e);
    }
  }

  /** Looking a name up fails in other ways than "absent" when the file system cannot hold it. */
  private static void requireValidName(Path file) throws IOException {
    if (!Files.notExists(file)) {
      Files.size(file);
    }
  }
}
