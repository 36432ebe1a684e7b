import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The build step that compiles the kernels into class-path resources. It is a Java program so that
 * it runs wherever Maven does. Arguments: the sources' folder, a working folder, the resources'
 * folder.
 */
final class CompileKernels {
  private static final int OLDEST = 75;
  private static final String VIRTUAL = "compute_" + OLDEST;
  private static final String FATBIN = "kernels.fatbin";
  private static final String PTX = "kernels.ptx";

  /** The PTX version of CUDA 11.8, which has all that the kernels need. */
  private static final String OLDER_PTX = ".version 7.8";

  private static final int OLDER_DRIVER = 11080;

  /** These have twice the float lanes of sm_80, and NVIDIA advises compiling for them. */
  private static final List<Integer> ALSO = List.of(86, 89);

  private static final String PROPERTIES = "kernels.properties";

  private record Outcome(boolean succeeded, String output) {}

  private final Path sources;
  private final Path work;
  private final Path resources;

  private CompileKernels(Path sources, Path work, Path resources) {
    this.sources = sources;
    this.work = work;
    this.resources = resources;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    CompileKernels step =
        new CompileKernels(Path.of(arguments[0]), Path.of(arguments[1]), Path.of(arguments[2]));
    Optional<Path> nvcc = findNvcc();
    if (nvcc.isPresent()) {
      step.buildWith(nvcc.get().toString());
    } else {
      step.goWithout("nvcc was not found on PATH, in CUDA_HOME, CUDA_PATH or /usr/local/cuda");
    }
  }

  private static Optional<Path> findNvcc() {
    Map<String, String> environment = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    environment.putAll(System.getenv());
    Stream<String> path = Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator));
    Stream<String> toolkits =
        Stream.of(environment.get("CUDA_HOME"), environment.get("CUDA_PATH"), "/usr/local/cuda")
            .filter(home -> home != null && !home.isEmpty())
            .map(home -> home + "/bin");
    return Stream.concat(path, toolkits)
        .flatMap(folder -> Stream.of(new File(folder, "nvcc"), new File(folder, "nvcc.exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .map(file -> file.toPath().toAbsolutePath())
        .findFirst();
  }

  private void goWithout(String reason) throws IOException {
    System.err.println("qwsnm: this jar has no CUDA kernels: " + reason);
    Files.deleteIfExists(work.resolve(FATBIN));
    Files.deleteIfExists(resources.resolve(FATBIN));
    Files.deleteIfExists(resources.resolve(PTX));
    Files.deleteIfExists(resources.resolve(PROPERTIES));
  }

  private void buildWith(String nvcc) throws IOException, InterruptedException {
    if (Boolean.getBoolean("qwsnm.kernels.skip")) {
      goWithout("qwsnm.kernels.skip is set");
      return;
    }
    int toolkit = toolkitVersion(run(nvcc, "--version"));
    if (toolkit < 11020) {
      goWithout(nvcc + " is older than CUDA 11.2");
      return;
    }
    Path stamp = Files.createDirectories(work).resolve("compiler.txt");
    String compiler = nvcc + "\n" + toolkit + "\n";
    if (!isUpToDate(stamp, compiler)) {
      Files.deleteIfExists(stamp);
      Outcome trial = compileNothing(nvcc);
      if (!trial.succeeded()) {
        goWithout(nvcc + " does not work here: " + trial.output().strip());
        return;
      }
      compile(nvcc, toolkit);
      Files.writeString(stamp, compiler);
    }
    Files.createDirectories(resources);
    for (String name : List.of(FATBIN, PTX)) {
      Files.copy(work.resolve(name), resources.resolve(name), StandardCopyOption.REPLACE_EXISTING);
    }
    boolean older = Files.readString(work.resolve(PTX)).contains(OLDER_PTX);
    Files.writeString(
        resources.resolve(PROPERTIES),
        "toolkit=" + toolkit + "\nptx=" + (older ? OLDER_DRIVER : toolkit) + "\n");
  }

  /** Tells a toolkit that lacks a host compiler, as is usual on Windows, from a faulty kernel. */
  private Outcome compileNothing(String nvcc) throws IOException, InterruptedException {
    String empty = Files.writeString(work.resolve("empty.cu"), "").toString();
    return attempt(nvcc, "-arch=" + VIRTUAL, "-ptx", "-o", empty + ".ptx", empty);
  }

  /** The folder counts too: a deleted source leaves only that newer. */
  private boolean isUpToDate(Path stamp, String compiler) throws IOException {
    if (!Files.exists(stamp) || !Files.exists(work.resolve(FATBIN))) {
      return false;
    }
    FileTime built = Files.getLastModifiedTime(stamp);
    try (Stream<Path> files = Files.walk(sources)) {
      return Files.readString(stamp).equals(compiler)
          && files.allMatch(file -> file.toFile().lastModified() <= built.toMillis());
    }
  }

  /** All machine code comes from one PTX, so the slow front end runs once. */
  private void compile(String nvcc, int toolkit) throws IOException, InterruptedException {
    String source = sources.resolve("module.cu").toString();
    String ptx = work.resolve(PTX).toString();
    System.err.print(run(nvcc, "-std=c++17", "-arch=" + VIRTUAL, "-ptx", "-o", ptx, source));
    if (toolkit > OLDER_DRIVER) {
      // The assembler below refuses any instruction that this version lacks.
      String text = Files.readString(Path.of(ptx));
      Files.writeString(Path.of(ptx), text.replaceFirst("(?m)^\\.version .*", OLDER_PTX));
    }
    List<String> command = new ArrayList<>(List.of(nvcc, "--threads=0", "-fatbin", ptx));
    for (String code : codes(run(nvcc, "--list-gpu-code"))) {
      command.add("--generate-code=arch=" + VIRTUAL + ",code=" + code);
    }
    command.addAll(List.of("-o", work.resolve(FATBIN).toString()));
    System.err.print(run(command.toArray(String[]::new)));
  }

  /** Machine code runs on the later minors of its major, and the PTX on future majors. */
  private static List<String> codes(String known) {
    Map<Integer, Integer> firstOfMajor = new TreeMap<>();
    Pattern.compile("sm_(\\d+)\\b")
        .matcher(known)
        .results()
        .map(match -> Integer.parseInt(match.group(1)))
        .filter(level -> level >= OLDEST)
        .forEach(
            level ->
                firstOfMajor.merge(ALSO.contains(level) ? level : level / 10, level, Math::min));
    return Stream.concat(
            firstOfMajor.values().stream().map(level -> "sm_" + level), Stream.of(VIRTUAL))
        .toList();
  }

  /** Returns 1000 * major + 10 * minor, as CUDA_VERSION does. */
  private static int toolkitVersion(String banner) throws IOException {
    Matcher release = Pattern.compile("release (\\d+)\\.(\\d+)").matcher(banner);
    if (!release.find()) {
      throw new IOException("nvcc names no release in: " + banner);
    }
    return 1000 * Integer.parseInt(release.group(1)) + 10 * Integer.parseInt(release.group(2));
  }

  private static String run(String... command) throws IOException, InterruptedException {
    Outcome outcome = attempt(command);
    if (!outcome.succeeded()) {
      System.err.println(outcome.output() + "qwsnm: failed: " + String.join(" ", command));
      System.err.println("qwsnm: -Dqwsnm.kernels.skip builds a jar without CUDA kernels");
      System.exit(1);
    }
    return outcome.output();
  }

  private static Outcome attempt(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
    return new Outcome(process.waitFor() == 0, output);
  }
}
