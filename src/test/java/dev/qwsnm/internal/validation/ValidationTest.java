package dev.qwsnm.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.Preset;
import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Progress;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.backend.Workspace;
import dev.qwsnm.internal.hardware.Hardware;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.internal.reference.ReferenceBackend;
import dev.qwsnm.testing.Scenes;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ValidationTest {
  private static final Specimen SMALL =
      Specimen.of(Noise.add(Scenes.image(30, 20, 3), 15, 1), 11, 15);

  /** The cpu backend, with the result of one operation scaled. */
  private static ComputeBackend spoiled(ComputeBackend sound, String operation, double factor) {
    return new ComputeBackend() {
      @Override
      public String description() {
        return operation;
      }

      @Override
      public Workspace open(Shape shape, Progress progress) {
        Workspace work = sound.open(shape, progress);
        return (Workspace)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Workspace.class},
                (proxy, method, arguments) -> {
                  Object result = method.invoke(work, arguments);
                  if (method.getName().equals(operation)) {
                    Workspace.Buffer out = (Workspace.Buffer) arguments[0];
                    work.combine(out, factor, out, 0, out);
                  }
                  return result;
                });
      }

      @Override
      public void close() {}
    };
  }

  @Test
  void findsTheStageThatIsWrongAndNoOther() {
    List<Finding> findings;
    try (ComputeBackend cpu = Hardware.CPU.open(OptionalInt.empty(), 1);
        ComputeBackend reference = new ReferenceBackend(2)) {
      List<ComputeBackend> backends =
          List.of(
              cpu, spoiled(cpu, "addEnlarged", Double.NaN), spoiled(cpu, "scaleChroma", 1.0001));
      findings =
          new Validation(SMALL, Preset.BALANCED)
              .run(reference, backends, List.of(), fraction -> {});
    }
    Map<String, List<String>> failed =
        findings.stream()
            .filter(finding -> !finding.holds())
            .collect(
                Collectors.groupingBy(
                    Finding::backend, Collectors.mapping(Finding::check, Collectors.toList())));
    assertThat(failed).containsOnlyKeys("addEnlarged", "scaleChroma");
    assertThat(failed.get("scaleChroma")).containsExactly("scale chroma");
    assertThat(failed.get("addEnlarged"))
        .hasSize(5)
        .allMatch(name -> name.matches("halve and enlarge|(denoise|upscale), .*"));
  }
}
