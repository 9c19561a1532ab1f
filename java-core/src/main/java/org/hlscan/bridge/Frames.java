package org.hlscan.bridge;

import java.io.File;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.Note;
import org.hlscan.engine.matrix.Transposer;
import org.hlscan.io.write.JsonObject;
import org.hlscan.request.Arguments;
import org.hlscan.request.Option;
import org.hlscan.request.WrongTypeException;
import org.hlscan.study.Axis;
import org.hlscan.study.Block;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.study.Numbering;
import org.hlscan.support.Messages;

/** Turns the containers of a request into frames, without copying their numbers. */
final class Frames {
  private static final int STRETCH = 1 << 18;

  private final Buffers buffers;

  Frames(Buffers buffers) {
    this.buffers = buffers;
  }

  /** Returns the options' JSON as values that {@link Arguments#set} takes. */
  Map<Option, Object> values(List<Option> options, Map<String, Object> given) {
    Map<Option, Object> values = new EnumMap<>(Option.class);
    options.forEach(option -> values.put(option, value(option, given.get(option.key()))));
    return values;
  }

  private Object value(Option option, Object json) {
    if (option.type() == Option.Type.ANNOTATIONS && json instanceof List<?> items) {
      return items.stream().map(item -> value(option, item)).toList();
    }
    if (json instanceof String text) {
      return switch (option.type()) {
        case DATA -> path(text);
        case NUMBER, INTEGER, COUNT_OR_AUTO ->
            JsonObject.NOT_FINITE.containsKey(text) ? JsonObject.NOT_FINITE.get(text) : text;
        default -> text;
      };
    }
    if (!(json instanceof Map)) {
      return json;
    }
    JsonObject data = JsonObject.of(json);
    String kind = data.text("kind");
    if (kind.equals("other")) {
      throw WrongTypeException.of(option, "of type " + data.text("type"));
    }
    if (kind.equals("file")) {
      if (option.type() == Option.Type.ANNOTATIONS) {
        return new File(path(data.text("path")));
      }
      if (option.type() != Option.Type.DATA) {
        throw WrongTypeException.of(option, "a path");
      }
      return path(data.text("path"));
    }
    boolean isMeasured = option == Option.X || option == Option.Y;
    if (isMeasured && kind.equals("labels") && !data.text("type").equals("number")) {
      throw new WrongTypeException(
          option + " must hold numbers, but it holds labels. Pass labels as `group`.");
    }
    Frame.Builder frame = frame(option.key(), data);
    Numbering rows = numbering(data, "row_numbers");
    if (option.type() == Option.Type.ANNOTATIONS && rows != null && !rows.onlyCounts()) {
      // They are one more column that may have the features' names.
      frame.rowNames(Column.text(null, rows.values().toArray(String[]::new)));
    }
    return frame.numbers(rows, numbering(data, "column_numbers")).build();
  }

  private static Numbering numbering(JsonObject data, String field) {
    if (!data.has(field)) {
      return null;
    }
    JsonObject numbers = data.object(field);
    return numbers.has("values")
        ? new Numbering(Arrays.asList(texts(numbers, "values")), false)
        : Numbering.counting(numbers.count("first"), numbers.count("length"));
  }

  /** The JVM's standard input is not the user's to read. */
  private static String path(String path) {
    return path.equals("-") ? "./-" : path;
  }

  private Frame.Builder frame(String source, JsonObject data) {
    Frame.Builder frame =
        switch (data.text("kind")) {
          case "vector", "labels" -> vector(source, data);
          case "matrix", "sparse" -> matrix(source, data);
          case "frame" -> table(source, data);
          default -> throw new JsonObject.Malformed(source + " is of an unknown kind");
        };
    for (String field : List.of("names", "row_names")) {
      if (data.has(field)) {
        frame.rowNames(Column.text(null, texts(data, field)));
      }
    }
    if (data.has("features_in")) {
      frame.featuresIn(data.text("features_in").equals("rows") ? Axis.ROWS : Axis.COLUMNS);
    }
    if (data.has("samples")) {
      frame.sampleData(frame("the sample data of " + source, data.object("samples")).build());
    }
    if (data.has("features")) {
      frame.featureData(frame("the feature data of " + source, data.object("features")).build());
    }
    if (data.has("library_sizes")) {
      frame.librarySizes(buffers.doubles(data, "library_sizes"));
    }
    noteParts(source, data, frame);
    return frame;
  }

  /** Says which parts of an R object were taken, where that is not plain. */
  private static void noteParts(String source, JsonObject data, Frame.Builder frame) {
    if (data.has("layer")) {
      frame.note(
          Note.info(
              "Of %s, the layer %s of the assay %s was used. Choose others with `layer` and `assay`."
                  .formatted(
                      source,
                      Messages.quote(data.text("layer")),
                      Messages.quote(data.text("assay")))));
    }
    if (data.has("unused_annotations") && !data.list("unused_annotations").isEmpty()) {
      frame.note(
          Note.info(
              "The genes of %s have the columns %s, which a test carries into its result only if `annotations` names them."
                  .formatted(
                      source, Messages.few(Arrays.asList(texts(data, "unused_annotations"))))));
    }
    if (data.has("unused") && !data.list("unused").isEmpty()) {
      frame.note(
          Note.info(
              "These parts of %s were not used: %s."
                  .formatted(source, Messages.few(Arrays.asList(texts(data, "unused"))))));
    }
  }

