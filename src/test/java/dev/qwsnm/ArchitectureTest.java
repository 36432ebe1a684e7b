package dev.qwsnm;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.qwsnm");

  /** Each layer, and the layers that it may use. */
  private static final Map<String, List<String>> LAYERS =
      Map.ofEntries(
          Map.entry(
              "cli",
              List.of(
                  "batch",
                  "io",
                  "quality",
                  "api",
                  "backend",
                  "cuda",
                  "hardware",
                  "validation",
                  "timing",
                  "access",
                  "run",
                  "solve",
                  "model",
                  "report")),
          Map.entry(
              "report",
              List.of(
                  "api", "io", "quality", "run", "solve", "model", "backend", "timing", "access")),
          Map.entry("access", List.of("api", "run", "solve", "model", "backend", "quality")),
          Map.entry("timing", List.of("backend")),
          Map.entry(
              "batch",
              List.of("io", "api", "run", "solve", "model", "cuda", "access", "backend", "report")),
          Map.entry(
              "validation",
              List.of("api", "quality", "run", "solve", "model", "access", "backend")),
          Map.entry("io", List.of("api", "backend")),
          Map.entry("quality", List.of("api", "access", "model", "backend", "validation")),
          Map.entry(
              "api",
              List.of(
                  "access", "run", "solve", "model", "estimate", "backend", "hardware", "cuda")),
          Map.entry("hardware", List.of("backend", "cpu", "cuda", "reference")),
          Map.entry("cuda", List.of("backend")),
          Map.entry("run", List.of("estimate", "solve", "model", "timing", "backend")),
          Map.entry("solve", List.of("run", "estimate", "model", "backend")),
          Map.entry("model", List.of("backend")),
          Map.entry("estimate", List.of("model", "backend")),
          Map.entry("cpu", List.of("backend")),
          Map.entry("reference", List.of("backend")),
          Map.entry("backend", List.of()));

  @Test
  void dependenciesPointOneWay() {
    var rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer : LAYERS.keySet()) {
      rule =
          rule.layer(layer)
              .definedBy(layer.equals("api") ? "dev.qwsnm" : "dev.qwsnm.internal." + layer + "..");
    }
    for (Map.Entry<String, List<String>> layer : LAYERS.entrySet()) {
      var where = rule.whereLayer(layer.getKey());
      rule =
          layer.getValue().isEmpty()
              ? where.mayNotAccessAnyLayer()
              : where.mayOnlyAccessLayers(layer.getValue().toArray(String[]::new));
    }
    rule.ensureAllClassesAreContainedInArchitecture().check(PRODUCT);
  }

  @Test
  void theAnalysisKnowsOnlyTheModelOfTheEngine() {
    noClasses()
        .that()
        .resideInAPackage("..analysis..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.engine\\.(?!model\\.).*")
        .check(PRODUCT);
  }

  @Test
  void theFileLayerHasNoCycle() {
    slices()
        .matching("dev.qwsnm.internal.(**)")
        .that(
            DescribedPredicate.describe(
                "handle files", slice -> slice.getNamePart(1).startsWith("io")))
        .should()
        .beFreeOfCycles()
        .check(PRODUCT);
  }

  @Test
  void theLibraryNeitherPrintsNorExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }

  @Test
  void theOracleSharesNoNumerics() {
    noClasses()
        .that()
        .resideInAPackage("..reference..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.backend\\.(Gst|Opponent|KernelPlanes)|org\\.jtransforms\\..*")
        .check(PRODUCT);
  }
}
