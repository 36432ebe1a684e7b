package dev.qwsnm.internal.cli.command;

import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Results;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code qwsnm completion}. */
@Command(
    name = CompletionCommand.NAME,
    description = "Print the completion script for bash and zsh.",
    footer = "  source <(qwsnm completion)")
public final class CompletionCommand implements Callable<Integer> {
  public static final String NAME = "completion";

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Results.print(spec, AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
    return Failures.DONE;
  }
}
