package org.hlscan.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the adapter's public API with its snapshot, so that no change is by accident. */
class SparkSurfaceTest {
  private static final Path RECORD = Path.of("src/test/resources/public-api.txt");
  private static final Path CLASSES = Path.of("target/classes/org/hlscan/spark");

  @Test
  void thePublicApiIsAsRecorded() throws Exception {
    List<String> recorded = Files.readAllLines(RECORD);
    List<String> actual = surface();
    assertEquals(
        "",
        without(recorded, actual),
        "This can break users' code. If it is meant, edit " + RECORD + " and CHANGELOG.md.");
    assertEquals("", without(actual, recorded), "If these are meant, add them to " + RECORD);
  }

  private static String without(List<String> lines, List<String> others) {
    return String.join("\n", lines.stream().filter(line -> !others.contains(line)).toList());
  }

  private static List<String> surface() throws IOException, ClassNotFoundException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(CLASSES)) {
      for (Path file : files.toList()) {
        String name = "org.hlscan.spark." + file.getFileName().toString().replace(".class", "");
        Class<?> type = Class.forName(name, false, SparkTest.class.getClassLoader());
        if (Modifier.isPublic(type.getModifiers())) {
          lines.add(type.toGenericString());
          Arrays.stream(type.getFields()).map(Field::toGenericString).forEach(lines::add);
          Stream.concat(Arrays.stream(type.getConstructors()), Arrays.stream(type.getMethods()))
              .filter(member -> member.getDeclaringClass() != Object.class)
              .map(Executable::toGenericString)
              .forEach(lines::add);
        }
      }
    }
    return lines.stream()
        .map(line -> line.replaceAll("\\b(org|java)\\.[a-z.]+(?=[A-Z])", ""))
        .sorted()
        .toList();
  }
}
