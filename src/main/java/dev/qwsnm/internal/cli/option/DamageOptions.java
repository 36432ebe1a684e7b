package dev.qwsnm.internal.cli.option;

import dev.qwsnm.internal.io.format.FileException;
import dev.qwsnm.internal.quality.Damage;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The kinds of damage that degrade and bench share. */
public final class DamageOptions {
  @Option(names = "--kernel", paramLabel = "K", description = KernelSpec.HELP)
  private @Nullable String kernelSpec;

  @Option(
      names = "--scale",
      paramLabel = "2|3|4",
      description = "Reduce by this factor, bicubically or after --kernel.")
  private int scale = 1;

  @Option(
      names = "--missing",
      paramLabel = "SHARE",
      description = "Lose this share of the pixels at random, such as 0.5.")
  private double missing;

  public Damage toDamage(double sigma) throws FileException {
    return new Damage(
        kernelSpec == null ? null : KernelSpec.parse(kernelSpec), scale, sigma, missing);
  }

  /** Returns the options with which a restoring command undoes the blur and the reduction. */
  public List<String> arguments() {
    return Stream.concat(
            Stream.ofNullable(kernelSpec).map(kernel -> "--kernel=" + kernel),
            Stream.of("--scale=" + scale).filter(word -> scale > 1))
        .toList();
  }
}
