package dev.qwsnm.benchmarks.cases;

import dev.qwsnm.Image;
import dev.qwsnm.Kernel;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Draws blurred cases from clean colour photographs. */
public record BlurWorld(List<Image> photographs) {
  /** The scene reaches so far past each side of the picture. */
  private static final int MARGIN = 20;

  private static final double GAMMA = 2.2;

  private enum Subject implements Chance.Weighted {
    PHOTOGRAPH(52, Scenes.Kind.PHOTOGRAPH),
    NIGHT(12, Scenes.Kind.PHOTOGRAPH),
    SPARSE(12, Scenes.Kind.PHOTOGRAPH),
    TEXT(10, Scenes.Kind.TEXT),
    WEAVE(6, Scenes.Kind.WEAVE),
    DRAWING(2, Scenes.Kind.DRAWING),
    HALFTONE(2, Scenes.Kind.HALFTONE),
    STARS(4, Scenes.Kind.STARS);

    private final int weight;
    private final Scenes.Kind scene;

    Subject(int weight, Scenes.Kind scene) {
      this.weight = weight;
      this.scene = scene;
    }

    @Override
    public int weight() {
      return weight;
    }
  }

  private enum Fault implements Chance.Weighted {
    SHAKE(36),
    DEFOCUS(17),
    SOFT(11),
    TURNING(10),
    DEPTH(12),
    SHARP(14);

    private final int weight;

    Fault(int weight) {
      this.weight = weight;
    }

    @Override
    public int weight() {
      return weight;
    }
  }

  /** Returns any scene with any blur, or with none. */
  public BlurredCase any(long seed) {
    Chance chance = new Chance(seed);
    return shot(chance.pick(Subject.values()), chance.pick(Fault.values()), chance);
  }

  /** Returns any scene under one kernel. */
  public BlurredCase even(long seed) {
    Chance chance = new Chance(seed);
    return shot(chance.pick(Subject.values()), evenFault(chance), chance);
  }

  /** Returns a night scene under one kernel. */
  public BlurredCase night(long seed) {
    Chance chance = new Chance(seed);
    return shot(Subject.NIGHT, evenFault(chance), chance);
  }

  /** Returns a page of text that is out of focus. */
  public BlurredCase print(long seed) {
    return shot(Subject.TEXT, Fault.DEFOCUS, new Chance(seed));
  }

  private static Fault evenFault(Chance chance) {
    return chance.pick(new Fault[] {Fault.SHAKE, Fault.DEFOCUS, Fault.SOFT});
  }

  private BlurredCase shot(Subject subject, Fault fault, Chance chance) {
    int width = (int) chance.between(200, 330);
    int height = (int) chance.between(200, 330);
    boolean linear = subject == Subject.NIGHT || chance.happens(0.65);
    double gamma = linear ? GAMMA : 1;
    Sheet scene =
        scene(subject, new Scenes(photographs, width + 2 * MARGIN, height + 2 * MARGIN, chance))
            .map(value -> Math.pow(Math.max(0, Math.min(1, value / 255)), gamma));
    scene = subject == Subject.NIGHT ? Night.lit(scene, chance) : scene;
    scene = chance.happens(0.1) ? scene.grey() : scene;
    Blurs blurs = new Blurs(chance);
    Optional<Kernel> kernel =
        switch (fault) {
          case SHAKE -> Optional.of(blurs.shake());
          case DEFOCUS -> Optional.of(blurs.defocus());
          case SOFT -> Optional.of(blurs.softness());
          case DEPTH -> Optional.of(chance.happens(0.75) ? blurs.defocus() : blurs.shake());
          case TURNING, SHARP -> Optional.empty();
        };
    Sheet blurred =
        switch (fault) {
          case TURNING -> blurs.turned(scene);
          case DEPTH -> blurs.partly(scene, kernel.orElseThrow());
          default -> kernel.map(scene::convolved).orElse(scene);
        };
    UnaryOperator<Sheet> stored =
        light ->
            Sheet.of(
                width,
                height,
                light.channels(),
                (x, y, c) ->
                    255 * Math.pow(Math.max(0, light.at(x + MARGIN, y + MARGIN, c)), 1 / gamma));
    double sigma = chance.between(0.5, 5);
    Sheet clean = stored.apply(blurred);
    Sheet noise = clean.map(value -> sigma * chance.normal());
    // A camera leaves its noise coarse.
    Sheet picture =
        (chance.happens(0.25)
                ? clean.plus(1.5, noise.softened(chance.between(0.5, 1)))
                : clean.plus(1, noise))
            .rounded();
    boolean coded = chance.happens(0.4);
    picture = coded ? Codec.fineJpeg(chance).apply(picture).rounded() : picture;
    String name =
        subject + "-" + fault + (linear ? "-linear" : "-stored") + (coded ? "-jpeg" : "-png");
    return new BlurredCase(
        name.toLowerCase(Locale.ROOT),
        picture.toImage(),
        stored.apply(scene).clipped().toImage(),
        kernel,
        linear,
        sigma);
  }

  private static Sheet scene(Subject subject, Scenes scenes) {
    Sheet scene = scenes.sharp(subject.scene);
    double gain = scenes.chance().happens(0.12) ? scenes.chance().between(0.15, 1.6) : 1;
    return (subject == Subject.SPARSE ? scenes.beforeBackdrop(scene) : scene)
        .map(value -> gain * value);
  }
}
