package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.qwsnm.internal.cli.result.BenchResults;
import dev.qwsnm.internal.cli.result.Timing;
import dev.qwsnm.internal.timing.Stage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BenchCommandTest {
  @Test
  void reportsRatesAndTheStagesThatRan() {
    Run run =
        Run.qwsnm(
                "bench", "--size=12", "--preset=fast", "--backend=cpu", "--kernel=box:3", "--json")
            .succeeds();
    JsonObject json = JsonParser.parseString(run.out()).getAsJsonObject();
    assertThat(json.get("version").getAsInt()).isOne();
    assertThat(json.getAsJsonObject("machine").keySet()).contains("qwsnm", "java", "processor");
    JsonObject row = json.getAsJsonArray("results").get(0).getAsJsonObject();
    assertThat(row.get("stand_in").getAsBoolean()).isFalse();
    assertThat(row.get("cold_megapixels_per_second").getAsDouble()).isPositive();
    assertThat(row.get("warm_megapixels_per_second").getAsDouble()).isPositive();
    JsonObject stages = row.getAsJsonObject("stage_seconds");
    assertThat(stages.keySet().stream().filter(stage -> stages.get(stage).getAsDouble() > 0))
        .containsExactly("match", "shrink", "fourier", "transfer", "other");
  }

  @Test
  void labelsTheTimesOfAStandIn() {
    Timing timing = new Timing(2, 1, Map.of(Stage.MATCH, 0.5));
    BenchResults results =
        new BenchResults(
            "denoise",
            2000,
            1000,
            25,
            List.of(new BenchResults.Row("cuda (device 0, a stand-in)", "fast", 4, timing)));
    assertThat(results.toText())
        .contains("say nothing of a GPU")
        .containsPattern("fast +0.500 +1.00 +0.500");
    assertThat(results.toJson()).contains("\"stand_in\":true");
  }

  @Test
  void refusesARunThatWouldTimeNothing() {
    Run.qwsnm("bench", "--sigma=0").failsInOneLine(2, "above 0");
    Run.qwsnm("bench", "--size=12", "--device=99").failsInOneLine(3, "CUDA");
  }
}
