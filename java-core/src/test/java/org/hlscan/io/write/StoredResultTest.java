package org.hlscan.io.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.GlobalResult;
import org.hlscan.GlobalTest;
import org.hlscan.InvalidInputException;
import org.hlscan.Status;
import org.hlscan.TestResult;
import org.hlscan.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The stored files were written by version 0.1.0. Never change them: users have files like them.
 */
class StoredResultTest {
  private static final Path STORED_TEST = Path.of("src/test/resources/format-1/test.json");
  private static final Path STORED_MODEL = Path.of("src/test/resources/format-1/model.json");
  private static final Path STORED_GLOBAL = Path.of("src/test/resources/format-1/global.json");
  private static final Features FEATURES = Features.inRows(new double[] {1, 5, 3, 9, 4, 2, 7, 0});
  private static final Design DESIGN = Design.twoSamples(4, 4);

  @TempDir Path folder;

  @Test
  void formatOneIsReadWhole() throws IOException {
    TestResult result = StoredResult.read(STORED_TEST.toString());
    assertReadWhole(STORED_TEST, result);
    assertEquals(
        List.of(Status.OK, Status.TIED, Status.CONSTANT, Status.TOO_FEW),
        result.rows().stream().map(TestResult.Row::status).distinct().toList());
    assertTrue(Report.html(result).contains("treated vs control"));
  }

  @Test
  void aModelOfFormatOneIsReadWhole() throws IOException {
    TestResult result = StoredResult.read(STORED_MODEL.toString());
    assertReadWhole(STORED_MODEL, result);
    assertEquals(
        List.of("dose", "group"),
        result.rows().stream().map(TestResult.Row::term).distinct().toList());
    assertEquals(24, result.rows().get(0).n());
    assertTrue(Report.html(result).contains("~ dose + group"));
  }

  /** Settings that the file does not name may be written at their defaults. */
  private static void assertReadWhole(Path file, TestResult result) throws IOException {
    Map<String, Object> stored = new HashMap<>(Json.parse(Files.readString(file)).fields());
    Map<String, Object> written = new HashMap<>(Json.parse(json(Documents.of(result))).fields());
    Map<?, ?> settings = (Map<?, ?>) written.remove("settings");
    ((Map<?, ?>) stored.remove("settings"))
        .forEach((name, value) -> assertEquals(value, settings.get(name), name::toString));
    assertEquals(stored, written);
    assertFalse(result.columnNames().contains("route"));
    TestResult.Row row = result.rows().get(0);
    assertTrue(Double.isNaN(row.stdError()) && Double.isNaN(row.average()) && row.route() == null);
  }

  @Test
  void newFilesHaveEveryFieldOfFormatOne() throws IOException {
    TestResult test = FeatureTest.withDefaults().test(FEATURES, DESIGN);
    GlobalResult global = GlobalTest.withDefaults().test(FEATURES, DESIGN);
    assertHasFieldsOf(parse(Files.readString(STORED_TEST)), parse(json(Documents.of(test))));
    assertHasFieldsOf(
        parse(Files.readString(STORED_GLOBAL)), parse(json(Documents.of(global, global.notes()))));
  }

  @Test
  void scoresAndInfiniteEndsSurviveTheRoundTrip() throws IOException {
    String text =
        json(Documents.of(FeatureTest.withDefaults().withConfLevel(0.999).test(FEATURES, DESIGN)))
            .replace("\"scores\": []", "\"scores\": [{\"sample\":\"a\",\"values\":[0.5,null]}]");
    TestResult read = read(text);
    assertEquals(Double.NEGATIVE_INFINITY, read.rows().get(0).confLow());
    assertEquals(List.of(new TestResult.Scores("a", List.of(0.5, Double.NaN))), read.scores());
    assertEquals(text, json(Documents.of(read)));
  }

  @Test
  void otherFilesAreRefusedWithTheReason() throws IOException {
    String good = Files.readString(STORED_TEST);
    Map.of(
            Files.readString(STORED_GLOBAL),
            "needs the test of each feature",
            good.replace("\"format_version\": 1", "\"format_version\": 2"),
            "Update hlscan",
            good.replace("\"auc\"", "\"area\""),
            "\"auc\" is missing",
            good.substring(0, good.length() / 2),
            "cut short",
            good + good,
            "more text follows",
            "feature,estimate\n",
            "line 1: this is not JSON",
            "",
            "holds no JSON object",
            "{}",
            "has no table")
        .forEach(
            (text, reason) -> {
              String message =
                  assertThrows(InvalidInputException.class, () -> read(text)).getMessage();
              assertTrue(message.contains(reason), message);
            });
  }

  @Test
  void aDamagedFileGivesAPageOrARefusalButNeverACrash() throws IOException {
    String good = Files.readString(STORED_TEST);
    String[] values = {
      "null", "-1", "0", "1e999", "\"Inf\"", "\"\"", "[]", "{}", "true", "2147483648"
    };
    int[] starts =
        Pattern.compile("\": ?").matcher(good).results().mapToInt(MatchResult::end).toArray();
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int run = 0; run < 400; run++) {
      int at = starts[random.nextInt(starts.length)];
      String rest =
          good.substring(at).replaceFirst("[^,}]*", values[random.nextInt(values.length)]);
      try {
        assertTrue(Report.html(read(good.substring(0, at) + rest)).contains("</html>"));
      } catch (InvalidInputException expected) {
        refused++;
      }
    }
    assertTrue(refused > 200, "refused " + refused);
  }

  private static void assertHasFieldsOf(Object stored, Object now) {
    if (stored instanceof Map<?, ?> fields) {
      fields.forEach(
          (name, value) -> {
            assertTrue(((Map<?, ?>) now).containsKey(name), "format 1 has " + name);
            assertHasFieldsOf(value, ((Map<?, ?>) now).get(name));
          });
    } else if (stored instanceof List<?> items && !items.isEmpty()) {
      ((List<?>) now).forEach(item -> assertHasFieldsOf(items.get(0), item));
    }
  }

  private static Object parse(String json) {
    return Json.parse(json).fields();
  }

  private TestResult read(String text) throws IOException {
    return StoredResult.read(Files.writeString(folder.resolve("result.json"), text).toString());
  }

  private static String json(Document document) throws IOException {
    StringWriter out = new StringWriter();
    Format.JSON.write(document, out);
    return out.toString();
  }
}
