package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.qwsnm.internal.cli.command.ValidateCommand;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.validation.Finding;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValidateCommandTest {
  @Test
  void checksEveryStageAndJobOnTheUsersPicture() {
    Run run =
        Run.qwsnm("validate", "examples/noisy.png", "--crop=9", "--backend=cpu", "--json")
            .succeeds();
    JsonObject result = JsonParser.parseString(run.out()).getAsJsonObject();
    assertThat(result.get("version").getAsInt()).isOne();
    assertThat(result.get("passed").getAsBoolean()).isTrue();
    assertThat(result.getAsJsonArray("checks").asList())
        .extracting(check -> check.getAsJsonObject().get("check").getAsString())
        .contains(
            "match", "shrink, quaternion", "X step, real kernel", "deblur, balanced, per-channel");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.11, Double.NaN, Double.POSITIVE_INFINITY})
  void anErrorPastTheToleranceFails(double error) {
    List<Finding> findings =
        List.of(new Finding("cuda", "match", 0, 0.1), new Finding("cuda", "norm", error, 0.1));
    StringWriter err = new StringWriter();
    assertThat(ValidateCommand.verdict(findings, new Messages(new PrintWriter(err), false)))
        .isOne();
    assertThat(err.toString()).contains("1 of 2 checks failed");
    assertThat(ValidateCommand.toTable(findings)).containsPattern("match .* ok\\R.*norm .* FAILED");
    assertThat(ValidateCommand.Json.of(findings))
        .startsWith("{\"version\":1,\"passed\":false")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void refusesChecksThatCouldNotFail() {
    Run.qwsnm("validate", "--backend=reference").failsInOneLine(2, "choose cuda or cpu");
    Run.qwsnm("validate", "--sigma=0").failsInOneLine(2, "above 0");
  }

  @Test
  void aDeviceThatIsNotThereIsNeverPassedOver() {
    Run.qwsnm("validate", "--device=99").failsInOneLine(3, "CUDA");
    Run.qwsnm("validate", "--device=0", "--backend=cpu").failsInOneLine(2, "--device");
  }

  @Test
  void devicesSaysWhatIsMissingWheneverCudaCannotRun() {
    JsonObject survey =
        JsonParser.parseString(Run.qwsnm("devices", "--json").succeeds().out()).getAsJsonObject();
    assertThat(survey.get("version").getAsInt()).isOne();
    assertThat(
            survey.getAsJsonArray(
                survey.get("cuda_available").getAsBoolean() ? "devices" : "missing"))
        .isNotEmpty();
    assertThat(Run.qwsnm("devices").succeeds().out()).contains("CPU", "Driver", "Kernels", "cuFFT");
  }
}
