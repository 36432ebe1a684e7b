package dev.qwsnm.internal.cli;

import dev.qwsnm.internal.io.Admission;
import dev.qwsnm.internal.io.Document;
import dev.qwsnm.internal.io.Encoding;
import dev.qwsnm.internal.io.Format;
import dev.qwsnm.internal.io.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One file on its way to its output, between reading and writing. The three steps share nothing but
 * this value, so they may run on different threads.
 *
 * @param losses a sentence for each thing in the input that the output will lack
 */
record FileJob(
    Path input, Path output, Encoding encoding, List<Picture> pages, List<String> losses) {
  /** Reads the pages that the output can hold, which will be so many times as wide and high. */
  static FileJob read(
      Path input,
      Path output,
      int scale,
      EncodingOptions options,
      Streams streams,
      Admission admission)
      throws IOException {
    Optional<Format> asked = options.formatOf(output);
    Document document = streams.read(input, asked.map(Format::holdsPages).orElse(true), admission);
    Encoding encoding = options.encoding(asked.orElse(document.format().nearestWritable()));
    encoding.checkSize(document.pages().get(0), scale, output);
    List<String> losses = new ArrayList<>(document.losses());
    losses.addAll(encoding.losses(document.pages()));
    return new FileJob(input, output, encoding, document.pages(), losses);
  }

  /** Returns the job with each page replaced by a function of its index. */
  FileJob withPages(IntFunction<Picture> replacement) {
    return new FileJob(
        input,
        output,
        encoding,
        IntStream.range(0, pages.size()).mapToObj(replacement).toList(),
        losses);
  }

  String name() {
    return Streams.isStandard(input) ? "stdin" : input.toString();
  }

  void warnOfLosses(Messages messages) {
    losses.forEach(loss -> messages.warning(name() + ": " + loss));
  }

  void write(Streams streams, int threads) throws IOException {
    streams.write(output, out -> encoding.write(pages, threads, out));
  }
}
