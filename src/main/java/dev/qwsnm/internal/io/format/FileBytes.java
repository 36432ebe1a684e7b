package dev.qwsnm.internal.io.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file, read through one window so that small reads are cheap and the file is never held. */
public final class FileBytes extends Bytes implements AutoCloseable {
  private static final int WINDOW = 1 << 16;

  private final FileChannel channel;
  private final long size;
  private final ByteBuffer window = ByteBuffer.allocate(WINDOW).limit(0);
  private long windowStart;

  private FileBytes(FileChannel channel, long size) {
    this.channel = channel;
    this.size = size;
  }

  /** What is made of a file's bytes. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(Bytes bytes) throws IOException;
  }

  public static FileBytes open(Path file) throws FileException {
    if (!Files.isRegularFile(file)) {
      throw Files.exists(file)
          ? FileException.reading(file, "it is not an ordinary file; name one file")
          : FileException.absent(file);
    }
    try {
      long size = Files.size(file);
      return new FileBytes(FileChannel.open(file), size);
    } catch (IOException e) {
      throw FileException.reading(file, e);
    }
  }

  /** Keeps a file open for a reader, and gives any failure the file's name. */
  public static <T> T read(Path file, Reader<T> reader) throws FileException {
    try (FileBytes bytes = open(file)) {
      return reader.read(bytes);
    } catch (FileException e) {
      throw e;
    } catch (IOException e) {
      throw FileException.reading(file, e);
    }
  }

  /** Copies two parts of a stream to a temporary file, which goes when it is closed. */
  public static FileBytes spool(byte[] start, InputStream rest) throws IOException {
    FileChannel channel =
        FileChannel.open(
            Files.createTempFile("qwsnm-", ".stdin"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      OutputStream out = Channels.newOutputStream(channel);
      out.write(start);
      return new FileBytes(channel, start.length + rest.transferTo(out));
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void copy(long position, byte[] into, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      long at = position + done;
      if (at < windowStart || at >= windowStart + window.limit()) {
        moveWindow(at);
      }
      int from = (int) (at - windowStart);
      int count = Math.min(length - done, window.limit() - from);
      window.get(from, into, offset + done, count);
      done += count;
    }
  }

  private void moveWindow(long start) throws IOException {
    windowStart = start;
    channel.read(window.clear(), start);
    if (window.flip().limit() == 0) {
      throw new EOFException();
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
