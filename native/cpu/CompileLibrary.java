import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The build step that compiles the CPU's stages into class-path resources. It is a Java program so
 * that it runs wherever Maven does. Arguments: host, release, sanitized or none; the sources'
 * folder; a working folder; the resources' folder.
 */
final class CompileLibrary {
  private static final boolean STRICT = Boolean.getBoolean("qwsnm.native.strict");
  private static final Path JNI = Path.of(System.getProperty("java.home"), "include");

  private static final String FLAGS =
      "-std=c++17 -fno-math-errno -ffp-contract=fast -fno-exceptions -fno-rtti"
          + " -fvisibility=hidden -Wall -Wextra -Wno-psabi";
  private static final String FREESTANDING =
      "-O3 -ffreestanding -nostdlibinc -fno-stack-protector -funwind-tables";
  private static final String SANITIZERS =
      "-fsanitize=address,undefined -fno-sanitize-recover=all -shared-libasan";

  /** system.h asks the processor for each of these. */
  private static final String AVX2 = "-mavx2 -mfma -mbmi -mbmi2 -mpopcnt";

  private static final String AVX512 =
      AVX2 + " -mavx512f -mavx512bw -mavx512dq -mavx512vl -mprefer-vector-width=512";

  /** g++ 10 would load and store an unaligned vector in halves. */
  private static final String WHOLE_VECTORS =
      "-mno-avx256-split-unaligned-load -mno-avx256-split-unaligned-store";

  private static final String TRIAL =
      """
      #include <stdint.h>
      #if !defined(__clang__) && __GNUC__ < 10
      #error older than g++ 10
      #endif
      """;

  /** One compilation of stages.cpp. */
  private record Build(String table, int lanes, String flags) {}

  /** NativeLibrary.java knows the files by the same names. */
  private enum Platform {
    LINUX_X86("linux-x86_64.so", "x86_64-linux-gnu", 3),
    LINUX_ARM("linux-aarch64.so", "aarch64-linux-gnu", 1),
    WINDOWS_X86("windows-x86_64.dll", "x86_64-pc-windows-msvc", 3),
    MACOS_X86("macos-x86_64.dylib", "x86_64-apple-macos10.12", 2),
    MACOS_ARM("macos-aarch64.dylib", "arm64-apple-macos11.0", 1);

    final String file;
    final String triple;
    final int builds;

    Platform(String file, String triple, int builds) {
      this.file = file;
      this.triple = triple;
      this.builds = builds;
    }

