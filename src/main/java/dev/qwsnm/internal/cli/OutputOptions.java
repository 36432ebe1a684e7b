package dev.qwsnm.internal.cli;

import dev.qwsnm.internal.io.Format;
import java.io.File;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that writes a picture. */
final class OutputOptions {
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

  Path file() {
    return file;
  }

  OutputName name() {
    boolean folder =
        command.findOption("-o").stringValues().stream()
            .anyMatch(word -> word.endsWith("/") || word.endsWith(File.separator));
    return new OutputName(file, folder, overwrite);
  }

  boolean overwrite() {
    return overwrite;
  }

  boolean quiet() {
    return quiet;
  }
}
