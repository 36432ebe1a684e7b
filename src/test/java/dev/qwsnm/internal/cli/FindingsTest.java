package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.qwsnm.Kernel;
import dev.qwsnm.testing.Shots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingsTest {
  @TempDir Path folder;

  @Test
  void whatWasFoundShowsOnStderrInJsonAndInTheReport() throws IOException {
    Path input = folder.resolve("soft.png");
    ImageIO.write(
        Shots.recorded(Shots.blurred(Shots.scene(160), Kernel.disk(3)), 1).toBufferedImage(),
        "png",
        input.toFile());
    Path report = folder.resolve("r.html");
    Run run =
        Run.qwsnm(
                "deblur",
                input,
                "-o",
                folder.resolve("a.png"),
                "--kernel",
                "disk",
                "--light",
                "stored",
                "--json",
                "--report",
                report,
                "--backend",
                "cpu")
            .succeeds();
    assertThat(run.err()).contains("kernel disk:3;", "stored light", "of samples set aside");
    JsonObject file = run.firstFile();
    JsonObject found = file.getAsJsonArray("findings").get(0).getAsJsonObject();
    assertThat(found.get("kernel").getAsString()).isEqualTo("disk:3");
    assertThat(found.get("light").getAsString()).isEqualTo("stored");
    assertThat(found.get("sigma").getAsDouble()).isBetween(0.8, 2.0);
    assertThat(found.get("set_aside").getAsDouble()).isBetween(0.0, 0.05);
    assertThat(Files.readString(report)).contains("disk:3", "Samples set aside");

    Run wrong =
        Run.qwsnm(
                "deblur",
                input,
                "-o",
                folder.resolve("b.png"),
                "--kernel",
                "disk:5",
                "--json",
                "-q",
                "--backend",
                "cpu")
            .succeeds();
    assertThat(wrong.err()).contains("warning", "--kernel disk:3");
    assertThat(wrong.out()).contains("does not fit disk:5");
  }
}
