package org.hlscan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hlscan.GlobalResult;
import org.hlscan.GlobalTest;
import org.hlscan.HodgesLehmann;
import org.hlscan.TestResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The command line gives the numbers in ci/fixtures, and the Java API gives the command line's to
 * the last bit, as Python and R must.
 */
class FixturesTest {
  private static final String CURE = "If the change is meant, run ci/fixtures/regenerate.";

  /** Relative. Math's exp and log may round differently on another platform. */
  private static final double TOLERANCE = 1e-9;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  @TempDir Path folder;

  static List<Fixture> all() throws IOException {
    return new ObjectMapper()
        .readValue(Fixture.FOLDER.resolve("cases.json").toFile(), new TypeReference<>() {});
  }

  /** The simulator is not part of the Java API. */
  static List<Fixture> analyses() throws IOException {
    return all().stream().filter(fixture -> fixture.data() != null).toList();
  }

  @ParameterizedTest
  @MethodSource("all")
  void theCommandLineWritesTheExpectedFiles(Fixture fixture) throws IOException {
    boolean hasJson = List.of("test", "model", "global").contains(fixture.command());
    for (String format : hasJson ? List.of("csv", "json") : List.of("csv")) {
      List<String> stored = linesButNotes(fixture.expected(format));
      List<String> written = linesButNotes(commandLineOutput(fixture, format));
      assertEquals(stored.size(), written.size(), CURE);
      for (int i = 0; i < stored.size(); i++) {
        assertClose(stored.get(i), written.get(i));
      }
    }
  }

  @Test
  void theToleranceForgivesOnlyTheLastDigits() {
    assertClose("f1,3,1.25e-30,ok", "f1,3,1.2500000000001e-30,ok");
    for (String other : List.of("f1,3,1.25000001e-30,ok", "f1,3,0,ok", "f1,3,1.25e-30,no")) {
      assertThrows(AssertionError.class, () -> assertClose("f1,3,1.25e-30,ok", other));
    }
  }

  private static void assertClose(String stored, String written) {
    String where = "Stored: " + stored + "\nWritten: " + written + "\n" + CURE;
    Matcher expected = NUMBER.matcher(stored);
    Matcher actual = NUMBER.matcher(written);
    assertEquals(expected.replaceAll("#"), actual.replaceAll("#"), where);
    for (expected.reset(), actual.reset(); expected.find() && actual.find(); ) {
      double number = Double.parseDouble(expected.group());
      assertEquals(number, Double.parseDouble(actual.group()), TOLERANCE * Math.abs(number), where);
    }
  }

  private Path commandLineOutput(Fixture fixture, String format) {
    Path output = folder.resolve("output." + format);
    Run run = Run.of(fixture.commandLine(output));
    assertEquals(0, run.code(), run.err());
    return output;
  }

  @ParameterizedTest
  @MethodSource("analyses")
  void theJavaApiGivesTheCommandLinesColumnsAndNumbers(Fixture fixture) throws Exception {
    List<?> rows =
        switch (fixture.command()) {
          case "test" -> fixture.test().test(fixture.features(), fixture.design()).rows();
          case "model" -> fixture.model().test(fixture.features(), fixture.design()).rows();
          case "global" -> checkedGlobalTest(fixture).intervals();
          default -> estimator(fixture).estimate(fixture.features(), fixture.design()).rows();
        };
    List<Map<String, String>> expected = Fixture.read(commandLineOutput(fixture, "csv"));
    assertEquals(expected.size(), rows.size());
    for (int i = 0; i < rows.size(); i++) {
      assertRow(expected.get(i), rows.get(i));
    }
  }

  /** Notes name the data's file, whose path depends on where the command was run. */
  private static List<String> linesButNotes(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.startsWith("\"notes\":"))
        .toList();
  }

  private GlobalResult checkedGlobalTest(Fixture fixture) throws IOException {
    GlobalResult result = GlobalTest.of(fixture.test()).test(fixture.features(), fixture.design());
    JsonNode expected = new ObjectMapper().readTree(commandLineOutput(fixture, "json").toFile());
    assertEquals(expected.get("statistic").asDouble(), result.statistic());
    assertEquals(expected.get("critical_value").asDouble(), result.criticalValue());
    assertEquals(expected.get("p_value").asDouble(), result.pValue());
    return result;
  }

  private static HodgesLehmann estimator(Fixture fixture) {
    HodgesLehmann estimator =
        HodgesLehmann.of(fixture.test()).withSelfPairs(fixture.options().containsKey("self_pairs"));
    return fixture.options().get("permutations") instanceof Integer count
        ? estimator.withPermutations(count)
        : estimator;
  }

  private static void assertRow(Map<String, String> expected, Object row)
      throws ReflectiveOperationException {
    Class<?> type = row instanceof TestResult.Row ? TestResult.Row.class : row.getClass();
    for (String column : expected.keySet()) {
      String accessor =
          Pattern.compile("_(.)")
              .matcher(column)
              .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
      String cell = expected.get(column);
      Object actual = type.getMethod(accessor).invoke(row);
      String where = column + " of " + row;
      if (actual instanceof Double number) {
        assertEquals(Fixture.number(cell), number, 0, where);
      } else if (actual instanceof Boolean flag) {
        assertEquals(cell, flag ? "TRUE" : "FALSE", where);
      } else {
        assertEquals(cell, actual.toString(), where);
      }
    }
    if (type.isRecord()) {
      assertEquals(expected.size(), type.getRecordComponents().length);
    }
  }
}
