package dev.qwsnm.internal.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32;

/**
 * The temporary file in which an output grows. Its name tells whose it is, and its lock that its
 * writer lives; see {@link Leftovers}. When the JVM is stopped by a signal, it is deleted.
 */
final class PartFile implements AutoCloseable {
  private static final String PREFIX = ".qwsnm-";
  private static final String SUFFIX = ".part";
  private static final int TAG_LENGTH = 8;

  /** The files being written, by name. It is also the lock for {@link #stopping}. */
  private static final Map<String, Path> OPEN = new HashMap<>();

  private static boolean stopping;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(PartFile::deleteAll, "qwsnm-cleanup"));
    } catch (IllegalStateException alreadyStopping) {
      stopping = true;
    }
  }

  private final Path path;
  private final FileChannel channel;

  private PartFile(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /** Not from Files.createTempFile, whose owner-only permissions the output would inherit. */
  static PartFile beside(Path output) throws IOException {
    while (true) {
      // The name need not be secret, and UUID's generator is slow to start.
      String number = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
      PartFile part = create(output.resolveSibling(PREFIX + tagOf(output) + "-" + number + SUFFIX));
      if (part.lock()) {
        return part;
      }
      part.close();
    }
  }

  static boolean isPart(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
  }

  /** Returns what the names of an output's parts have in common. */
  static String tagOf(Path output) {
    CRC32 sum = new CRC32();
    sum.update(output.getFileName().toString().getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  static String tagIn(Path part) {
    String rest = part.getFileName().toString().substring(PREFIX.length());
    return rest.substring(0, Math.min(TAG_LENGTH, rest.length()));
  }

  static boolean isOpenHere(Path part) {
    synchronized (OPEN) {
      return OPEN.containsKey(part.getFileName().toString());
    }
  }

  static void deleteIfPossible(Path part) {
    try {
      Files.deleteIfExists(part);
    } catch (IOException e) {
      System.getLogger("dev.qwsnm")
          .log(
              System.Logger.Level.WARNING,
              "cannot delete the temporary file " + part + "; delete it by hand");
    }
  }

  FileChannel channel() {
    return channel;
  }

  Path path() {
    return path;
  }

  void renameTo(Path output, boolean replace) throws IOException {
    channel.force(false); // Or a power cut could keep the new name and lose the bytes.
    if (replace) {
      Files.move(path, output, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try {
      Files.createLink(output, path); // Unlike a rename, it fails in one step if the name is taken.
    } catch (FileSystemException | UnsupportedOperationException takenOrNoLinksHere) {
      Files.move(path, output);
    }
  }

  /** Removes the temporary name, if it is still there. */
  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
    } finally {
      synchronized (OPEN) {
        OPEN.remove(path.getFileName().toString());
        if (stopping) {
          awaitTheEnd();
        }
      }
    }
  }

  private static PartFile create(Path path) throws IOException {
    synchronized (OPEN) {
      if (stopping) {
        awaitTheEnd();
      }
      FileChannel channel =
          FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      OPEN.put(path.getFileName().toString(), path);
      return new PartFile(path, channel);
    }
  }

  /** Returns false if another run took the file for a leftover just before. */
  private boolean lock() {
    try {
      return channel.tryLock() != null && Files.exists(path);
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  private static void deleteAll() {
    synchronized (OPEN) {
      stopping = true;
      OPEN.values().forEach(PartFile::deleteIfPossible);
    }
  }

  /** The JVM halts in a moment. Going on would leave a new file, or report a needless error. */
  private static void awaitTheEnd() throws IOException {
    try {
      while (stopping) {
        OPEN.wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the program is stopping", e);
    }
  }
}
