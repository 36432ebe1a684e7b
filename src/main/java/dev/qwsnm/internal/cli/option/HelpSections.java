package dev.qwsnm.internal.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a restoring command's everyday options first, and the others under headings. */
public final class HelpSections implements CommandLine.IHelpSectionRenderer {
  private record Section(String heading, List<String> names) {
    Section(String heading, String names) {
      this(heading, List.of(names.split(" ")));
    }
  }

  /** An option that none of these names is listed after the first. */
  private static final List<Section> SECTIONS =
      List.of(
          new Section(
              "",
              "--output --mask --scale --kernel --sigma --strength --amount --crop --preset --overwrite --report --quiet --help --version"),
          new Section("Blur:", "--kernel-size --save-kernel --boundary --light"),
          new Section(
              "Noise:", "--sigma-counts --noise --gain --offset --read-noise --keep-impulses"),
          new Section(
              "Files and folders:", "--format --depth --quality --shard --json --trace --truth"),
          new Section("Hardware:", "--backend --device --threads --tile"),
          new Section(
              "The method's parameters, which override the preset:",
              "--decomposition --p --patch --group --window --step --iterations --c --rho --mu"));

  @Override
  public String render(CommandLine.Help help) {
    CommandSpec command = help.commandSpec();
    if (command.findOption("--decomposition") == null) {
      return help.optionList();
    }
    StringBuilder text = new StringBuilder();
    for (Section section : SECTIONS) {
      List<OptionSpec> options =
          section.names.stream()
              .map(command::findOption)
              .filter(Objects::nonNull)
              .collect(Collectors.toCollection(ArrayList::new));
      if (section.heading.isEmpty()) {
        command.options().stream()
            .filter(
                option ->
                    SECTIONS.stream()
                        .noneMatch(other -> other.names.contains(option.longestName())))
            .forEach(options::add);
      } else if (!options.isEmpty()) {
        text.append(String.format("%n%s%n", section.heading));
      }
      text.append(
          help.optionListExcludingGroups(
              options, help.createDefaultLayout(), null, help.parameterLabelRenderer()));
    }
    return text.toString();
  }
}
