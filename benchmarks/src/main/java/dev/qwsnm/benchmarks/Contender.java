package dev.qwsnm.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A command that restores one PNG file.
 *
 * @param words the command, with {in}, {out} and perhaps {mask}, or {x}, a positive setting to tune
 * @param firstSetting where the search for the best {x} starts
 */
record Contender(String name, Task task, List<String> words, double firstSetting) {
  static final Task DENOISE = new Task("denoise", 25);
  static final Task DEBLUR = new Task("motion:20,60", 15);

  static final List<Task> INPAINT = List.of(new Task("missing:0.5", 0), new Task("missing:0.8", 0));
  private static final String OURS = "qwsnm ";

  static List<Contender> peers(String python, Path kernelFile) {
    Path scripts = Processes.ROOT.resolve("benchmarks/peers");
    // On the tuning images FFmpeg's grouping and its second stage both lose quality.
    String bm3d = "format=yuv444p,bm3d=sigma={x}:bstep=2,format=rgb24";
    List<String> skimage =
        Processes.command(python, scripts.resolve("skimage_deblur.py"), kernelFile);
    List<String> opencv = Processes.command(python, scripts.resolve("opencv_nlm.py"));
    String ffmpeg = "-v error -y -i {in} -vf " + bm3d + " {out}";
    String gmic = "-v -1 {in} denoise 10,{x},3,7 cut 0,255 round output {out}";
    List<String> inpaint = Processes.command(python, scripts.resolve("inpaint.py"));
    Stream<Contender> filling =
        INPAINT.stream()
            .flatMap(
                task ->
                    Stream.of(
                        of("OpenCV Telea", task, 1, inpaint, "telea {in} {mask} {out}"),
                        of(
                            "scikit-image biharmonic",
                            task,
                            1,
                            inpaint,
                            "biharmonic {in} {mask} {out}")));
    return Stream.concat(
            Stream.of(
                of("OpenCV non-local means", DENOISE, 16, opencv, "{in} {out} {x} 3 11"),
                of("FFmpeg bm3d", DENOISE, 50, List.of("ffmpeg"), ffmpeg),
                of("G'MIC denoise", DENOISE, 12.5, List.of("gmic"), gmic),
                of("scikit-image Wiener", DEBLUR, 0.1, skimage, "wiener {in} {out} {x}"),
                of("scikit-image Richardson-Lucy", DEBLUR, 4, skimage, "lucy {in} {out} {x}")),
            filling)
        .toList();
  }

  static Contender ours(String preset, Task task) {
    if (INPAINT.contains(task)) {
      return of(
          OURS + preset,
          task,
          1,
          Processes.qwsnm(),
          "inpaint {in} --mask={mask} --output={out} --overwrite --quiet --backend=cpu --preset="
              + preset);
    }
    String command =
        task.equals(DENOISE) ? "denoise" : "deblur --boundary=periodic --kernel=" + task.name();
    String options =
        " --overwrite --quiet --backend=cpu --preset=" + preset + " --sigma=" + task.sigma();
    return of(
        OURS + preset, task, 1, Processes.qwsnm(), command + " {in} --output={out}" + options);
  }

  /** The start of the command may hold paths with blanks; the rest is split at them. */
  static Contender of(
      String name, Task task, double firstSetting, List<String> start, String rest) {
    List<String> words = Stream.concat(start.stream(), Stream.of(rest.split(" +", -1))).toList();
    return new Contender(name, task, words, firstSetting);
  }

  Contender withKernel(Path file) {
    List<String> filled =
        words.stream().map(word -> word.replace("{kernel}", file.toString())).toList();
    return new Contender(name, task, filled, firstSetting);
  }

  boolean isOurs() {
    return name.startsWith(OURS);
  }

  boolean isTunable() {
    return words.stream().anyMatch(word -> word.contains("{x}"));
  }

  static Path maskOf(Path picture) {
    return picture.resolveSibling("mask-" + picture.getFileName());
  }

  /** Returns the seconds of the whole process. */
  double run(Path in, Path out, double setting) {
    List<String> command =
        words.stream()
            .map(
                word ->
                    word.replace("{in}", in.toString())
                        .replace("{mask}", maskOf(in).toString())
                        .replace("{out}", out.toString())
                        .replace("{x}", String.valueOf(setting)))
            .toList();
    long start = System.nanoTime();
    try {
      Processes.output(command);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(name + " did not run: " + e.getMessage(), e);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
