package org.hlscan.io.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.hlscan.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
  @TempDir Path folder;

  @Test
  void aFailureHalfwayLeavesTheOldFileAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("out.csv"), "old");
    WholeFile.Content failing =
        out -> {
          out.write("new".repeat(100_000));
          throw new IOException("No space left on device");
        };
    WholeFile whole = WholeFile.at(file.toString());
    String message =
        assertThrows(UncheckedIOException.class, () -> whole.write(failing)).getMessage();
    assertEquals(
        "Cannot write " + file + ": No space left on device. The old file is as it was.", message);
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkAndThePermissionsSurvive() throws IOException {
    Path file = Files.writeString(folder.resolve("out.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file.getFileName());
    WholeFile.at(link.toString()).write(out -> out.write("new"));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", Files.readString(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void aPlaceThatCannotBeWrittenIsRefusedAtOnce() {
    assertTrue(refusal(folder.toString()).contains("it is a folder"));
    assertTrue(refusal(folder.resolve("no/out.csv").toString()).contains("there is no folder"));
    assertTrue(refusal("").contains("is empty"));
    assertTrue(refusal("a\0b").contains("not a usable path"));
  }

  @Test
  void anInputIsNeverReplacedUnderAnotherSpelling() throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), "data");
    WholeFile file = WholeFile.at(folder + "/./data.csv");
    assertThrows(InvalidInputException.class, () -> file.besides(List.of(data.toString())));
    assertEquals(file, file.besides(List.of(folder.toString(), "-")));
  }

  private static String refusal(String name) {
    return assertThrows(InvalidInputException.class, () -> WholeFile.at(name)).getMessage();
  }
}
