package dev.qwsnm.benchmarks.cases;

import dev.qwsnm.Image;
import java.util.List;
import java.util.Locale;

/**
 * Draws cases from clean colour photographs. A seed gives the same case wherever the fonts agree.
 */
public record World(List<Image> photographs) {

  private enum Storage implements Chance.Weighted {
    FLOAT(18),
    PNG(40),
    JPEG(36),
    VIDEO(6);

    private final int weight;

    Storage(int weight) {
      this.weight = weight;
    }

    @Override
    public int weight() {
      return weight;
    }
  }

  public Case noisy(long seed) {
    Chance chance = new Chance(seed);
    double side = anySide(chance);
    double aspect = chance.happens(0.04) ? chance.between(0.08, 12) : chance.between(0.8, 1.25);
    int width = (int) Math.max(10, side * aspect);
    int height = (int) Math.max(10, side / aspect);
    Scenes.Kind subject = chance.pick(Scenes.Kind.values());
    boolean measured = subject == Scenes.Kind.STARS || subject == Scenes.Kind.SPECIMEN;
    Noises.Kind kind =
        measured && chance.happens(0.5) ? Noises.Kind.PHOTONS : chance.pick(Noises.Kind.values());

    Storage storage =
        measured && chance.happens(0.4) ? Storage.FLOAT : chance.pick(Storage.values());

    // Noise grows coarse where a picture is enlarged after it.
    double zoom = side > 40 && chance.happens(0.05) ? chance.between(1.2, 2.2) : 1;
    Sheet scene =
        new Scenes(photographs, (int) (width / zoom), (int) (height / zoom), chance).draw(subject);

    Exposure shot = exposed(scene, kind, chance);
    if (zoom > 1) {
      shot = shot.through(sheet -> sheet.resized(width, height));
    }
    if (measured && storage == Storage.FLOAT && chance.happens(0.4)) {
      // A deep exposure has far less noise than eight bits can hold.
      shot = new Exposure(shot.truth().plus(chance.between(0.03, 1), shot.noise()), shot.truth());
    }
    String name = (subject + "-" + kind + "-" + storage).toLowerCase(Locale.ROOT);
    return stored(name, chance.happens(0.1) ? withBars(shot, chance) : shot, storage, chance);
  }

  private static double anySide(Chance chance) {
    double side = chance.happens(0.12) ? chance.between(20, 130) : chance.between(140, 330);
    return chance.happens(0.05) ? 448 : side;
  }

  /** Some scenes are made grey first. Their noise stays grey too. */
  private static Exposure exposed(Sheet scene, Noises.Kind kind, Chance chance) {
    Sheet subject = chance.happens(0.14) ? scene.grey() : scene;
    Exposure shot = new Noises(subject, chance).draw(kind);
    return subject.channels() == 1
        ? shot.through(sheet -> sheet.channel(sheet.channels() / 2))
        : shot;
  }

  private static Exposure withBars(Exposure shot, Chance chance) {
    int height = shot.truth().height();
    int rows = (int) (height * chance.between(0.03, 0.2));
    double level = chance.pick(List.of(0.0, 16.0, 255.0, chance.uniform(0, 255)));
    return shot.through(
        sheet ->
            sheet.paint((x, y, c) -> y < rows || y >= height - rows ? level : sheet.at(x, y, c)));
  }

  private static Case stored(String name, Exposure shot, Storage storage, Chance chance) {
    double noise = shot.noise().rootMeanSquare();
    boolean striped = noise > 0.5 && chance.happens(0.04);
    Sheet stripes =
        new Noises(shot.truth(), chance).stripes(striped ? noise * chance.between(0.3, 2) : 0);
    Sheet picture = shot.noisy().plus(1, stripes);
    Sheet truth = shot.truth();
    Sheet unclipped = shot.noisy();
    boolean coded = storage == Storage.JPEG || storage == Storage.VIDEO;
    if (coded) {
      Codec codec = storage == Storage.JPEG ? Codec.jpeg(chance) : Codec.video(chance);
      Sheet once = chance.happens(0.12) ? Codec.jpeg(chance).apply(picture.rounded()) : picture;
      picture = codec.apply(once.rounded()).rounded();
      unclipped = picture.plus(-1, stripes);
      truth = truth.clipped();
    } else if (storage == Storage.PNG) {
      picture = picture.rounded();
      unclipped = unclipped.map(Math::rint);
    }
    boolean clean = !coded && noise <= (storage == Storage.PNG ? 0.3 : 0);
    return new Case(
        name,
        flawed(picture, chance).toImage(),
        truth.toImage(),
        unclipped.toImage(),
        clean,
        coded,
        striped);
  }

  /** Sometimes adds gaps, scattered or in rows, or hot pixels. */
  private static Sheet flawed(Sheet picture, Chance chance) {
    if (chance.happens(0.04)) {
      double share = chance.between(0.003, 0.4);
      int period = chance.happens(0.3) ? 4 + chance.below(20) : 0;
      Sheet gaps =
          picture
              .channel(0)
              .paint(
                  (x, y, c) ->
                      (period > 0 ? y % period == 1 : chance.happens(share)) ? Double.NaN : 0);
      return picture.plus(1, gaps);
    }
    double share = chance.between(2e-5, 2e-3);
    double height = chance.between(100, 20_000);
    return chance.happens(0.02)
        ? picture.map(value -> chance.happens(share) ? value + height : value)
        : picture;
  }
}
