package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.qwsnm.internal.batch.file.Streams;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one run of the command line left behind. */
record Run(int exitCode, String out, String err) {
  /** Runs in this JVM, with stderr not a terminal. */
  static Run qwsnm(Object... arguments) {
    return piped(InputStream.nullInputStream(), OutputStream.nullOutputStream(), arguments);
  }

  /** The same, with the bytes of the file named "-". */
  static Run piped(InputStream stdin, OutputStream stdout, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int exitCode =
        Main.run(
            words,
            new Streams(stdin, stdout),
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            false);
    return new Run(exitCode, out.toString(), err.toString());
  }

  Run succeeds() {
    assertThat(exitCode).as(err).isZero();
    return this;
  }

  /** Returns the record of the first file in what --json printed. */
  JsonObject firstFile() {
    return JsonParser.parseString(out)
        .getAsJsonObject()
        .getAsJsonArray("files")
        .get(0)
        .getAsJsonObject();
  }

  void failsInOneLine(int expectedCode, String... words) {
    assertThat(err)
        .hasLineCount(1)
        .startsWith("qwsnm: error: ")
        .contains(words)
        .doesNotContain("Exception");
    assertThat(exitCode).as(err).isEqualTo(expectedCode);
    assertThat(out).isEmpty();
  }
}
