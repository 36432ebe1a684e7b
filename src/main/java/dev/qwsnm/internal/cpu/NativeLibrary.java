package dev.qwsnm.internal.cpu;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.CodeSource;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the library, once for each class loader. Every start waits for this, so it uses no lambda,
 * no secure random number and no jar: URL, each of which costs many milliseconds at its first use.
 */
public final class NativeLibrary {
  /** The files that native/cpu/CompileLibrary.java can make. */
  static final List<String> FILES =
      List.of(
          "linux-x86_64.so",
          "linux-aarch64.so",
          "windows-x86_64.dll",
          "macos-x86_64.dylib",
          "macos-aarch64.dylib");

  static final String RESOURCES = "dev/qwsnm/internal/cpu/library/";

  private static final String TEMPORARY = "java.io.tmpdir";
  private static final String PREFIX = "qwsnm-cpu-";
  private static final int MOST_NAMES = 100;
  private static final long HOUR_MILLIS = 3_600_000;

  private static final Optional<String> FAILURE = load();

  private NativeLibrary() {}

  /** Returns why the library cannot be used, with the cure. */
  public static Optional<String> failure() {
    return FAILURE;
  }

  private static Optional<String> load() {
    try {
      String given = System.getProperty("qwsnm.library");
      if (given == null) {
        return unpackAndLoad();
      }
      return link(new File(given), "correct qwsnm.library, or leave it unset");
    } catch (IllegalCallerException e) {
      return Optional.of(
          "Java forbids native code here; start it with --enable-native-access=ALL-UNNAMED,"
              + " or =dev.qwsnm on the module path");
    } catch (SecurityException e) {
      return Optional.of("the security manager forbids native code; grant qwsnm all permissions");
    } catch (IOException | RuntimeException e) {
      return Optional.of("the native code cannot be read (" + e + "); install qwsnm again");
    }
  }

  private static Optional<String> unpackAndLoad() throws IOException {
    String system = System.getProperty("os.name");
    String processor = System.getProperty("os.arch");
    String name = fileFor(system, processor);
    String here = system + " on " + processor;
    if (name == null) {
      return Optional.of(
          "there is no native code for "
              + here
              + "; use a 64-bit Java on Linux or macOS (x86-64 or ARM) or on Windows (x86-64)");
    }
    byte[] library = read(RESOURCES + name);
    if (library == null) {
      return Optional.of(whyAbsent(here));
    }
    File temporary = temporaryFolder();
    File file = null;
    try {
      file = new File(createPrivateFolder(temporary.toPath()).toFile(), name);
      try (OutputStream out = new FileOutputStream(file)) {
        out.write(library);
      }
      Optional<String> failure = link(file, "build qwsnm on this system, or with -Prelease");
      // Whatever its mode, a file on a noexec mount is not executable.
      if (failure.isPresent() && file.setExecutable(true) && !file.canExecute()) {
        return useAnother("programs may not run from " + temporary, "is not mounted noexec");
      }
      return failure;
    } catch (IOException | InvalidPathException e) {
      return useAnother(
          "the native code cannot be unpacked in " + temporary, "is writable and has room");
    } finally {
      if (file != null && !remove(file) && name.endsWith(".dll")) {
        removeLeftovers(temporary, name);
      }
    }
  }

  static @Nullable String fileFor(String system, String processor) {
    String squeezed = system.toLowerCase(Locale.ROOT).replace(" ", "");
    String ending = "-" + processor.replace("amd64", "x86_64") + ".";
    for (String file : FILES) {
      int at = file.indexOf(ending);
      if (at > 0 && squeezed.startsWith(file.substring(0, at))) {
        return file;
      }
    }
    return null;
  }

  private static String whyAbsent(String here) throws IOException {
    for (String file : FILES) {
      if (read(RESOURCES + file) != null) {
        return "this jar was built for another system than "
            + here
            + "; build it here, or with -Prelease";
      }
    }
    return "this jar was built without a C++ compiler; install g++ 10 or later or clang++,"
        + " and run 'mvn package' again";
  }

  private static Optional<String> useAnother(String cause, String property) {
    return Optional.of(cause + "; set " + TEMPORARY + " to a folder that " + property);
  }

  private static Optional<String> link(File file, String cure) {
    try {
      System.load(file.getAbsolutePath());
      // Java looks for an entry only at its first call.
      NativeCalls.usableBuilds();
      return Optional.empty();
    } catch (LinkageError e) {
      String said = String.valueOf(e.getMessage()).replace(file.getAbsolutePath() + ": ", "");
      return Optional.of(
          "the native code does not load (" + said.strip().replace('\n', ' ') + "); " + cure);
    }
  }

  private static byte @Nullable [] read(String resource) throws IOException {
    File jar = ownJar();
    if (jar != null) {
      try (ZipFile zip = new ZipFile(jar)) {
        ZipEntry entry = zip.getEntry(resource);
        if (entry != null) {
          return zip.getInputStream(entry).readAllBytes();
        }
      }
    }
    try (InputStream in = NativeLibrary.class.getResourceAsStream("/" + resource)) {
      return in == null ? null : in.readAllBytes();
    }
  }

  /** Returns null if this class came from anything but a plain jar. */
  private static @Nullable File ownJar() {
    CodeSource source = NativeLibrary.class.getProtectionDomain().getCodeSource();
    URL place = source == null ? null : source.getLocation();
    if (place == null || !place.getPath().endsWith(".jar")) {
      return null;
    }
    try {
      File jar = new File(place.toURI());
      return jar.isFile() ? jar : null;
    } catch (URISyntaxException | IllegalArgumentException e) {
      return null;
    }
  }

  /** While another thread loads JCuda, the property names a subfolder that is about to go. */
  private static File temporaryFolder() {
    File folder = new File(System.getProperty(TEMPORARY)).getAbsoluteFile();
    while (isJcudas(folder.getName())) {
      folder = Objects.requireNonNull(folder.getParentFile());
    }
    return folder;
  }

  /** The first test spares most starts the regular expression. */
  private static boolean isJcudas(String folder) {
    return folder.startsWith("qwsnm-cuda") && folder.matches("qwsnm-cuda\\d+");
  }

  /** The name need not be secret: whatever is there already, even a link, is passed over. */
  static Path createPrivateFolder(Path parent) throws IOException {
    boolean posix = parent.getFileSystem().supportedFileAttributeViews().contains("posix");
    for (int tried = 1; ; tried++) {
      Path folder =
          parent.resolve(PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()));
      try {
        return posix
            ? Files.createDirectory(
                folder,
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
            : Files.createDirectory(folder);
      } catch (FileAlreadyExistsException e) {
        if (tried == MOST_NAMES) {
          throw e;
        }
      }
    }
  }

  /** Removes a library with its folder. */
  private static boolean remove(File library) {
    return (library.delete() || !library.exists())
        && Objects.requireNonNull(library.getParentFile()).delete();
  }

  /** Windows keeps a library's file while it is loaded, so a later run removes it. */
  static void removeLeftovers(File temporary, String name) {
    for (String entry : Objects.requireNonNullElse(temporary.list(), new String[0])) {
      File folder = new File(temporary, entry);
      if (entry.startsWith(PREFIX)
          && Files.isDirectory(folder.toPath(), LinkOption.NOFOLLOW_LINKS)
          && folder.lastModified() < System.currentTimeMillis() - HOUR_MILLIS) {
        remove(new File(folder, name));
      }
    }
  }
}
