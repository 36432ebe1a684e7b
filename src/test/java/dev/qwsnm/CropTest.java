package dev.qwsnm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.qwsnm.internal.backend.ComputeBackend;
import dev.qwsnm.internal.backend.Region;
import dev.qwsnm.internal.backend.Shape;
import dev.qwsnm.internal.model.Marks;
import dev.qwsnm.internal.quality.Images;
import dev.qwsnm.internal.quality.Noise;
import dev.qwsnm.testing.Scenes;
import dev.qwsnm.testing.Shots;
import java.awt.image.BufferedImage;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Parts against the same region of a whole restoration. */
class CropTest {
  private static final Restorer RESTORER = Restorer.open(Backend.CPU, 2);
  private static final Options FAST = Options.defaults().withPreset(Preset.FAST);
  private static final int SIDE = 256;
  private static final Image CLEAN = Shots.photograph(SIDE);
  private static final Image NOISY = Shots.recorded(CLEAN, 15);
  private static final Kernel BLUR = Kernel.motion(5, 30);
  private static final Region MIDDLE = new Region(101, 93, 50, 41);

  /** There a part, like a tile, sees another margin than the whole. In decibels. */
  private static final double AT_THE_FRAME = 35;

  @AfterAll
  static void closeRestorer() {
    RESTORER.close();
  }

  private static Options cropped(Options options, Region part) {
    return options.withCrop(part.left(), part.top(), part.width(), part.height());
  }

  private static Image cut(Image image, Region part) {
    return Images.of(Images.raster(image).copy(part, 1));
  }

  private static void checkAgreement(
      Function<Options, Image> restore, Options options, double decibels) {
    Image whole = restore.apply(options);
    for (Region part : List.of(MIDDLE, new Region(0, 0, 37, 30), new Region(255, 200, 1, 56))) {
      Image result = restore.apply(cropped(options, part));
      assertThat(Scenes.decibels(result, cut(whole, part.enlarged(whole.width() / SIDE))))
          .as("%s", part)
          .isGreaterThan(part.equals(MIDDLE) ? decibels : AT_THE_FRAME);
      assertThat(result.findings().orElseThrow().sigma())
          .isEqualTo(whole.findings().orElseThrow().sigma());
    }
  }

  @Test
  void denoising() {
    checkAgreement(options -> RESTORER.denoise(NOISY, options), Options.defaults(), 60);
  }

