package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void valuesOutOfRangeAreRefusedByName() {
    Map<String, UnaryOperator<Options>> changes =
        Map.of(
            "sigma", options -> options.withSigma(-1),
            "p", options -> options.withP(0),
            "patch", options -> options.withPatch(17),
            "group", options -> options.withGroup(0),
            "window", options -> options.withWindow(101),
            "step", options -> options.withStep(0),
            "iterations", options -> options.withIterations(0),
            "c", options -> options.withC(Double.NaN),
            "rho", options -> options.withRho(Double.POSITIVE_INFINITY),
            "mu", options -> options.withMu(0.9));
    changes.forEach(
        (name, change) ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> change.apply(Options.defaults()))
                .withMessageStartingWith(name + " must be"));
  }

  @Test
  void aChangeLeavesTheOriginalAlone() {
    Options original = Options.defaults().withSigma(5);
    assertThat(original.withPatch(7).settings().method().overrides()).hasSize(1);
    assertThat(original.settings().method().overrides()).isEmpty();
  }
}
