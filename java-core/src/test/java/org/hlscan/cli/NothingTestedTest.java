package org.hlscan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A pipeline stops where no row has a p-value. */
class NothingTestedTest {
  private static final String UNTESTABLE = "g,flat,half\na,1,2\na,1,3\na,1,5\nb,1,\nb,1,\nb,1,\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"test, --group, g", "model, --formula, ~g", "global, --group, g"})
  void theTableIsWrittenWithOneWarningAndTheCodeIs2(String command, String flag, String design)
      throws IOException {
    Run run = run(UNTESTABLE, command, flag, design);
    assertEquals(2, run.code(), run.err());
    assertEquals(3, run.out().lines().count(), run.out());
    List<String> warnings = run.err().lines().filter(line -> line.startsWith("Warning")).toList();
    assertEquals(1, warnings.size(), run.err());
    for (String words : List.of("No feature could be tested", "constant", "too_few")) {
      assertTrue(warnings.get(0).contains(words), run.err());
    }
  }

  @Test
  void oneTestedRowIsEnough() throws IOException {
    Run run = run(UNTESTABLE + "c,1,7\nc,1,8\n", "test", "--group", "g");
    assertEquals(0, run.code(), run.err());
    assertFalse(run.err().contains("Warning: No feature"), run.err());
  }

  private Run run(String data, String command, String flag, String design) throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), data);
    return Run.of(command, file.toString(), flag, design, "--output", "-");
  }
}
