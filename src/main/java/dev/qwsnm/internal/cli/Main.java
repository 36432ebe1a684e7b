package dev.qwsnm.internal.cli;

import dev.qwsnm.Backend;
import dev.qwsnm.Boundary;
import dev.qwsnm.Decomposition;
import dev.qwsnm.Light;
import dev.qwsnm.Preset;
import dev.qwsnm.internal.batch.Shard;
import dev.qwsnm.internal.batch.file.Streams;
import dev.qwsnm.internal.cli.command.BenchCommand;
import dev.qwsnm.internal.cli.command.CompareCommand;
import dev.qwsnm.internal.cli.command.CompletionCommand;
import dev.qwsnm.internal.cli.command.DeblurCommand;
import dev.qwsnm.internal.cli.command.DegradeCommand;
import dev.qwsnm.internal.cli.command.DenoiseCommand;
import dev.qwsnm.internal.cli.command.DevicesCommand;
import dev.qwsnm.internal.cli.command.EstimateCommand;
import dev.qwsnm.internal.cli.command.InpaintCommand;
import dev.qwsnm.internal.cli.command.UpscaleCommand;
import dev.qwsnm.internal.cli.command.ValidateCommand;
import dev.qwsnm.internal.cli.console.Failures;
import dev.qwsnm.internal.cli.console.LibraryLog;
import dev.qwsnm.internal.cli.console.Messages;
import dev.qwsnm.internal.cli.console.Version;
import dev.qwsnm.internal.cli.option.EncodingOptions;
import dev.qwsnm.internal.cli.option.HelpSections;
import dev.qwsnm.internal.cli.option.Spellings;
import dev.qwsnm.internal.io.format.Depth;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The entry point of {@code qwsnm}. */
@Command(
    name = "qwsnm",
    description = "Denoises, deblurs, fills and enlarges pictures.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    sortOptions = false,
    optionListHeading = "%n",
    parameterListHeading = "%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  qwsnm denoise photo.jpg -o clean.jpg",
      "  qwsnm deblur shaken.jpg -o sharp.jpg",
      "  qwsnm inpaint scan.png --mask scratches.png -o mended.png",
      "  qwsnm upscale small.jpg --scale 2 -o large.png",
      "  qwsnm denoise photos -o restored",
      "  qwsnm compare clean.png restored.png",
      "  qwsnm denoise --help",
      "",
      "Exit codes: 0 done, 1 a file or check failed, 2 wrong usage, 3 backend missing."
    })
public final class Main {
  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {

    System.setProperty("picocli.converters.excludes", "java.(time|sql).*");
    System.setProperty("picocli.disable.closures", "true");
    // Java cannot tell whether stderr alone is a terminal, so the launcher says.
    boolean terminal = Boolean.getBoolean("qwsnm.terminal");
    // System.out would swallow a failure to write.
    Streams streams = new Streams(System.in, new FileOutputStream(FileDescriptor.out));
    System.exit(run(args, streams, writer(System.out), writer(System.err), terminal));
  }

  static int run(
      String[] args, Streams streams, PrintWriter out, PrintWriter err, boolean terminal) {
    Messages messages = new Messages(err, terminal);
    Failures failures = new Failures(messages);
    CommandLine commandLine = new CommandLine(new Main());
    Map<String, Supplier<Object>> commands = commands(messages, streams);
    // Reading a command's annotations is a good part of the start, so the others are left out.
    if (args.length > 0
        && commands.containsKey(args[0])
        && !args[0].equals(CompletionCommand.NAME)) {
      commands.keySet().retainAll(Set.of(args[0]));
    }
    commands.values().forEach(command -> commandLine.addSubcommand(command.get()));
    commandLine
        .registerConverter(Path.class, Main::path)
        .registerConverter(Shard.class, Main::shard)
        .registerConverter(Depth.class, EncodingOptions::parseDepth)
        .registerConverter(Preset.class, Spellings.parser(Preset.class))
        .registerConverter(Backend.class, Spellings.parser(Backend.class))
        .registerConverter(Boundary.class, Spellings.parser(Boundary.class))
        .registerConverter(Light.class, Spellings.parser(Light.class))
        .registerConverter(Decomposition.class, Spellings.parser(Decomposition.class))
        .setExpandAtFiles(false) // A picture's name may start with @.
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler((e, arguments) -> failures.wrongUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failures.report(e));
    Map<String, CommandLine.IHelpSectionRenderer> sections =
        new LinkedHashMap<>(commandLine.getHelpSectionMap());
    sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, new HelpSections());
    commandLine.setHelpSectionMap(sections);
    if (args.length == 0) {
      commandLine.usage(err);
      return Failures.WRONG_USAGE;
    }
    LibraryLog log = LibraryLog.showOn(messages);
    try {
      return commandLine.execute(args);
    } catch (OutOfMemoryError e) {
      return failures.report(e);
    } finally {
      log.close();
    }
  }

  private static Map<String, Supplier<Object>> commands(Messages messages, Streams streams) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("denoise", () -> new DenoiseCommand(messages, streams));
    commands.put("deblur", () -> new DeblurCommand(messages, streams));
    commands.put("inpaint", () -> new InpaintCommand(messages, streams));
    commands.put("upscale", () -> new UpscaleCommand(messages, streams));
    commands.put("degrade", () -> new DegradeCommand(messages, streams));
    commands.put("compare", () -> new CompareCommand(messages, streams));
    commands.put("estimate", () -> new EstimateCommand(messages, streams));
    commands.put("devices", DevicesCommand::new);
    commands.put("validate", () -> new ValidateCommand(messages, streams));
    commands.put("bench", () -> new BenchCommand(messages, streams));
    commands.put(CompletionCommand.NAME, CompletionCommand::new);
    return commands;
  }

  private static Path path(String name) {
    if (name.isEmpty()) { // As from a shell variable that is not set. Java would take it for ".".
      throw new TypeConversionException("the name is empty; write . for the current folder");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(
          "'" + name + "' is no file name here; if it is not ASCII, set LC_ALL=C.UTF-8");
    }
  }

  private static Shard shard(String text) {
    try {
      return Shard.parse(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, Charset.forName(System.getProperty("native.encoding")));
  }
}
