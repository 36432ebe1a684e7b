package dev.qwsnm.internal.cli.command;

import dev.qwsnm.Restorer;
import dev.qwsnm.internal.batch.file.Restoration;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Messages;
import picocli.CommandLine.Command;

/** {@code qwsnm denoise}. */
@Command(
    name = "denoise",
    description = "Remove noise from pictures.",
    customSynopsis = "qwsnm denoise IN... -o OUT [--sigma S] [OPTIONS]",
    footer = {
      "  qwsnm denoise photo.jpg -o clean.jpg",
      "  qwsnm denoise noisy.png --sigma 25 -o restored.png",
      "  qwsnm denoise photo.jpg -o clean.jpg --report clean.html",
      "  qwsnm denoise noisy.pfm --sigma 25 --preset paper --p 1 -o qwnnm.pfm",
      "  qwsnm denoise photos -o restored --device all --shard 0/4"
    })
public final class DenoiseCommand extends RestoreCommand {
  public DenoiseCommand(Messages messages, Streams streams) {
    super(messages, streams);
  }

  @Override
  Restoration.Call prepare() {
    return Restorer::denoise;
  }
}
