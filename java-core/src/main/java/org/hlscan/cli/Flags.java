package org.hlscan.cli;

import java.io.File;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hlscan.request.Arguments;
import org.hlscan.request.Option;
import org.hlscan.request.WrongTypeException;
import org.hlscan.support.Messages;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Builds a command from the shared options, and then hands their values to its action. */
public final class Flags implements Callable<Integer> {

  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  private final Map<String, List<OptionSpec>> sections = new LinkedHashMap<>();
  private final Map<Option, OptionSpec> shared = new EnumMap<>(Option.class);
  private final Map<String, OptionSpec> files = new LinkedHashMap<>();
  private final Consumer<Flags> action;
  private Option operand;
  private int exitCode;

  public Flags(Consumer<Flags> action) {
    this.action = action;
  }

  /** Adds the file that follows the command's name. */
  Flags operand(Option option, String label, String help) {
    operand = option;
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .arity("0..1")
            .paramLabel(label)
            .hideParamSyntax(true)
            .description(help)
            .type(String.class)
            .build());
    return this;
  }

  public Flags options(Collection<Option> options) {
    for (Option option : options) {
      if (option.isFlagOfCommand()) {
        OptionSpec.Builder flag =
            OptionSpec.builder("--" + option.key().replace('_', '-')).description(help(option));
        switch (option.type()) {
          case FLAG -> flag.type(boolean.class).initialValue(false);
          case NAMES, COVARIATES, CONDITIONS, ANNOTATIONS, TEXTS ->
              flag.type(List.class)
                  .auxiliaryTypes(String.class)
                  .arity("1")
                  .paramLabel(option.label());
          default -> flag.type(String.class).paramLabel(option.label());
        }
        shared.put(option, add(section(option), flag));
      }
    }
    return this;
  }

  /** Adds a flag that names a file to write. */
  Flags file(String name, String help) {
    String[] names =
        name.equals("output") ? new String[] {"-o", "--output"} : new String[] {"--" + name};
    files.put(
        name,
        add(
            "Output",
            OptionSpec.builder(names).type(String.class).paramLabel("FILE").description(help)));
    return this;
  }

  public CommandSpec spec(String examples) {
    spec.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, this::list);
    spec.usageMessage().footerHeading("%nExamples:%n").footer(examples.indent(2).split("\n"));
    return spec;
  }

  @Override
  public Integer call() {
    action.accept(this);
    return exitCode;
  }

  /** Lets the action write its output, and still end as a bad call does. */
  void failIf(boolean failed) {
    exitCode = failed ? Main.BAD_CALL : 0;
  }

  /** Returns the values of the shared options. */
  public Arguments arguments() {
    Arguments arguments = new Arguments();
    if (operand != null) {
      PositionalParamSpec file = spec.positionalParameters().get(0);
      if (file.getValue() == null) {
        throw new WrongTypeException(
            "Name the file to read, as in \""
                + spec.name()
                + " "
                + file.paramLabel()
                + "\", or give - for standard input.");
      }
      arguments.set(operand, file.getValue());
    }
    shared.forEach((option, flag) -> arguments.set(option, typed(option, flag.getValue())));
    return arguments;
  }

  /** Returns the files to write that were named, by their flags' names. */
  Map<String, String> files() {
    Map<String, String> named = new LinkedHashMap<>();
    files.forEach((name, flag) -> named.compute(name, (key, absent) -> flag.getValue()));
    return named;
  }

  private OptionSpec add(String section, OptionSpec.Builder flag) {
    OptionSpec built = flag.build();
    spec.addOption(built);
    sections.computeIfAbsent(section, unused -> new ArrayList<>()).add(built);
    return built;
  }

  /** Lists the flags under headings. Picocli's own groups would let a repeated flag pass. */
  private String list(Help help) {
    List<OptionSpec> others = new ArrayList<>(spec.options());
    sections.values().forEach(others::removeAll);
    Map<String, List<OptionSpec>> all = new LinkedHashMap<>(sections);
    all.put("Other", others);
    StringBuilder text = new StringBuilder();
    all.forEach(
        (heading, flags) ->
            text.append(help.createHeading("%n" + heading + ":%n"))
                .append(
                    help.optionListExcludingGroups(
                        flags, help.createDefaultLayout(), null, help.parameterLabelRenderer())));
    return text.toString();
  }

  /** Text that is no number is passed on, and refused in the words of every front end. */
  private static Object typed(Option option, Object value) {
    if (value == null) {
      return null;
    }
    return switch (option.type()) {
      case NUMBER, INTEGER, COUNT_OR_AUTO -> number((String) value);
      case NAMES, COVARIATES ->
          ((List<?>) value)
              .stream().flatMap(names -> Arguments.split((String) names).stream()).toList();
      case ANNOTATIONS ->
          ((List<?>) value).stream().flatMap(text -> filesOrNames((String) text)).toList();
      default -> value;
    };
  }

  private static Stream<Object> filesOrNames(String text) {
    return (isFile(text) ? Stream.of(text) : Arguments.split(text).stream())
        .map(name -> isFile(name) ? new File(name) : name);
  }

  /** A bare word is a column's name, whatever lies in the folder. */
  private static boolean isFile(String text) {
    File file = new File(text);
    return (text.contains(".") || file.getParent() != null) && file.exists() && !file.isDirectory();
  }

  private static Object number(String text) {
    try {
      // Stricter than a double's parser, which takes "1d" and "0x1p3", and exact for a long seed.
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      return text;
    }
  }

  private static String help(Option option) {
    String help = option.help();
    Object byDefault = option.shownDefault();
    if (!option.choices().isEmpty()) {
      List<String> choices =
          option.choices().stream()
              .map(c -> c.equals(String.valueOf(byDefault)) ? c + " (default)" : c)
              .toList();
      return help + " One of: " + String.join(", ", choices) + ".";
    }
    return byDefault instanceof Number number
        ? help + " Default: " + Messages.number(number.doubleValue()) + "."
        : help;
  }

  private static String section(Option option) {
    if (option.compareTo(Option.FEATURES_IN) < 0) {
      return "Design";
    }
    return option.compareTo(Option.TRANSFORM) < 0 ? "Reading the data" : "Settings";
  }
}
