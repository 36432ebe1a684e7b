package dev.qwsnm.internal.batch;

import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.format.Foreign;
import dev.qwsnm.internal.io.format.Format;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something met among the inputs.
 *
 * @param path as the user would spell it
 * @param name its place in the mirrored tree
 * @param format what it is taken for, if it is a picture
 * @param reason why it is not restored, if it is no picture
 */
record Found(Path path, Path name, Kind kind, @Nullable Format format, String reason) {
  enum Kind {
    PICTURE,
    PASSED_OVER,
    UNREADABLE
  }

  /**
   * Sorts a file by its name, or else by its content. One that is named like a picture counts as
   * one, so that its damage is reported; but not the "._" companion that macOS gives it.
   *
   * @param asked whether the user named it, and not only its folder
   */
  static Found file(Path path, Path name, boolean asked) {
    String last = name.getFileName().toString();

    boolean companion = last.startsWith("._");
    try {
      if (!companion && Foreign.ofName(name).equals(Optional.of(Foreign.RAW))) {
        return notRead(path, name, Foreign.RAW.reason(), asked);
      }
      Optional<Format> named = companion ? Optional.empty() : Format.ofName(name);
      Optional<Format> format = named.isPresent() ? named : PictureFiles.recognise(path);
      if (format.isPresent()) {
        return new Found(path, name, Kind.PICTURE, format.get(), "");
      }
      Optional<Foreign> foreign = companion ? Optional.empty() : PictureFiles.foreignKind(path);
      return notRead(
          path,
          name,
          foreign
              .map(Foreign::reason)
              .orElse(
                  "it is not " + Format.READABLE + (asked ? "; convert it, or leave it out" : "")),
          asked && !companion);
    } catch (FileException e) {
      return unreadable(path, name, e);
    }
  }

  private static Found notRead(Path path, Path name, String reason, boolean asked) {
    return asked
        ? unreadable(path, name, FileException.reading(path, reason))
        : passedOver(path, name, reason);
  }

  static Found passedOver(Path path, Path name, String reason) {
    return new Found(path, name, Kind.PASSED_OVER, null, reason);
  }

  static Found unreadable(Path path, Path name, FileException failure) {
    return new Found(path, name, Kind.UNREADABLE, null, String.valueOf(failure.getMessage()));
  }
}