  @Test
  void denoisingPhotonsInTiles() {
    Random random = new Random(1);
    Image noisy =
        Shots.mapped(CLEAN, value -> value + 0.1 * Math.sqrt(value) * random.nextGaussian());
    Options options =
        FAST.withNoise(NoiseLevel.ofSensor(0.01, 0, 0, 1)).withWindow(5).withStep(2).withTile(16);
    checkAgreement(chosen -> RESTORER.denoise(noisy, chosen), options, 50);
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void deblurring(Boundary boundary) {
    Image blurred =
        Noise.add(
            boundary == Boundary.PERIODIC
                ? RESTORER.blur(CLEAN, BLUR)
                : Shots.blurred(Shots.scene(SIDE), BLUR),
            3,
            1);
    checkAgreement(
        options -> RESTORER.deblur(blurred, BLUR, options), FAST.withBoundary(boundary), 50);
  }

  @Test
  void inpaintingTakesTheWholeMask() {
    Image mask = Image.wrap(SIDE, SIDE, 1, new float[SIDE * SIDE]);
    Shots.paint(mask, 0, 20, SIDE, 2, 1);
    Shots.paint(mask, 120, 0, 3, SIDE, 1);
    checkAgreement(options -> RESTORER.inpaint(CLEAN, mask, options), FAST, 50);
  }

  @Test
  void enlarging() {
    checkAgreement(options -> RESTORER.upscale(NOISY, 3, options), FAST.withAmount(0.8), 50);
  }

  @Test
  void aPartBesideThePictureInItsBarsStaysAsItIs() {
    Image boxed = Shots.recorded(Shots.blurred(Shots.scene(SIDE), BLUR), 2);
    Shots.paint(boxed, 0, 0, SIDE, 60, 0);
    Shots.paint(boxed, 0, SIDE - 60, SIDE, 60, 0);
    Options options = FAST.withWindow(4).withCrop(10, 0, 20, 2);
    assertThat(RESTORER.deblur(boxed, BLUR, options).samples()).hasSize(120).containsOnly(0);
  }

  @Test
  void noDataKeepsItsPlace() {
    Image holed = cut(NOISY, new Region(0, 0, SIDE, SIDE));
    Shots.paint(holed, 104, 95, 1, 1, Float.NaN);
    Image part = RESTORER.denoise(holed, cropped(FAST, MIDDLE).withAmount(0.5));
    assertThat(Marks.pixelsBeyond(Images.raster(part), 2).stream()).containsExactly(2 * 50 + 3);
  }

  @Test
  void aBufferedImageKeepsThePartsAlpha() {
    BufferedImage picture = new BufferedImage(60, 50, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < 60 * 50; i++) {
      picture.setRGB(i % 60, i / 60, (i % 256) << 24 | 0x406080);
    }
    BufferedImage part = RESTORER.denoise(picture, FAST.withSigma(1).withCrop(7, 4, 20, 10));
    assertThat(part.getRGB(0, 0, part.getWidth(), part.getHeight(), null, 0, 20))
        .isEqualTo(picture.getRGB(7, 4, 20, 10, null, 0, 20));
  }

  @Test
  void previewsCoverThePartOnce() {
    List<Preview> previews = new ArrayList<>();
    Options options =
        FAST.withCrop(60, 70, 130, 90).withSigma(15).withWindow(5).withStep(2).withTile(16);
    Image unclipped = Noise.add(CLEAN, 15, 1);
    Image result = RESTORER.denoise(unclipped, options, Monitor.none().onPreview(previews::add));
    int last = previews.get(previews.size() - 1).iteration();
    previews.removeIf(preview -> preview.iteration() != last);
    assertThat(previews).hasSizeGreaterThan(1);
    assertThat(previews.stream().mapToInt(preview -> preview.image().samples().length).sum())
        .isEqualTo(result.samples().length);
    for (Preview preview : previews) {
      Image shown = preview.image();
      assertThat(
              Scenes.decibels(
                  shown,
                  Shots.part(result, preview.left(), preview.top(), shown.width(), shown.height())))
          .isGreaterThan(60);
    }
  }

  @Test
  void onlyThePartAndItsHaloAreWorkedOn() {
    ComputeBackend real = Restorers.backendOf(RESTORER);
    List<Shape> opened = new ArrayList<>();
    InvocationHandler counting =
        (proxy, method, arguments) -> {
          if (method.getName().equals("open")) {
            opened.add((Shape) arguments[0]);
          }
          return method.getName().equals("close") ? null : method.invoke(real, arguments);
        };
    Class<?>[] types = {ComputeBackend.class};
    try (Restorer restorer =
        Restorers.on(
            (ComputeBackend)
                Proxy.newProxyInstance(getClass().getClassLoader(), types, counting))) {
      restorer.upscale(
          Scenes.image(1000, 1000, 1), 2, FAST.withSigma(5).withCrop(500, 500, 40, 40));
    }
    assertThat(opened)
        .hasSize(2)
        .allSatisfy(shape -> assertThat(shape.pixels()).isBetween(1600, 300 * 300));
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 5, 5, start at 0",
    "0, 0, 5, at least 1x1",
    "250, 7, 5, 7x5+250+0 reaches outside the picture of 256x256",
    "2147483647, 2147483647, 5, reaches outside"
  })
  void aPartThatThePictureLacksIsRefused(int left, int width, int height, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RESTORER.denoise(NOISY, FAST.withCrop(left, 0, width, height)))
        .withMessageContaining(words);
  }
}
