package dev.qwsnm.internal.cli.option;

import dev.qwsnm.internal.batch.file.OutputName;
import dev.qwsnm.internal.io.format.Format;
import java.io.File;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that writes a picture. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The picture to write: " + Format.WRITABLE + "; - is stdout.")
  private Path file;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--overwrite", description = "Replace files that exist.")
  private boolean overwrite;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only warnings and errors.")
  private boolean quiet;

  public Path file() {
    return file;
  }

  public OutputName name() {
    boolean folder =
        command.findOption("-o").stringValues().stream()
            .anyMatch(word -> word.endsWith("/") || word.endsWith(File.separator));
    return new OutputName(file, folder, overwrite);
  }

  public boolean overwrite() {
    return overwrite;
  }

  public boolean quiet() {
    return quiet;
  }
}
