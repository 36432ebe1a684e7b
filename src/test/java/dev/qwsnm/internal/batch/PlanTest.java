package dev.qwsnm.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qwsnm.internal.io.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanTest {
  @TempDir private Path root;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void oneFolderIsMirroredAndWhatIsNoPictureIsPassedOver() throws IOException {
    touch("in/a.png", "in/a.JPG", "in/sub/a.png", "in/notes.json", "in/._a.png", "in/b.webp");
    Files.writeString(root.resolve("in/scan.001"), "P2 1 1 9 5");
    Files.writeString(root.resolve("in/todo.txt"), "P1 is urgent");
    touch("in/raw.NEF", "in/.qwsnm-1.part");
    Plan plan = plan(null, "out", "in");
    assertThat(lines(plan))
        .containsExactly(
            "in/a.JPG out/a.JPG",
            "in/a.png out/a.png",
            "in/b.webp out/b.png",
            "in/scan.001 out/scan.001.pnm",
            "in/sub/a.png out/sub/a.png");
    assertThat(inputsOf(plan.passedOver()))
        .containsExactly("in/._a.png", "in/notes.json", "in/raw.NEF", "in/todo.txt");
    assertThat(plan.refused()).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void severalInputsKeepTheirNamesInAnyOrderAndARepeatCountsOnce() throws IOException {
    touch("x/a.png", "y/a.png", "z/a.png");
    Plan plan = plan(null, "out", "y/a.png", "z", "x/a.png", "x/../x/a.png", "absent.png");
    assertThat(lines(plan))
        .containsExactly("x/a.png out/a.png", "y/a.png out/a~2.png", "z/a.png out/z/a.png");
    assertThat(inputsOf(plan.refused())).containsExactly("absent.png");
    assertThat(lines(plan(null, "out", "z", "x/a.png", "y/a.png"))).isEqualTo(lines(plan));
  }

  @Test
  void namesThatWouldMeetAreToldApartWithAWarning() throws IOException {
    touch("in/a.jpg", "in/a.png", "in/A.tif", "in/b.jpg", "in/b.png/c.png");
    assertThat(lines(plan("png", "out", "in")))
        .containsExactly(
            "in/A.tif out/A.tif.png",
            "in/a.jpg out/a.jpg.png",
            "in/a.png out/a.png",
            "in/b.jpg out/b.jpg.png",
            "in/b.png/c.png out/b.png/c.png");
    assertThat(warnings).hasSize(3);
  }

  @Property(tries = 300)
  void noTwoPicturesShareAnOutputInAnyCase(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> stems = List.of("a", "A", "a.jpg", "a~2", "s/a", "S/a", "a.png/a");
    List<String> ends = List.of(".png", ".PNG", ".jpg", ".webp", "");
    List<Found> pictures =
        Stream.generate(
                () ->
                    stems.get(random.nextInt(stems.size())) + ends.get(random.nextInt(ends.size())))
            .limit(20)
            .distinct()
            .map(Path::of)
            .map(
                name ->
                    new Found(
                        name, name, Found.Kind.PICTURE, Format.ofName(name).orElse(Format.PNG), ""))
            .toList();
    Map<Found, Path> outputs =
        new OutputNames(Path.of("out"), random.nextBoolean() ? "png" : null).assign(pictures);
    assertThat(outputs.values().stream().map(path -> path.toString().toLowerCase(Locale.ROOT)))
        .hasSameSizeAs(pictures)
        .doesNotHaveDuplicates();
  }

  @Test
  void theOutputFolderIsNotReadByAnyWayAndLinksDoNotLoop() throws IOException {
    touch("in/a.png", "in/out/a.png", "in/out/sub/b.png", "elsewhere/c.png");
    link("in/alias", "in/out/sub");
    link("in/result.png", "in/out/a.png");
    link("in/loop", "in");
    link("in/up", "");
    link("in/more", "elsewhere");
    link("elsewhere/back", "in");
    link("shortcut", "in/out");
    assertThat(lines(plan(null, "shortcut", "in")))
        .containsExactly("in/a.png shortcut/a.png", "in/more/c.png shortcut/more/c.png");
    assertThat(lines(plan(null, "in/out", "in/a.png", "in/out", "in/out/a.png")))
        .containsExactly("in/a.png in/out/a.png");
  }

  @Test
  void linksInTheOutputFolderDoNotMakeTwoNamesOneFile() throws IOException {
    touch("in/x/a.png", "in/y/a.png", "out/x/old.png");
    link("out/y", "out/x");
    assertThat(lines(plan(null, "out", "in")))
        .containsExactly("in/x/a.png out/x/a.png", "in/y/a.png out/y/a~2.png");
  }

  @Test
  void anOutputNeverLandsOnOrAmongOtherInputs() throws IOException {
    touch("in/a.png", "in/in/a.png", "in/b.jpg");
    Plan above = plan(null, "", "in");
    assertThat(lines(above)).containsExactly("in/a.png a.png", "in/b.jpg b.jpg");
    assertThat(inputsOf(above.refused())).containsExactly("in/in/a.png");
    Plan inPlace = plan("png", "in", "in");
    assertThat(lines(inPlace)).containsExactly("in/a.png in/a.png", "in/in/a.png in/in/a.png");
    assertThat(inputsOf(inPlace.refused())).containsExactly("in/b.jpg");
  }

  /** The values are the first 8 bytes of each name's SHA-256, modulo 1000. */
  @Test
  void aFilesShardDependsOnItsNameAlone() {
    assertThat(new Shard(672, 1000).takes(Path.of("a.png"))).isTrue();
    assertThat(new Shard(944, 1000).takes(Path.of("sub", "b.jpg"))).isTrue();
  }

  @Test
  void numberedFilesSpreadEvenly() {
    for (int index = 0; index < 8; index++) {
      Shard shard = new Shard(index, 8);
      assertThat(
              IntStream.range(0, 4000)
                  .filter(i -> shard.takes(Path.of("IMG_" + i + ".jpg")))
                  .count())
          .isBetween(420L, 580L);
    }
  }

  private Plan plan(String extension, String output, String... inputs) {
    return Plan.ofFolder(
        Stream.of(inputs).map(root::resolve).toList(),
        root.resolve(output),
        extension,
        Shard.WHOLE,
        warnings::add);
  }

  private List<String> lines(Plan plan) {
    return plan.transfers().stream()
        .map(file -> root.relativize(file.input()) + " " + root.relativize(file.output()))
        .toList();
  }

  private List<String> inputsOf(List<Plan.Remark> remarks) {
    return remarks.stream().map(remark -> root.relativize(remark.input()).toString()).toList();
  }

  private void touch(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(root.resolve(name).getParent());
      Files.createFile(root.resolve(name));
    }
  }

  private void link(String name, String target) throws IOException {
    Files.createSymbolicLink(root.resolve(name), root.resolve(target));
  }
}
