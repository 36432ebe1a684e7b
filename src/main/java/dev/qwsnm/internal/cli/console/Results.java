package dev.qwsnm.internal.cli.console;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** What commands print on stdout. */
public final class Results {
  /** Rises when a JSON field changes its meaning or goes. */
  private static final int JSON_VERSION = 1;

  private Results() {}

  /** Returns an object that has only its version. */
  public static JsonObject newJson() {
    JsonObject json = new JsonObject();
    json.addProperty("version", JSON_VERSION);
    return json;
  }

  /** JSON has neither infinity nor NaN. */
  public static @Nullable Double finiteOrNull(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** Spells JSON in ASCII, which keeps it valid whatever the encoding of stdout. */
  public static String text(JsonObject json) {
    return json.toString()
        .chars()
        .mapToObj(c -> c < 0x7f ? Character.toString(c) : String.format("\\u%04x", c))
        .collect(Collectors.joining());
  }

  public static void print(CommandSpec command, String text) throws IOException {
    PrintWriter out = command.commandLine().getOut();
    out.println(text);
    if (out.checkError()) {
      throw new IOException("cannot write the result to stdout; check where it leads");
    }
  }
}
