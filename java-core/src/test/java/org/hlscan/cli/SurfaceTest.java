package org.hlscan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hlscan.Status;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.request.Option;
import org.hlscan.request.Verb;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.OptionSpec;

/** What scripts rely on: commands, flags, choices, columns and statuses. */
class SurfaceTest {
  private static final Path RECORD = Path.of("src/test/resources/command-line-surface.txt");
  private static final Path REFERENCE = Path.of("../docs/reference.md");
  private static final Map<Subcommand, Verb> TABLES =
      Map.of(
          Subcommand.TEST,
          Verb.TEST,
          Subcommand.MODEL,
          Verb.MODEL,
          Subcommand.GLOBAL,
          Verb.GLOBAL_TEST,
          Subcommand.ESTIMATE,
          Verb.ESTIMATE);

  @Test
  void nothingRecordedIsLostAndNothingNewIsUnrecorded() throws IOException {
    List<String> recorded = Files.readAllLines(RECORD);
    List<String> surface = surface();
    Files.write(Files.createDirectories(Path.of("target")).resolve(RECORD.getFileName()), surface);
    assertEquals(
        List.of(),
        without(recorded, surface),
        "This can break users' scripts. If it is meant, edit " + RECORD + " and CHANGELOG.md.");
    assertEquals(
        List.of(), without(surface, recorded), "If these are meant, add them to " + RECORD);
  }

  @Test
  void theReferenceNamesEveryCommandOptionChoiceColumnAndStatus() throws IOException {
    List<String> names = new ArrayList<>();
    for (Subcommand command : Subcommand.values()) {
      names.add("hlscan " + command);
      flags(command).forEach(flag -> names.add(flag.longestName()));
    }
    for (Verb verb : Verb.inWrappers()) {
      names.add("hl_" + verb.key());
      names.addAll(verb.columns());
    }
    for (Option option : Option.values()) {
      if (option.isInWrappers() && option != Option.ABOUT) {
        names.add(option.key());
      }
      names.addAll(option.choices());
    }
    Arrays.stream(ResultColumn.values()).forEach(column -> names.add(column.key()));
    Arrays.stream(Status.values()).forEach(status -> names.add(status.toString()));
    String page = Files.readString(REFERENCE);
    names.removeIf(name -> Pattern.compile("`" + name + "[` (]").matcher(page).find());
    assertEquals(List.of(), names, "Missing from " + REFERENCE);
  }

  private static List<String> surface() {
    List<String> lines = new ArrayList<>();
    for (Subcommand command : Subcommand.values()) {
      lines.add(command.toString());
      for (OptionSpec flag : flags(command)) {
        for (String name : flag.names()) {
          lines.add(command + " " + name + (flag.arity().max() == 0 ? "" : " VALUE"));
        }
      }
      if (TABLES.containsKey(command)) {
        List<String> columns = TABLES.get(command).columns();
        columns.forEach(
            name -> lines.add(command + " column " + (columns.indexOf(name) + 1) + " " + name));
      }
    }
    for (Option option : Verb.TEST.options()) {
      option.choices().forEach(choice -> lines.add("choice " + option.key() + " " + choice));
    }
    Arrays.stream(Status.values()).forEach(status -> lines.add("status " + status));
    return lines;
  }

  static List<OptionSpec> flags(Subcommand command) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return command.spec(new Console(nowhere, nowhere, false)).options();
  }

  private static List<String> without(List<String> lines, List<String> others) {
    return lines.stream().filter(line -> !others.contains(line)).toList();
  }
}