    static Optional<Platform> host() {
      String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).replace(" ", "");
      String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
      return Stream.of(values())
          .filter(platform -> system.startsWith(platform.file.split("-")[0]))
          .filter(platform -> platform.file.contains("-" + processor + "."))
          .findFirst();
    }
  }

  /** The commands that make a library: those that may run together, and then the link. */
  private record Plan(Path library, List<List<String>> steps, List<String> link) {}

  private record Outcome(boolean succeeded, String output) {}

  private final Path sources;
  private final Path work;
  private final Path resources;

  private CompileLibrary(Path sources, Path work, Path resources) {
    this.sources = sources.toAbsolutePath().normalize();
    this.work = work.toAbsolutePath().normalize();
    this.resources = resources;
  }

  public static void main(String[] arguments) throws Exception {
    String kind = arguments[0];
    CompileLibrary step =
        new CompileLibrary(
            Path.of(arguments[1]), Path.of(arguments[2], kind), Path.of(arguments[3]));
    Files.createDirectories(step.work);
    for (Platform platform : Platform.values()) {
      Files.deleteIfExists(step.resources.resolve(platform.file));
    }
    switch (kind) {
      case "host" -> step.buildForHost();
      case "release" -> step.make(Stream.of(Platform.values()).map(step::freestanding).toList());
      case "sanitized" -> step.make(List.of(step.sanitized()));
      case "none" -> goWithout("qwsnm.native is none");
      default -> stop("qwsnm: qwsnm.native must be host, release, sanitized or none");
    }
  }

  private static void goWithout(String reason) {
    System.err.println("qwsnm: this jar has no native CPU code, and will be slow: " + reason);
  }

  private void buildForHost() throws Exception {
    Platform host = Platform.host().orElse(null);
    if (host == null) {
      goWithout("there is none for this system");
    } else if (!Files.exists(JNI.resolve("jni.h"))) {
      goWithout(JNI + " lacks jni.h; build with a whole JDK");
    } else if (host == Platform.WINDOWS_X86) {
      // MinGW's g++ does not align the stack for AVX.
      if (attempt(words("clang++ --version")).succeeded()
          && attempt(words("lld -flavor link --version")).succeeded()) {
        make(List.of(freestanding(host)));
      } else {
        goWithout("clang++ and lld were not found on PATH");
      }
    } else {
      buildWithSystemCompiler(host);
    }
  }

  private void buildWithSystemCompiler(Platform host) throws Exception {
    String chosen = System.getenv().getOrDefault("CXX", "").strip();
    Path trial = Files.writeString(work.resolve("trial.cpp"), TRIAL);
    for (String compiler : chosen.isEmpty() ? List.of("g++", "clang++") : List.of(chosen)) {
      Outcome macros = attempt(words(compiler + " -std=c++17 -E -dM", trial));
      if (macros.succeeded()) {
        make(List.of(hosted(host, compiler, macros.output().contains("__clang__"))));
        return;
      }
    }
    goWithout(
        chosen.isEmpty()
            ? "neither g++ 10 or later nor clang++ was found on PATH"
            : "CXX is " + chosen + ", which is not a working g++ 10 or later, or clang++");
  }

  private Plan hosted(Platform host, String compiler, boolean isClang) {
    boolean linux = host.file.startsWith("linux");
    String target = linux ? "" : " --target=" + host.triple;
    String link = linux ? " -shared -Wl,--as-needed,-z,defs,-z,now" : " -dynamiclib -nostdlib++";
    String tuning = isClang ? "" : " " + WHOLE_VECTORS;
    Path library = work.resolve(host.file);
    return plan(
        library,
        compiler + target + " -O3 -fPIC",
        builds(AVX2 + tuning, AVX512 + tuning).subList(0, host.builds),
        words(compiler + target + link + " -o", library));
  }

  /** clang splits a vector that is too wide for this processor, so every width runs. */
  private Plan sanitized() {
    String here = "-march=native -mno-avx512f";
    // Unrolled loops with their checks in line would take longer to compile than the tests to run.
    String compact = "-mllvm -pragma-unroll-threshold=0 -fsanitize-address-outline-instrumentation";
    Path library = work.resolve(Platform.LINUX_X86.file);
    return plan(
        library,
        "clang++ -O1 -gline-tables-only -fPIC -Wno-pass-failed " + compact + " " + SANITIZERS,
        builds(here, here),
        words("clang++ -shared -nostdlib++ " + SANITIZERS + " -o", library));
  }

  /** Needs no header or library of the system that it builds for. */
  private Plan freestanding(Platform platform) {
    String compiler = "clang++ --target=" + platform.triple + " " + FREESTANDING;
    List<Build> builds = builds(AVX2, AVX512).subList(0, platform.builds);
    Path library = work.resolve(platform.file);
    return switch (platform) {
      // It names no C library, and so takes its few functions from the one that Java has loaded.
      case LINUX_X86, LINUX_ARM ->
          plan(
              library,
              compiler + " -fPIC",
              builds,
              words("lld -flavor gnu -shared -z now --hash-style=both --eh-frame-hdr -o", library));
      case MACOS_X86, MACOS_ARM -> {
        String[] target = platform.triple.split("-apple-macos");
        String link =
            "lld -flavor darwin -dylib -adhoc_codesign -install_name @rpath/libqwsnm.dylib"
                + " -arch %s -platform_version macos %s 11.0 -o".formatted(target[0], target[1]);
        yield plan(
            library,
            compiler,
            builds,
            words(link, library, sources.resolve("shims/libSystem.tbd")));
      }
      case WINDOWS_X86 -> forWindows(library, compiler, builds);
    };
  }

  private Plan forWindows(Path library, String compiler, List<Build> builds) {
    Plan plan =
        plan(
            library,
            compiler + " -fno-ms-compatibility -fno-delayed-template-parsing",
            builds,
            words("lld -flavor link -dll -noentry -nodefaultlib -brepro", "-out:" + library));
    for (String system : List.of("kernel32", "msvcrt", "ntdll")) {
      Path names = sources.resolve("shims/" + system + ".def");
      Path imports = work.resolve(system + ".lib");
      plan.steps().add(words("lld -flavor link -machine:x64", "-def:" + names, "-out:" + imports));
      plan.link().add(imports.toString());
    }
    return plan;
  }

  private static List<Build> builds(String eightLanes, String sixteenLanes) {
    return List.of(
        new Build("kBaselineStages", 4, ""),
        new Build("kAvx2Stages", 8, eightLanes),
        new Build("kAvx512Stages", 16, sixteenLanes));
  }

  private Plan plan(Path library, String compiler, List<Build> builds, List<String> link) {
    List<List<String>> steps = new ArrayList<>();
    for (Build build : builds) {
      String command =
          "%s %s %s -DQWSNM_LANES=%s -DQWSNM_STAGES=%s -c"
              .formatted(compiler, FLAGS, build.flags(), build.lanes(), build.table());
      String object = library + "." + build.lanes() + ".o";
      // The widest take longest, so they start first.
      steps.add(0, words(command, sources.resolve("stages.cpp"), "-o", object));
      link.add(object);
    }
    String object = library + ".jni.o";
    List<String> entries = words(compiler + " " + FLAGS + " -c", sources.resolve("jni.cpp"));
    entries.addAll(words("-isystem", JNI, "-isystem", sources.resolve("shims"), "-o", object));
    steps.add(entries);
    link.add(object);
    return new Plan(library, steps, link);
  }

  private void make(List<Plan> plans) throws Exception {
    Path stamp = work.resolve("made-from.txt");
    String compiler = plans.get(0).steps().get(0).get(0);
    // What passed with -Werror serves a build without it, so that line is the last.
    String recipe =
        String.join("\n", run(List.of(compiler, "--version")), plans.toString(), sumOfSources())
            + (STRICT ? "\n-Werror\n" : "\n");
    if (!Files.exists(stamp)
        || !Files.readString(stamp).startsWith(recipe)
        || !plans.stream().allMatch(plan -> Files.exists(plan.library()))) {
      Files.deleteIfExists(stamp);
      runTogether(plans.stream().flatMap(plan -> plan.steps().stream()).toList());
      runTogether(plans.stream().map(Plan::link).toList());
      Files.writeString(stamp, recipe);
    }
    Files.createDirectories(resources);
    for (Plan plan : plans) {
      Path resource = resources.resolve(plan.library().getFileName());
      Files.copy(plan.library(), resource, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private String sumOfSources() throws IOException {
    StringBuilder sums = new StringBuilder();
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path file : files.sorted().toList()) {
        if (file.getFileName().toString().matches(".*\\.(h|cpp|def|tbd)")) {
          CRC32 sum = new CRC32();
          sum.update(Files.readAllBytes(file));
          sums.append(sources.relativize(file)).append(' ').append(sum.getValue()).append('\n');
        }
      }
    }
    return sums.toString();
  }

  /** Starts nothing new after a failure, and leaves no compiler running. */
  private static void runTogether(List<List<String>> commands)
      throws InterruptedException, ExecutionException {
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    List<Future<Outcome>> outcomes = new ArrayList<>();
    for (List<String> command : commands) {
      List<String> whole = new ArrayList<>(command);
      if (STRICT && command.contains("-c")) {
        whole.add("-Werror");
      }
      outcomes.add(threads.submit(() -> attempt(whole)));
    }
    threads.shutdown();
    for (int i = 0; i < commands.size(); i++) {
      Outcome outcome = outcomes.get(i).get();
      if (!outcome.succeeded()) {
        outcomes.forEach(other -> other.cancel(false));
        threads.awaitTermination(1, TimeUnit.HOURS);
      }
      System.err.print(outputOf(commands.get(i), outcome));
    }
  }

  /** Splits the first at its blanks. The others, such as paths, stay whole. */
  private static List<String> words(String first, Object... others) {
    List<String> words = new ArrayList<>(Arrays.asList(first.strip().split("\\s+")));
    Stream.of(others).map(Object::toString).forEach(words::add);
    return words;
  }

  private static String run(List<String> command) throws InterruptedException {
    return outputOf(command, attempt(command));
  }

  private static String outputOf(List<String> command, Outcome outcome) {
    if (!outcome.succeeded()) {
      System.err.println(outcome.output() + "qwsnm: failed: " + String.join(" ", command));
      stop("qwsnm: -Dqwsnm.native=none builds a jar without native CPU code");
    }
    return outcome.output();
  }

  private static void stop(String message) {
    System.err.println(message);
    System.exit(1);
  }

  private static Outcome attempt(List<String> command) throws InterruptedException {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
      return new Outcome(process.waitFor() == 0, output);
    } catch (IOException e) {
      return new Outcome(false, e.getMessage() + "\n");
    }
  }
}
