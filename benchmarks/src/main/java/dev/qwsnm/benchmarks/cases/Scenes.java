package dev.qwsnm.benchmarks.cases;

import dev.qwsnm.Image;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.QuadCurve2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Draws pictures with no noise. */
record Scenes(List<Image> photographs, int width, int height, Chance chance) {
  private static final String LETTERS = "eeettaaooiinnsshrdlucmfwypg      AETHW0147.,;-";

  enum Kind implements Chance.Weighted {
    PHOTOGRAPH(48, Scenes::photograph),
    LEAVES(6, Scenes::leaves),
    TEXT(9, Scenes::text),
    DRAWING(3, Scenes::drawing),
    WEAVE(7, Scenes::weave),
    HALFTONE(6, Scenes::halftone),
    STARS(8, Scenes::stars),
    SPECIMEN(9, Scenes::specimen),
    TERRAIN(2, scenes -> scenes.clouds(scenes.chance.uniform(0.5, 1.2))),
    PLAIN(2, Scenes::plain),
    CHART(6, Scenes::chart);

    private final int weight;

    @SuppressWarnings("ImmutableEnumChecker") // It holds no state.
    private final Function<Scenes, Sheet> drawing;

    Kind(int weight, Function<Scenes, Sheet> drawing) {
      this.weight = weight;
      this.drawing = drawing;
    }

    @Override
    public int weight() {
      return weight;
    }
  }

  Sheet sharp(Kind kind) {
    return kind.drawing.apply(this);
  }

  /** Some scenes are then given a backdrop, softened, dimmed or overexposed. */
  Sheet draw(Kind kind) {
    Sheet scene = sharp(kind);
    if (chance.happens(0.07)) {
      scene = beforeBackdrop(scene);
    }
    if (chance.happens(0.14)) {
      double sigma = chance.between(0.5, 3);
      scene = scene.softened(sigma, chance.happens(0.7) ? sigma : chance.between(0.2, 5));
    }
    double gain = chance.happens(0.15) ? chance.between(0.1, 0.6) : 1;
    double exposure = chance.happens(0.06) ? chance.between(1.2, 2.2) : gain;
    return scene.map(value -> Math.max(0, Math.min(255, exposure * value)));
  }

  /** A part of a photograph, at another size and in other colours. Past its frame it repeats. */
  private Sheet photograph() {
    Image source = chance.pick(photographs);
    double zoom = chance.happens(0.45) ? 1 : chance.between(0.5, 2.6);
    int across = (int) Math.ceil(width / zoom);
    int down = (int) Math.ceil(height / zoom);
    boolean turned = chance.happens(0.5);
    int left = chance.below(Math.max(1, source.width() - (turned ? down : across)));
    int top = chance.below(Math.max(1, source.height() - (turned ? across : down)));
    int shift = chance.happens(0.5) ? 0 : chance.below(3);
    Sheet part = Sheet.part(source, left, top, across, down, turned, shift);
    part = zoom == 1 ? part : part.resized(width, height);
    if (chance.happens(0.15)) {
      part = part.plus(chance.uniform(0.3, 1.2), part.plus(-1, part.softened(1)));
    }
    return chance.happens(0.3)
        ? part.plus(chance.uniform(-0.6, 1), part.plus(-1, part.grey()))
        : part;
  }

  private Sheet plain() {
    Sheet corners = Sheet.of(3, 3, 3, (x, y, c) -> chance.normal());
    double level = chance.uniform(10, 240);
    double swing = chance.between(0.3, 40);
    return corners.resized(width, height).map(value -> level + swing * value);
  }

  /** Fields with hard edges, each of which is a ramp or a grating. Some are beyond white. */
  private Sheet chart() {
    Sheet chart = plain();
    for (int field = chance.below(4); field >= 0; field--) {
      Sheet.Painter outline = lattice(chance.between(16, 600), chance.below(3));
      Sheet.Painter grating = lattice(chance.between(4, 30), 2);
      double depth = chance.happens(0.3) ? chance.between(10, 80) : 0;
      double edge = chance.uniform(0, 0.7);
      Sheet under = chart;
      Sheet over = plain().map(chance.happens(0.15) ? value -> value + 150 : value -> value);
      chart =
          under.paint(
              (x, y, c) ->
                  outline.at(x, y, c) < edge
                      ? under.at(x, y, c)
                      : over.at(x, y, c) + (depth == 0 ? 0 : depth * grating.at(x, y, c)));
    }
    return chart;
  }

  /** Returns grey detail at every size, whose amplitude grows as a power of the size. */
  private Sheet clouds(double power) {
    Sheet sum = Sheet.of(3, 3, 1, (x, y, c) -> chance.normal());
    for (int size = 32; size >= 1; size /= 2) {
      double amplitude = Math.pow(size / 64.0, power);
      sum = sum.resized(width / size + 2, height / size + 2);
      sum = sum.map(value -> value + amplitude * chance.normal());
    }
    Sheet whole = sum;
    return Sheet.of(width, height, 1, (x, y, c) -> 128 + 35 * whole.at(x, y, 0)).softened(0.45);
  }

