package dev.qwsnm.internal.cuda.driver;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcufft.JCufft;

/** JCuda's three native libraries. Each loads only if NVIDIA's library behind it is installed. */
public enum Natives {
  DRIVER(
      "CUDA needs one, on x86-64 Linux or Windows",
      () -> JCudaDriver.cuDriverGetVersion(new int[1])),
  BLAS("libcublas of CUDA 11 was not found", JCublas2::initialize),
  FFT("libcufft of CUDA 11 was not found", JCufft::initialize);

  private static final String TEMPORARY = "java.io.tmpdir";
  private static final Map<Natives, Optional<String>> LOADED = new EnumMap<>(Natives.class);

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  private final Runnable firstUse;

  private final String whenAbsent;

  Natives(String whenAbsent, Runnable firstUse) {
    this.whenAbsent = whenAbsent;
    this.firstUse = firstUse;
  }

  /** Loads the library once, and returns why that did not work. */
  public Optional<String> failure() {
    synchronized (LOADED) {
      return LOADED.computeIfAbsent(this, Natives::loadPrivately);
    }
  }

  /**
   * JCuda unpacks to a fixed name in the temporary folder, and trusts whatever it finds there. The
   * only way to give it a private folder is to change that property for a moment.
   */
  private Optional<String> loadPrivately() {
    String shared = System.getProperty(TEMPORARY);
    File folder;
    try {
      // The JDK reads the property at its first temporary file of each kind, and keeps that folder.
      remove(File.createTempFile("qwsnm", null));
      folder = Files.createTempDirectory("qwsnm-cuda").toFile();
    } catch (IOException e) {
      throw new CudaFailure(
          "cannot unpack JCuda in " + shared + "; set " + TEMPORARY + " to a writable folder");
    }
    System.setProperty(TEMPORARY, folder.getPath());
    try {
      firstUse.run();
      return Optional.empty();
    } catch (LinkageError e) {
      System.getLogger("dev.qwsnm").log(System.Logger.Level.DEBUG, this + " did not load", e);
      return Optional.of(explain(String.valueOf(e.getMessage()), shared));
    } finally {
      System.setProperty(TEMPORARY, shared);
      remove(folder);
    }
  }

  /** JCuda's message holds those of the system's loader. */
  public String explain(String message, String temporary) {
    if (message.contains("failed to map segment")) {
      return "programs may not run from "
          + temporary
          + "; set "
          + TEMPORARY
          + " to a folder that is not mounted noexec";
    }
    return message
        .lines()
        .filter(line -> line.matches(".*(version `.*' not found|undefined symbol).*"))
        .findFirst()
        .map(
            line ->
                "the loader says '"
                    + line.substring(line.lastIndexOf(": ") + 1).strip()
                    + "'; use a newer system or driver")
        .orElse(whenAbsent);
  }

  /** Windows keeps a loaded library's file, so there the folder is left to the system. */
  private static void remove(File file) {
    for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      // Another thread may have put a file of its own here.
      if (child.getName().matches("(?i)(lib)?jcu.*")) {
        remove(child);
      }
    }
    if (!file.delete()) {
      file.deleteOnExit();
    }
  }
}
