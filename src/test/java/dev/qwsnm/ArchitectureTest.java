package dev.qwsnm;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.qwsnm");

  /** Each package may use those that its line names. All may use the data in backend and model. */
  private static final Map<String, List<String>> LAYERS =
      Map.ofEntries(
          layer("backend", ""),
          layer("model", ""),
          layer("reference", ""),
          layer("cpu", ""),
          layer("plain", ""),
          layer("cuda", ""),
          layer("timing", ""),
          layer("estimate", ""),
          layer("solve", ""),
          layer("hardware", "cpu plain cuda reference"),
          layer("run", "estimate solve hardware timing"),
          layer("api", "run estimate solve hardware cuda timing"),
          layer("quality", "api"),
          layer("io", "api"),
          layer("validation", "api run estimate solve quality"),
          layer("report", "api io quality"),
          layer("batch", "api run cuda io quality report"),
          layer("cli", "api run cuda hardware timing io quality validation report batch"));

  private static Map.Entry<String, List<String>> layer(String name, String uses) {
    return Map.entry(name, List.of((uses + " backend model").strip().split(" ")));
  }

  @Test
  void eachPackageUsesOnlyThoseThatItsLineNames() {
    var rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer : LAYERS.keySet()) {
      rule =
          rule.layer(layer)
              .definedBy(layer.equals("api") ? "dev.qwsnm" : "dev.qwsnm.internal." + layer + "..");
    }
    for (Map.Entry<String, List<String>> layer : LAYERS.entrySet()) {
      rule =
          rule.whereLayer(layer.getKey())
              .mayOnlyAccessLayers(layer.getValue().toArray(String[]::new));
    }
    rule.ensureAllClassesAreContainedInArchitecture().check(PRODUCT);
  }

  /** This reads the classes themselves, so no line above can allow a cycle. */
  @Test
  void noTwoPackagesDependOnEachOther() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                String[] path = type.getPackageName().split("\\.");
                return type.getPackageName().startsWith("dev.qwsnm")
                    ? SliceIdentifier.of(path.length > 3 ? path[3] : "api")
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "the API, and each package under internal";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"estimate", "solve", "io"})
  void noTwoPartsOfAPackageDependOnEachOther(String name) {
    slices()
        .matching("dev.qwsnm.internal.(**)")
        .that(DescribedPredicate.describe("are in " + name, s -> s.getNamePart(1).startsWith(name)))
        .should()
        .beFreeOfCycles()
        .check(PRODUCT);
  }

  @Test
  void nothingIsOpenedByReflection() {
    noClasses()
        .should()
        .callMethodWhere(JavaCall.Predicates.target(HasName.Predicates.name("setAccessible")))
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
