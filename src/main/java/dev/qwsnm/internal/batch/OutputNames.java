package dev.qwsnm.internal.batch;

import dev.qwsnm.internal.io.format.Format;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives each picture an output of its own. Names that differ only in case or in the spelling of
 * accents count as one, as they do on macOS, Windows and memory cards.
 */
final class OutputNames {
  private final Path folder;
  private final @Nullable String extension;
  private final Map<Path, Path> realFolders = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** Takes the extension of the format asked for, or null where each file keeps its own. */
  OutputNames(Path folder, @Nullable String extension) {
    this.folder = folder;
    this.extension = extension;
  }

  /**
   * Returns an output for each picture. Those that keep their name choose first, and then the order
   * of the list decides.
   */
  Map<Found, Path> assign(List<Found> pictures) {
    pictures.forEach(picture -> reserveFolders(picture.name()));
    Map<Found, Path> outputs = new HashMap<>();
    for (boolean keepers : new boolean[] {true, false}) {
      for (Found picture : pictures) {
        if (keepsItsName(picture) == keepers && claim(wish(picture))) {
          outputs.put(picture, wish(picture));
        }
      }
    }
    pictures.forEach(picture -> outputs.computeIfAbsent(picture, this::claimAnother));
    return outputs;
  }

  /** Returns the output that a picture gets unless another has it. */
  Path wish(Found picture) {
    Path mirrored = folder.resolve(picture.name());
    return keepsItsName(picture)
        ? mirrored
        : mirrored.resolveSibling(stemOf(picture) + "." + extensionFor(picture));
  }

  /** a.jpg becomes a.jpg.png where a.png is taken, and a.png becomes a~2.png. */
  private Path claimAnother(Found picture) {
    String name = picture.name().getFileName().toString();
    boolean keeps = keepsItsName(picture);
    String stem = keeps ? stemOf(picture) : name;
    String end = keeps ? name.substring(stem.length()) : "." + extensionFor(picture);
    for (int number = 1; ; number++) {
      Path output = wish(picture).resolveSibling(stem + (number == 1 ? "" : "~" + number) + end);
      if (claim(output)) {
        return output;
      }
    }
  }

  private boolean keepsItsName(Found picture) {
    return Format.ofName(picture.name()).equals(Format.ofExtension(extensionFor(picture)));
  }

  private String extensionFor(Found picture) {
    return extension != null
        ? extension
        : Objects.requireNonNull(picture.format()).nearestWritable().usualExtension();
  }

  /** Only a picture's extension is cut off: scan.001 and scan.002 differ in nothing else. */
  private static String stemOf(Found picture) {
    String name = picture.name().getFileName().toString();
    return Format.ofName(picture.name()).isPresent()
        ? name.substring(0, name.lastIndexOf('.'))
        : name;
  }

  private void reserveFolders(Path name) {
    for (Path above = name.getParent(); above != null; above = above.getParent()) {
      claim(folder.resolve(above));
    }
  }

  /** Goes by the real folder, since links may give one folder two names. */
  private boolean claim(Path output) {
    Path real = realFolders.computeIfAbsent(output.toAbsolutePath().getParent(), Places::real);
    String place = real.resolve(output.getFileName()).toString();
    return taken.add(
        Normalizer.normalize(place, Normalizer.Form.NFD)
            .toUpperCase(Locale.ROOT)
            .toLowerCase(Locale.ROOT));
  }
}