  /** Discs of all sizes that hide each other have a photograph's statistics. */
  private Sheet leaves() {
    double least = chance.between(1.5, 12);
    float colour = (float) chance.uniform(0.1, 0.9);
    Sheet leaves =
        painted(
            Color.GRAY,
            pen -> {
              for (int i = 0; i < Math.min(1500, width * height / least / least / 4); i++) {
                double radius = least / Math.pow(chance.uniform(0.002, 1), 0.55);
                pen.setColor(colour(colour));
                pen.fill(
                    new Ellipse2D.Double(anyX() - radius, anyY() - radius, 2 * radius, 2 * radius));
              }
            });
    double texture = chance.uniform(0, 0.6);
    return leaves
        .with(clouds(0.7), (leaf, cloud) -> leaf * (1 + texture * (cloud / 128 - 1)))
        .softened(chance.between(0.3, 1));
  }

  private Sheet text() {
    boolean dark = chance.happens(0.2);
    Color paper = shade(dark ? chance.uniform(0, 60) : chance.uniform(190, 270));
    Color ink = shade(dark ? chance.uniform(170, 260) : chance.uniform(-10, 90));
    int size = (int) chance.between(8, 34);
    int gap = (int) chance.between(1, 12);
    Font font =
        new Font(
            chance.pick(List.of(Font.SERIF, Font.SANS_SERIF, Font.MONOSPACED)),
            chance.happens(0.75) ? Font.PLAIN : chance.below(3),
            size);
    Sheet page =
        painted(
            paper,
            pen -> {
              pen.setColor(ink);
              pen.setFont(font);
              pen.rotate(chance.happens(0.2) ? chance.uniform(-0.1, 0.1) : 0);
              for (int y = size; y < height + size; y += size + gap) {
                StringBuilder line = new StringBuilder();
                while (line.length() < 3 * width / size) {
                  line.append(LETTERS.charAt(chance.below(LETTERS.length())));
                }
                pen.drawString(line.toString(), 2, y);
              }
            });
    return chance.happens(0.25)
        ? page.with(clouds(1.5), (value, light) -> value * (0.5 + light / 400)).softened(0.6)
        : page;
  }

  private Sheet drawing() {
    int strokes = (int) (chance.between(3e-4, 2e-2) * width * height) + 2;
    float colour = (float) chance.uniform(0, 1);
    double size = Math.min(width, chance.between(200, 900) / Math.sqrt(strokes));
    return painted(
        shade(chance.uniform(150, 300)),
        pen -> {
          for (int i = 0; i < strokes; i++) {
            pen.setColor(colour(colour));
            if (chance.happens(0.5)) {
              pen.fill(
                  new Rectangle2D.Double(
                      (int) anyX(),
                      (int) anyY(),
                      (int) chance.between(1, 2 + size),
                      (int) chance.between(1, 2 + size)));
            } else {
              curve(pen, size, chance.between(0.7, 3));
            }
          }
        });
  }

  private Sheet weave() {
    Sheet.Painter threads = lattice(chance.between(2.5, 12), chance.below(3));
    double depth = chance.between(0.06, 0.45);
    Sheet cloth = Sheet.of(width, height, 1, (x, y, c) -> 1 - depth + depth * threads.at(x, y, c));
    return photograph().with(cloth, (a, b) -> a * b);
  }

  private Sheet halftone() {
    Sheet tones = chance.happens(0.7) ? photograph().grey() : photograph();
    double pitch = chance.between(3.3, 11);
    List<Sheet.Painter> screens = List.of(lattice(pitch, 1), lattice(pitch, 1), lattice(pitch, 1));
    double ink = chance.uniform(0, 60);
    double paper = chance.uniform(190, 255);
    double hardness = chance.between(3, 200);
    return tones
        .paint(
            (x, y, c) -> {
              double excess =
                  hardness * (tones.at(x, y, c) / 127.5 - 1 - screens.get(c).at(x, y, c));
              return ink + (paper - ink) * Math.max(0, Math.min(1, 0.5 + excess));
            })
        .softened(chance.between(0.35, 1.1));
  }

  /** Returns a pattern from −1 to 1: a chequer, dots or ribs. */
  private Sheet.Painter lattice(double pitch, int form) {
    double turn = chance.happens(0.15) ? 0 : chance.uniform(0, Math.PI);
    double a = Math.cos(turn) * 2 * Math.PI / pitch;
    double b = Math.sin(turn) * 2 * Math.PI / pitch;
    return (x, y, c) -> {
      double u = Math.cos(a * x + b * y);
      double v = Math.cos(a * y - b * x);
      return form == 0 ? u * v : form == 1 ? (u + v) / 2 : u;
    };
  }

