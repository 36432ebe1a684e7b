package dev.qwsnm.internal.cli.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.qwsnm.Backend;
import dev.qwsnm.Restorer;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Results;
import dev.qwsnm.internal.cuda.driver.Device;
import dev.qwsnm.internal.cuda.driver.Installation;
import dev.qwsnm.internal.cuda.driver.LibraryVerdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code qwsnm devices}. */
@Command(
    name = "devices",
    description = "List the CPU, the GPUs, NVIDIA's libraries and what is missing.",
    customSynopsis = "qwsnm devices [--json]",
    footer = "  qwsnm devices --json")
public final class DevicesCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  private record Survey(String cpu, Installation cuda, List<LibraryVerdict> libraries) {}

  @Override
  public Integer call() throws IOException {
    try (Restorer cpu = Restorer.open(Backend.CPU)) {
      Installation cuda = Installation.probe();
      Survey survey = new Survey(cpu.description(), cuda, cuda.libraries());
      Results.print(spec, json ? Json.of(survey) : toText(survey));
    }
    return Failures.DONE;
  }

  private static Optional<String> version(OptionalInt number) {
    return number.stream().mapToObj(Installation::version).findFirst();
  }

  private static String capability(Device device) {
    return device.capability() / 10 + "." + device.capability() % 10;
  }

  private static String toText(Survey survey) {
    List<String> lines = new ArrayList<>();
    BiConsumer<String, String> row =
        (name, text) -> lines.add(String.format("%-9s %s", name, text));
    row.accept("CPU", survey.cpu());
    for (Device device : survey.cuda().devices()) {
      row.accept(
          "GPU " + device.index(),
          String.format(
              Locale.ROOT,
              "%s: capability %s, %d multiprocessors, %d MiB%s",
              device.name(),
              capability(device),
              device.multiprocessors(),
              device.memoryBytes() >> 20,
              device.supported() ? "" : ", too old"));
    }
    row.accept("Driver", version(survey.cuda().driver()).map(v -> "CUDA " + v).orElse("none"));
    row.accept(
        "Kernels", version(survey.cuda().toolkit()).map(v -> "built by CUDA " + v).orElse("none"));
    survey
        .libraries()
        .forEach(
            library ->
                row.accept(
                    library.name(),
                    library.isUsed()
                        ? "found, tested and used"
                        : "our kernels take its place: " + library.refusal()));
    survey.cuda().problems().forEach(text -> row.accept("Missing", text));
    return String.join(System.lineSeparator(), lines);
  }

  /** Apart from the command, so that only --json loads Gson. */
  private static final class Json {
    static String of(Survey survey) {
      JsonArray devices = new JsonArray();
      for (Device device : survey.cuda().devices()) {
        JsonObject entry = new JsonObject();
        entry.addProperty("index", device.index());
        entry.addProperty("name", device.name());
        entry.addProperty("capability", capability(device));
        entry.addProperty("multiprocessors", device.multiprocessors());
        entry.addProperty("memory_bytes", device.memoryBytes());
        entry.addProperty("supported", device.supported());
        devices.add(entry);
      }
      JsonArray missing = new JsonArray();
      survey.cuda().problems().forEach(missing::add);
      JsonObject result = Results.newJson();
      result.addProperty("cpu", survey.cpu());
      result.addProperty("cuda_available", survey.cuda().problems().isEmpty());
      result.add("devices", devices);
      result.addProperty("driver", version(survey.cuda().driver()).orElse(null));
      result.addProperty("kernels", version(survey.cuda().toolkit()).orElse(null));
      JsonArray libraries = new JsonArray();
      for (LibraryVerdict library : survey.libraries()) {
        result.addProperty(library.name().toLowerCase(Locale.ROOT), library.loads());
        JsonObject entry = new JsonObject();
        entry.addProperty("name", library.name());
        entry.addProperty("used", library.isUsed());
        entry.addProperty("reason", library.refusal());
        libraries.add(entry);
      }
      result.add("libraries", libraries);
      result.add("missing", missing);
      return Results.text(result);
    }
  }
}
