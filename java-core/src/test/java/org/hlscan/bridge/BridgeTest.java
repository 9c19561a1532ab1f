package org.hlscan.bridge;

import static org.hlscan.io.write.Json.object;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.JsonObject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class BridgeTest {
  // Four samples of two features. By hand, the medians of their six pair averages:
  private static final List<Integer> BY_COLUMN = List.of(1, 2, 4, 8, 0, 0, 6, 0);
  private static final double[] ESTIMATES = {3.75, 1.5};

  private final String job = UUID.randomUUID().toString();
  @TempDir Path folder;

  @AfterEach
  void release() {
    Bridge.release(job);
  }

  @Test
  void everyLayoutOfAMatrixGivesTheSameEstimates() {
    List<Map<String, Object>> layouts =
        List.of(
            matrix("column", BY_COLUMN),
            matrix("row", List.of(1, 0, 2, 0, 4, 6, 8, 0)),
            sparse("column", List.of(0, 4, 5), List.of(0, 1, 2, 3, 2), List.of(1, 2, 4, 8, 6)),
            sparse("row", List.of(0, 1, 2, 4, 5), List.of(0, 0, 0, 1, 0), List.of(1, 2, 4, 6, 8)));
    for (Map<String, Object> x : layouts) {
      assertArrayEquals(ESTIMATES, estimates(call("estimate", object("x", x))));
      release();
    }
  }

  @ParameterizedTest
  @CsvSource({"f64", "f32", "i32", "i64"})
  void numbersCrossInFilesBothWays(String type) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(67).order(ByteOrder.LITTLE_ENDIAN).position(3);
    for (int value : BY_COLUMN) {
      switch (type) {
        case "f64" -> bytes.putDouble(value);
        case "f32" -> bytes.putFloat((float) value);
        case "i32" -> bytes.putInt(value);
        default -> bytes.putLong(value);
      }
    }
    Path file = Files.write(folder.resolve("x"), bytes.array());
    Object x = matrix("column", object("file", file, "type", type, "offset", 3, "length", 8));
    JsonObject reply =
        run(object("function", "estimate", "directory", folder, "options", object("x", x)));
    JsonObject buffer = column(reply, "table", "estimate").object("values");
    ByteBuffer out =
        ByteBuffer.wrap(Files.readAllBytes(Path.of(buffer.text("file"))))
            .order(ByteOrder.LITTLE_ENDIAN);
    out.position(buffer.count("offset"));
    assertArrayEquals(ESTIMATES, new double[] {out.getDouble(), out.getDouble()});
  }

  @Test
  void theSmallestIntIsMissingAndAVectorGivesAScalar() {
    Bridge.putInts(job, "x", new int[] {1, 2, Integer.MIN_VALUE, 4, 8});
    JsonObject reply =
        call("estimate", object("x", object("kind", "vector", "values", object("array", "x"))));
    assertArrayEquals(new double[] {3.75}, estimates(reply));
    assertTrue(reply.object("meta").flag("scalar"));
  }

  @Test
  void aFactorsFirstLevelIsTheReferenceAndTextComesBackAsCodes() {
    Object factor =
        object(
            "position",
            1,
            "type",
            "factor",
            "levels",
            List.of("é", "a"),
            "codes",
            List.of(0, 0, 1, 1));
    Object x =
        object(
            "kind",
            "frame",
            "rows",
            4,
            "column_names",
            List.of("u", "g", "v"),
            "order",
            "column",
            "values",
            BY_COLUMN,
            "others",
            List.of(factor));
    JsonObject reply = call("test", object("x", x, "group", "g", "alternative", "two.sided"));
    JsonObject comparison = column(reply, "table", "comparison");
    assertEquals(List.of("a vs é"), comparison.list("levels"));
    assertArrayEquals(new int[] {0, 0}, Bridge.ints(job, comparison.object("codes").text("array")));
    // The medians of 4 and 8 minus 1 and 2, and of 6 and 0 minus 0 and 0.
    assertArrayEquals(new double[] {4.5, 3}, estimates(reply));
  }

  @Test
  void namedLabelsAreAlignedByName() {
    Map<String, Object> x = matrix("column", BY_COLUMN);
    x.put("row_names", List.of("p", "q", "r", "s"));
    Object group =
        object(
            "kind",
            "labels",
            "type",
            "logical",
            "values",
            List.of(true, false, true, false),
            "names",
            List.of("s", "q", "r", "p"));
    JsonObject reply = call("estimate", object("x", x, "group", group, "reference", false));
    assertArrayEquals(new double[] {4.5, 3}, estimates(reply));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          conf.level      | 0.9    | type  | Did you mean `conf_level`?
          refrence        | "a"    | type  | Did you mean `reference`?
          layr            | "a"    | type  | Did you mean `layer`?
          mu              | null   | type  | Did you mean `null_value`?
          p.adjust.method | "BH"   | type  | Did you mean `adjust`?
          paired          | true   | type  | Give `pair`
          axis            | 0      | type  | `features_in="rows"`
          zzzzz           | 0      | type  | It takes x, y, group,
          alpha           | "0.05" | type  | `alpha` must be one number, but it is "0.05".
          group           | {"kind":"other","type":"set"} | type | but it is of type set.
          y               | {"kind":"labels","type":"text","values":["a"]} | type | Pass labels as `group`.
          alpha           | 5      | value | `alpha` must be above 0 and below 1
          alpha           | "NaN"  | value | but it is NaN.
          draws           | 2.5    | value | `draws` must be a whole number, but it is 2.5.
          threads         | 1e10   | value | `threads` is out of range
          method          | "t"    | value | "rank", "mean" and "moderated", but it is "t".
          sheet           | "a"    | value | no path was given
          y               | {"kind":"cube"} | internal | please report it
          """)
  void aBadCallComesBackAsData(String name, String json, String kind, String message) {
    Object value = Json.parse("{\"value\":" + json + "}").fields().get("value");
    JsonObject reply = call("test", object("x", matrix("column", BY_COLUMN), name, value));
    assertEquals(kind, reply.text("kind"));
    assertTrue(reply.text("message").contains(message), reply.text("message"));
  }

  @Test
  void startingTwiceRunsOnce() {
    JsonObject first = call("estimate", object("x", matrix("column", BY_COLUMN)));
    assertEquals(first.fields(), call("example", object()).fields());
    assertTrue(Bridge.release(job));
    assertFalse(Bridge.release(job));
    assertNull(Bridge.doubles(job, "out0"));
    assertEquals("failed", Json.parse(Bridge.poll(job, 0)).text("state"));
  }

  @Test
  void aReleasedJobStopsComputing() throws InterruptedException {
    // Hours of work: only cancelling lets this test end.
    Bridge.putDoubles(job, "x", new SplittableRandom(1).doubles(2_000_000).toArray());
    Object x =
        object("kind", "matrix", "rows", 100, "columns", 20_000, "values", object("array", "x"));
    Bridge.start(
        job,
        Json.text(
            object(
                "function",
                "test",
                "options",
                object("x", x, "method", "paper", "draws", 100_000))));
    while (!Json.parse(Bridge.poll(job, 10)).has("fraction")) {
      assertEquals("running", Json.parse(Bridge.poll(job, 0)).text("state"));
    }
    List<Thread> running =
        Thread.getAllStackTraces().keySet().stream()
            .filter(t -> t.getName().equals("hlscan job"))
            .toList();
    assertTrue(Bridge.release(job));
    assertFalse(running.isEmpty());
    for (Thread thread : running) {
      thread.join();
    }
  }

  @Test
  void aFilteredTableIsPlottedAsAPartOfItsTest() {
    String about = call("test", object("x", matrix("column", BY_COLUMN))).text("about");
    release();
    // The second row is what R leaves for an NA in a filter.
    List<Object> others = List.of(text(0, "<b>"), text(1, "x"), text(2, "ok"), text(3, false));
    List<String> names =
        List.of(
            "feature",
            "comparison",
            "status",
            "significant",
            "n_x",
            "n_y",
            "estimate",
            "conf_low",
            "conf_high",
            "statistic",
            "p_value",
            "p_adjusted",
            "auc");
    Object values =
        Arrays.asList(
            4, 0, 3.75, "-Inf", "Inf", 1.5, 0.125, 0.25, 1, null, null, null, null, null, null,
            null, null, null);
    Object table =
        object(
            "kind",
            "frame",
            "rows",
            2,
            "column_names",
            names,
            "order",
            "row",
            "values",
            values,
            "others",
            others);
    JsonObject reply = call("plot", object("result", table, "about", about, "kind", "forest"));
    assertEquals(List.of("<b>"), column(reply, "marks", "label").list("levels"));
    assertTrue(
        reply.object("meta").text("caption").contains("was filtered"),
        reply.object("meta").text("caption"));
  }

  @Test
  void theExampleComesAsOneBlock() {
    JsonObject data = call("example", object()).object("tables").object("data");
    assertEquals(38, data.count("rows"));
    double[] values = Bridge.doubles(job, data.object("matrix").object("values").text("array"));
    assertEquals(38 * 3051, values.length);
    // golub[1, 1:2] in R's multtest.
    assertArrayEquals(new double[] {-1.45769, -1.3942}, Arrays.copyOf(values, 2));
  }

  @Test
  void describeNamesTheColumnsThatATestGives() {
    List<?> columns =
        call("describe", object())
            .object("meta")
            .object("functions")
            .object("test")
            .list("columns");
    release();
    JsonObject table =
        call("test", object("x", matrix("column", BY_COLUMN))).object("tables").object("table");
    assertEquals(columns, table.objects("columns").stream().map(c -> c.text("name")).toList());
  }

  private static Map<String, Object> text(int position, Object first) {
    return object("position", position, "type", "text", "values", Arrays.asList(first, null));
  }

  private static Map<String, Object> matrix(String order, Object values) {
    return object("kind", "matrix", "rows", 4, "columns", 2, "order", order, "values", values);
  }

  private static Map<String, Object> sparse(
      String order, Object pointers, Object indices, Object values) {
    Map<String, Object> matrix = matrix(order, values);
    matrix.putAll(object("kind", "sparse", "pointers", pointers, "indices", indices));
    return matrix;
  }

  private JsonObject call(String function, Map<String, Object> options) {
    return run(
        object("function", function, "options", options, "wrapper_options", List.of("layer")));
  }

  private JsonObject run(Map<String, Object> request) {
    Bridge.start(job, Json.text(request));
    String reply = Bridge.poll(job, 100_000);
    assertTrue(reply.chars().allMatch(c -> c < 128), "replies are ASCII");
    return Json.parse(reply);
  }

  private double[] estimates(JsonObject reply) {
    return Bridge.doubles(job, column(reply, "table", "estimate").object("values").text("array"));
  }

  private static JsonObject column(JsonObject reply, String table, String name) {
    assertEquals("done", reply.text("state"), reply.fields().toString());
    return reply.object("tables").object(table).objects("columns").stream()
        .filter(column -> column.text("name").equals(name))
        .findFirst()
        .orElseThrow();
  }
}
