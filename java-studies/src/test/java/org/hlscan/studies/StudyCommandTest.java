package org.hlscan.studies;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.hlscan.cli.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine.Model.OptionSpec;

class StudyCommandTest {
  @Test
  void theFlagsAreThoseRecorded() throws IOException {
    List<String> lines = new ArrayList<>();
    for (StudyCommand command : StudyCommand.values()) {
      lines.add(command.toString());
      for (OptionSpec flag : flags(command)) {
        lines.add(command + " " + flag.longestName() + (flag.arity().max() == 0 ? "" : " VALUE"));
      }
    }
    List<String> recorded =
        Files.readAllLines(Path.of("src/test/resources/command-line-surface.txt"));
    assertEquals(recorded.stream().sorted().toList(), lines.stream().sorted().toList());
  }

  @ParameterizedTest
  @EnumSource(StudyCommand.class)
  void theHelpAndTheReferenceNameEveryFlag(StudyCommand command) throws IOException {
    Run help = Run.of(command.toString(), "--help");
    assertEquals(new Run(0, help.out(), ""), help);
    assertEquals(help, Run.of("help", command.toString()));
    assertTrue(help.out().startsWith("Usage: hlscan " + command), help.out());
    assertTrue(help.out().contains("Examples:"), help.out());
    String reference = Files.readString(Path.of("../docs/reference.md"));
    assertTrue(reference.contains("`hlscan " + command + "`"));
    for (OptionSpec flag : flags(command)) {
      String name = flag.longestName();
      assertTrue(help.out().contains(name), name);
      assertTrue(Pattern.compile("`" + name + "[` ]").matcher(reference).find(), name);
    }
  }

  @Test
  void theStudiesAreListedAndSuggestedBesideTheCoresCommands() {
    for (String name : List.of("test", "reproduce", "calibrate")) {
      assertTrue(Run.of("--help").out().contains("\n  " + name + " "), name);
    }
    assertTrue(Run.of("calibrat").err().contains("Did you mean \"hlscan calibrate\"?"));
  }

  private static List<OptionSpec> flags(StudyCommand command) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return command.spec(new Console(nowhere, nowhere, false)).options();
  }
}