  /** From a few stars to a field so crowded that no sky shows between them. */
  private Sheet stars() {
    double density = chance.between(3e-4, 0.15);
    double flux = chance.between(3, 250) / (1 + 20 * density);
    double tail = chance.uniform(0.7, 1.6);
    Sheet points =
        Sheet.of(
            width,
            height,
            1,
            (x, y, c) ->
                chance.happens(density)
                    ? flux * (Math.pow(chance.uniform(1e-4, 1), -1 / tail) - 0.9)
                    : 0);
    double sky = chance.between(3, 50);
    Sheet field =
        points
            .softened(chance.between(0.55, 2.2))
            .plus(chance.between(0.005, 0.2), clouds(chance.uniform(0.9, 2)))
            .map(value -> value + sky);
    return chance.happens(0.2) ? tinted(field) : field;
  }

  /** A microscope's dark field, with glowing bodies, membranes and fibres. */
  private Sheet specimen() {
    double size = chance.between(2, 40);
    double cover = chance.between(0.02, 1.5) * width * height;
    double fibres = chance.uniform(-0.5, 1.2);
    boolean hollow = chance.happens(0.2);
    Sheet bodies =
        painted(
            Color.BLACK,
            pen -> {
              for (int i = 0; i < Math.min(500, cover / size / size); i++) {
                pen.setColor(shade(chance.between(40, 255)));
                if (chance.happens(fibres)) {
                  curve(pen, 3 * size, chance.between(0.7, 3));
                } else {
                  Shape body =
                      new Ellipse2D.Double(
                          anyX(),
                          anyY(),
                          size * chance.between(0.4, 2),
                          size * chance.between(0.4, 2));
                  pen.fill(hollow ? new BasicStroke(2).createStrokedShape(body) : body);
                }
              }
            });
    Sheet texture = chance.happens(0.5) ? photograph().grey() : clouds(chance.uniform(0.2, 0.9));
    double falloff = chance.happens(0.5) ? 1 : chance.uniform(1, 3);
    Sheet glow =
        bodies
            .channel(1)
            .with(
                texture,
                (body, grain) -> 255 * Math.pow(body * Math.max(0, grain) / 255 / 200, falloff));
    double background = chance.happens(0.4) ? 0 : chance.between(0.3, 40);
    Sheet field =
        glow.softened(chance.between(0.6, 2.5))
            .plus(chance.between(0.02, 0.6), glow.softened(5))
            .map(value -> value + background);
    return chance.happens(0.15) ? tinted(field) : field;
  }

  private Sheet tinted(Sheet grey) {
    return grey.mixed(tint(), tint(), tint());
  }

  private double[] tint() {
    return new double[] {chance.uniform(0.3, 1)};
  }

  Sheet beforeBackdrop(Sheet scene) {
    double radius = chance.between(0.15, 0.45) * Math.min(width, height);
    double level = chance.happens(0.5) ? chance.between(2, 40) : chance.uniform(40, 255);
    return scene.paint(
        (x, y, c) -> {
          double u = x - width / 2.0;
          double v = y - height / 2.0;
          double inside = Math.max(0, Math.min(1, (radius - Math.sqrt(u * u + v * v)) / 1.5));
          return level + inside * (scene.at(x, y, c) - level);
        });
  }

  private Sheet painted(Color ground, Consumer<Graphics2D> painter) {
    BufferedImage canvas = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = canvas.createGraphics();
    pen.setColor(ground);
    pen.fillRect(0, 0, width, height);
    if (chance.happens(0.85)) {
      pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }
    painter.accept(pen);
    pen.dispose();
    int[] pixels = ((DataBufferInt) canvas.getRaster().getDataBuffer()).getData();
    return Sheet.of(width, height, 3, (x, y, c) -> (pixels[y * width + x] >> (16 - 8 * c)) & 255);
  }

  private void curve(Graphics2D pen, double size, double thickness) {
    double x = anyX();
    double y = anyY();
    pen.setStroke(new BasicStroke((float) thickness));
    pen.draw(
        new QuadCurve2D.Double(
            x + size * chance.normal(),
            y + size * chance.normal(),
            x,
            y,
            x + size * chance.normal(),
            y + size * chance.normal()));
  }

  private double anyX() {
    return chance.uniform(0, width);
  }

  private double anyY() {
    return chance.uniform(0, height);
  }

  private Color colour(float saturation) {
    return Color.getHSBColor(
        (float) chance.uniform(0, 1),
        saturation * (float) chance.uniform(0, 1),
        (float) chance.uniform(0.05, 1));
  }

  private Color shade(double level) {
    return new Color(nearly(level), nearly(level), nearly(level));
  }

  private int nearly(double level) {
    return (int) Math.max(0, Math.min(255, level + 5 * chance.normal()));
  }
}
