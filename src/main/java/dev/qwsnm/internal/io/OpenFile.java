package dev.qwsnm.internal.io;

import dev.qwsnm.internal.io.format.Format;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A file whose header has been read.
 *
 * @param extent its pages that are wanted
 * @param losses a sentence for each thing that the pages read so far lack
 */
public record OpenFile(Format format, Extent extent, PageReader pages, Set<String> losses) {
  /** What is done while the file is open. */
  @FunctionalInterface
  public interface Use<T> {
    T of(OpenFile file) throws IOException;
  }

  public int count() {
    return extent.pages().size();
  }

  public Document readAll() throws IOException {
    List<Picture> pictures = new ArrayList<>();
    for (int page = 0; page < count(); page++) {
      pictures.addAll(pages.read(page));
    }
    return new Document(format, pictures, List.copyOf(losses));
  }
}
