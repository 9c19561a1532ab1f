package org.hlscan.studies;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrateCommandTest {
  @Test
  void splitsTheChosenSamplesOfAFile(@TempDir Path folder) {
    String file = folder.resolve("data.csv").toString();
    Run.of("simulate", "--case", "4", "--n-x", "24", "--n-features", "30", "--output", file);
    Run run = Run.of("calibrate", "real-nulls", "--quick", "--data", file, "--keep", "group=y");
    assertEquals(0, run.code(), run.err());
    assertTrue(run.out().contains("5 random splits of 24 samples with 30 features"), run.out());
    assertTrue(run.out().contains("| 10 v 10 |") && run.out().contains("| 12 v 12 |"), run.out());
    assertTrue(run.out().contains("within three of them: 2 of 2."), run.out());
  }

  @ParameterizedTest
  @CsvSource({
    "calibrate levels, 'The studies are plain, level'",
    "calibrate real-nulls, Give --data",
    "calibrate level --data x.csv, Leave out --data",
    "calibrate --transform log2, --transform applies to a file",
    "calibrate --threads 0, --threads must be at least 1"
  })
  void aBadCallIsRefusedBeforeAnyStudyRuns(String line, String words) {
    Run run = Run.of(line.split(" "));
    assertEquals(2, run.code());
    assertEquals("", run.out());
    assertTrue(run.err().contains(words), run.err());
  }
}
