package dev.qwsnm.internal.batch.file;

import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.io.Extent;
import dev.qwsnm.internal.io.OpenFile;
import dev.qwsnm.internal.io.PageReader;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.Encoding;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.format.Format;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One file on its way to its output. Its pages go through one by one, so a long stack is never
 * held.
 */
public final class FileJob {
  /** What is done to each picture of the file. */
  @FunctionalInterface
  public interface Change {
    /** Returns the picture to write. */
    Picture of(Picture picture, Place place) throws IOException;
  }

  /**
   * Where a picture lies in its file.
   *
   * @param done the share of the file that is finished
   * @param share that of this picture
   */
  public record Place(int page, int band, double done, double share) {}

  /** Hands out the first page only once, so that its samples can go. */
  private record Pages(List<List<Picture>> first, PageReader rest) implements PageReader {
    @Override
    public List<Picture> read(int page) throws IOException {
      return page == 0 ? first.remove(0) : rest.read(page);
    }
  }

  private final Plan.Transfer file;
  private final OpenFile source;
  private final Encoding encoding;
  private final Framing framing;
  private final Notices messages;
  private final Set<String> losses = new LinkedHashSet<>();

  public FileJob(
      Plan.Transfer file, OpenFile source, Encoding encoding, Framing framing, Notices messages) {
    this.file = file;
    this.source = source;
    this.encoding = encoding;
    this.framing = framing;
    this.messages = messages;
  }

  public Plan.Transfer file() {
    return file;
  }

  /** Returns whether the file says that a picture's samples are proportional to light. */
  boolean isLinear(Picture picture) {
    return source.format() == Format.FITS || picture.metadata().statesGammaOfOne();
  }

  /** Returns whether a picture will be written as whole numbers. */
  boolean rounds(Picture picture) {
    return Objects.requireNonNullElse(encoding.depth(), encoding.format().nearest(picture.depth()))
            .kind()
        != Depth.Kind.FLOATING;
  }

  public int pages() {
    return source.count();
  }

  public String name() {
    return Streams.isStandard(file.input()) ? "stdin" : file.input().toString();
  }

  /** Returns a sentence for each thing in the input that the output lacks. */
  List<String> losses() {
    return List.copyOf(losses);
  }

  /** The output is begun only once the first page is done. */
  public void run(Change change, Streams streams, boolean replace, int threads) throws IOException {
    PageReader pages =
        new Pages(new ArrayList<>(List.of(changed(0, change))), page -> changed(page, change));
    Extent extent = framing.resultOf(source.extent(), file.input());
    streams.write(file.output(), replace, out -> encoding.write(extent, pages, threads, out));
  }

  private List<Picture> changed(int page, Change change) throws IOException {
    List<Picture> bands = new ArrayList<>(source.pages().read(page));
    check(bands);
    double share = 1.0 / pages() / bands.size();
    for (int band = 0; band < bands.size(); band++) {
      Place place = new Place(page, band, (page * bands.size() + band) * share, share);
      bands.set(band, change.of(bands.get(band), place));
    }
    return bands;
  }

  /** Refuses a page that cannot be written, and warns of what it will lose. */
  private void check(List<Picture> bands) throws IOException {
    List<Picture> parts = new ArrayList<>();
    for (Picture band : bands) {
      parts.add(framing.cropped(band));
    }
    encoding.checkSize(parts.get(0), framing.scale(), file.output());
    Stream.of(source.losses(), framing.losses(bands.get(0)), encoding.losses(parts))
        .flatMap(Collection::stream)
        .filter(losses::add)
        .forEach(loss -> messages.warning(name() + ": " + loss));
  }
}
