package dev.qwsnm.internal.io.format;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** A file could not be read or written. The message names it and the cause, in words for users. */
public final class FileException extends IOException {
  private static final long serialVersionUID = 1;

  private FileException(String message) {
    super(message);
  }

  /** The file does not exist. */
  public static FileException absent(Path file) {
    return reading(file, "no such file; check the name and the folder");
  }

  /** A folder's entries cannot be had. */
  public static FileException listing(Path folder, Exception cause) {
    return reading(folder, explain(cause) + "; check the folder's permissions").causedBy(cause);
  }

  /** The reason names the cause and the cure. */
  public static FileException reading(Path file, String reason) {
    return new FileException("cannot read " + file + ": " + reason);
  }

  /** Takes the reason from the cause. */
  public static FileException reading(Path file, Exception cause) {
    return reading(file, explain(cause)).causedBy(cause);
  }

  public static FileException undecodable(Path file, Format format, Exception cause) {
    if (cause instanceof Unreadable) {
      return reading(file, explain(cause));
    }
    String reason = "damaged or unsupported " + format + " (" + explain(cause) + ")";
    return reading(file, reason + "; copy or export it again").causedBy(cause);
  }

  /** The reason names the cause and the cure. */
  public static FileException writing(Path file, String reason) {
    return new FileException("cannot write " + file + ": " + reason);
  }

  /** Takes the reason from the file system's failure. */
  public static FileException writing(Path file, Exception cause) {
    return writing(
            file, explain(cause) + "; make room or get access there, or choose another place")
        .causedBy(cause);
  }

  private FileException causedBy(Exception cause) {
    initCause(cause);
    return this;
  }

  /** The JDK puts only the path in the message of the commonest failures. */
  private static String explain(Exception cause) {
    if (cause instanceof DirectoryIteratorException && cause.getCause() instanceof IOException e) {
      return explain(e);
    }
    if (cause instanceof NoSuchFileException) {
      return "no such file";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException e) {
      return e.getFile() + " is in the way";
    }
    if (cause instanceof EOFException) {
      return "it ends too early";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return Objects.requireNonNullElse(reason, "no reason given");
  }
}
