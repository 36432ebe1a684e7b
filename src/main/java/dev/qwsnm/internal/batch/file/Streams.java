package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.batch.Heap;
import dev.qwsnm.internal.io.Admission;
import dev.qwsnm.internal.io.Document;
import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Format;
import dev.qwsnm.internal.io.output.OutputFiles;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/** Standard input and output as bytes, for the file named "-". */
public record Streams(InputStream in, OutputStream out) {
  public static final String INPUT_HELP = Format.READABLE + "; - is stdin.";

  public static boolean isStandard(Path file) {
    return file.toString().equals("-");
  }

  /** Reads a file that is not to be restored. */
  public Document read(Path file, boolean allPages) throws IOException {
    return open(file, allPages, Heap.ofThisJvm()::checkRoomToRead, OpenFile::readAll);
  }

  /** Opens a file whose pages are read one by one. */
  public <T> T open(Path file, boolean allPages, OpenFile.Use<T> use) throws IOException {
    return open(
        file,
        allPages,
        (name, extent) -> Heap.ofThisJvm().checkRoomToRead(name, extent.largestPage()),
        use);
  }

  <T> T open(Path file, boolean allPages, Admission admission, OpenFile.Use<T> use)
      throws IOException {
    return isStandard(file)
        ? PictureFiles.open(in, allPages, admission, use)
        : PictureFiles.open(file, allPages, admission, use);
  }

  /** A file appears whole or not at all. */
  void write(Path file, boolean replace, OutputFiles.Content content) throws IOException {
    if (!isStandard(file)) {
      OutputFiles.write(file, replace, content);
      return;
    }
    try {
      OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
      content.writeTo(buffered);
      buffered.flush();
    } catch (FileException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException(
          "cannot write to stdout: " + e.getMessage() + "; check where it leads", e);
    }
  }
}
