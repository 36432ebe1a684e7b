package dev.qwsnm.internal.cli.option;

import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.file.Destination;
import dev.qwsnm.internal.batch.file.FileDestination;
import dev.qwsnm.internal.batch.file.FolderDestination;
import dev.qwsnm.internal.batch.file.OutputName;
import dev.qwsnm.internal.cli.result.Report;
import dev.qwsnm.internal.cli.result.Truths;
import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.io.output.OutputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a page about the run. */
public final class ReportOptions {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page that shows the result, the times and the convergence.")
  private @Nullable Path page;

  @Option(
      names = "--truth",
      paramLabel = "CLEAN",
      description =
          "The clean picture, or a folder of them, for the report's PSNR. It never changes a result.")
  private @Nullable Path truth;

  public void check(Destination destination) {
    if (truth != null && page == null) {
      throw new IllegalArgumentException(
          "--truth only serves a report; add --report FILE.html, or use 'qwsnm compare'");
    }
    if (page != null && !page.toString().matches("(?is).*\\.html?")) {
      throw new IllegalArgumentException(
          "the report " + page + " is a web page; end its name in .html");
    }
    boolean several = destination instanceof FolderDestination;
    if (truth != null && several && !Files.isDirectory(truth)) {
      throw new IllegalArgumentException(
          "with an output folder each picture has its own truth; give --truth a folder");
    }
  }

  /** Returns the report on some files, once it is sure that the page can and may be written. */
  public Optional<Report> open(
      Destination destination, List<Plan.Transfer> files, OutputName output) throws FileException {
    if (page == null) {
      return Optional.empty();
    }
    if (files.isEmpty() && (destination instanceof FileDestination || Files.exists(page))) {
      return Optional.empty();
    }
    if (destination instanceof FolderDestination) {
      OutputFiles.makeRoomFor(page);
    }
    Stream<Path> others =
        files.stream()
            .flatMap(
                file ->
                    Stream.concat(
                        Stream.of(file.input(), file.output()),
                        destination.companionsOf(file).values().stream()));
    output.checkCompanion(page, Stream.concat(others, Stream.ofNullable(truth)).toList());
    return Optional.of(
        new Report(
            page,
            output.overwrite(),
            truth == null ? null : new Truths(truth, destination),
            destination,
            files));
  }

  public boolean asked() {
    return page != null;
  }
}
