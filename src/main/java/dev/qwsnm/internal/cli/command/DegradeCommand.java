package dev.qwsnm.internal.cli.command;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import dev.qwsnm.internal.batch.Plan;
import dev.qwsnm.internal.batch.file.FileJob;
import dev.qwsnm.internal.batch.file.Framing;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.option.DamageOptions;
import dev.qwsnm.internal.cli.option.EncodingOptions;
import dev.qwsnm.internal.cli.option.OutputOptions;
import dev.qwsnm.internal.io.Picture;
import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.internal.io.format.Depth;
import dev.qwsnm.internal.io.output.OutputFiles;
import dev.qwsnm.internal.quality.Damage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qwsnm degrade}. */
@Command(
    name = "degrade",
    description =
        "Make test data: blur a picture periodically or reduce it, add white noise, and lose pixels.",
    customSynopsis = "qwsnm degrade IN -o OUT [--kernel K] [--sigma S] [OPTIONS]",
    footer = {
      "  qwsnm degrade clean.png --sigma 25 -o noisy.png",
      "  qwsnm degrade clean.png --kernel box:9 --sigma 15 --seed 7 -o unclipped.pfm",
      "  qwsnm degrade clean.png --scale 2 -o small.png",
      "  qwsnm degrade clean.png --missing 0.5 --save-mask mask.png -o holed.png"
    })
public final class DegradeCommand implements Callable<Integer> {
  private final Messages messages;
  private final Streams streams;

  @Parameters(paramLabel = "IN", description = "The clean picture: " + Streams.INPUT_HELP)
  private Path input;

  @Mixin private OutputOptions output;
  @Mixin private EncodingOptions encoding;

  @Mixin private DamageOptions damaging;

  @Option(
      names = "--save-mask",
      paramLabel = "FILE",
      description = "With --missing: write the lost pixels in white, for inpaint.")
  private @Nullable Path maskFile;

  @Option(
      names = "--sigma",
      paramLabel = "S",
      description = "The noise's standard deviation, on the 0-255 scale. Default: 0.")
  private double sigma;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Selects the noise and the lost pixels. Default: 0.")
  private long seed;

  public DegradeCommand(Messages messages, Streams streams) {
    this.streams = streams;
    this.messages = messages;
  }

  @Override
  public Integer call() throws IOException {
    messages.setQuiet(output.quiet());
    Damage damage = damaging.toDamage(sigma);
    if ((damage.missing() > 0) != (maskFile != null)) {
      throw new IllegalArgumentException("--missing and --save-mask go together; give both");
    }
    output.name().check();
    if (maskFile != null) {
      output.name().checkCompanion(maskFile, List.of(input));
      PictureFiles.outputFormat(maskFile);
    }
    List<Image> masks = new ArrayList<>();
    AtomicLong pageSeed = new AtomicLong(seed);
    FileJob.Change change =
        (picture, place) -> {
          Picture damaged = degrade(picture, damage, pageSeed.getAndIncrement());
          if (maskFile != null && place.done() == 0) {
            masks.add(damage.mask(damaged.colour(), seed));
          }
          return damaged;
        };
    streams.open(
        input,
        encoding.format().wantsAllPages(output.file()),
        source -> {
          new FileJob(
                  new Plan.Transfer(input, output.file()),
                  source,
                  encoding.format().of(source, output.file()),
                  Framing.SAME,
                  messages)
              .run(change, streams, output.overwrite(), Runtime.getRuntime().availableProcessors());
          return source;
        });
    if (maskFile != null) {
      OutputFiles.write(
          new Picture(masks.get(0), null, Depth.EIGHT_BIT), maskFile, output.overwrite());
    }
    return Failures.DONE;
  }

  /** Every page has noise of its own, and loses the same pixels. */
  private Picture degrade(Picture picture, Damage damage, long pageSeed) {
    Image colour = damage.apply(picture.colour(), pageSeed, seed);
    if (damage.scale() == 1) {
      return picture.withColour(colour);
    }
    Damage mean = new Damage(Kernel.box(damage.scale()), damage.scale(), 0, 0);
    return picture.resized(
        colour,
        picture.alpha() == null ? null : mean.apply(picture.alpha(), 0, 0),
        1,
        damage.scale());
  }
}