  private Frame.Builder vector(String source, JsonObject data) {
    Sized column = column(data.has("name") ? text(data.fields().get("name")) : null, data);
    return Frame.builder(source, column.size).add(column.column).vector();
  }

  private Frame.Builder matrix(String source, JsonObject data) {
    int rows = data.count("rows");
    int columns = data.count("columns");
    Block block =
        data.text("kind").equals("sparse")
            ? sparse(data, rows, columns)
            : Block.dense(buffers.doubles(data, "values"), rows, columns, order(data));
    return Frame.builder(source, rows)
        .add(block, data.has("column_names") ? Arrays.asList(texts(data, "column_names")) : null);
  }

  private Block sparse(JsonObject data, int rows, int columns) {
    int[] starts = buffers.ints(data, "pointers");
    boolean bySample =
        order(data) == Axis.ROWS
            && data.has("features_in")
            && data.text("features_in").equals("columns");
    if (!bySample || !Buffers.isFile(data, "indices") || !Buffers.isFile(data, "values")) {
      int[] indices = buffers.ints(data, "indices");
      return Block.sparse(
          starts, indices, buffers.doubles(data, "values"), rows, columns, order(data));
    }
    // Cells by genes, as AnnData keeps them. Turning them while reading saves a copy.
    JsonObject indices = data.object("indices");
    JsonObject values = data.object("values");
    int entries = Math.min(Buffers.length(indices), Buffers.length(values));
    Transposer turned = new Transposer(starts, entries, columns);
    for (int at = 0, count; at < entries; at += count) {
      count = Math.min(STRETCH, entries - at);
      turned.count(Buffers.ints(indices, at, count));
    }
    for (int at = 0, count; at < entries; at += count) {
      count = Math.min(STRETCH, entries - at);
      turned.place(Buffers.ints(indices, at, count), 0, Buffers.doubles(values, at, count));
    }
    return Block.sparse(turned.starts, turned.samples, turned.values, rows, columns, Axis.COLUMNS);
  }

  private Frame.Builder table(String source, JsonObject data) {
    int rows = data.count("rows");
    Map<Integer, JsonObject> others = new HashMap<>();
    if (data.has("others")) {
      data.objects("others").forEach(other -> others.put(other.count("position"), other));
    }
    double[] values = data.has("values") ? buffers.doubles(data, "values") : new double[0];
    String[] names =
        data.has("column_names")
            ? texts(data, "column_names")
            : new String[others.size() + values.length / Math.max(rows, 1)];
    Block numbers = Block.dense(values, rows, names.length - others.size(), order(data));
    Frame.Builder frame = Frame.builder(source, rows);
    for (int position = 0, numeric = 0; position < names.length; position++) {
      JsonObject other = others.get(position);
      frame.add(
          other == null
              ? Column.numbers(names[position], numbers, numeric++)
              : column(names[position], other).column);
    }
    return frame;
  }

  private record Sized(Column column, int size) {}

  private Sized column(String name, JsonObject data) {
    String type = data.has("type") ? data.text("type") : "number";
    if (data.has("codes")) {
      int[] codes = buffers.ints(data, "codes");
      String[] levels = texts(data, "levels");
      if (type.equals("factor")) {
        return new Sized(Column.factor(name, codes, Arrays.asList(levels)), codes.length);
      }
      String[] cells = new String[codes.length];
      Arrays.setAll(cells, row -> codes[row] < 0 ? null : levels[codes[row]]);
      return words(name, type, cells, Arrays.asList(levels));
    }
    if (type.equals("number")) {
      double[] values = buffers.doubles(data, "values");
      return new Sized(
          data.has("days_per_unit")
              ? Column.durations(name, values, data.number("days_per_unit"))
              : Column.numbers(name, values),
          values.length);
    }
    return words(name, type, texts(data, "values"), List.of());
  }

  private static Sized words(String name, String type, String[] cells, List<String> levels) {
    return new Sized(
        type.equals("date") ? Column.dates(name, cells, levels) : Column.text(name, cells),
        cells.length);
  }

  private static Axis order(JsonObject data) {
    return data.has("order") && data.text("order").equals("row") ? Axis.ROWS : Axis.COLUMNS;
  }

  private static String[] texts(JsonObject data, String field) {
    return data.list(field).stream().map(Frames::text).toArray(String[]::new);
  }

  private static String text(Object value) {
    if (value instanceof Boolean flag) {
      return Arguments.spell(flag);
    }
    return value instanceof Double number
        ? Column.spell(number)
        : value == null ? null : value.toString();
  }
}
