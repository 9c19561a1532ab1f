package org.hlscan.bridge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hlscan.Features;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.Table;

/** Describes tables in JSON, and puts their numbers where the wrapper will fetch them. */
final class Reply {
  private final String directory;
  private final Map<String, Object> arrays;
  private Path file;

  /** Puts {@code count} values, from the one at {@code at}, into a buffer. */
  private interface Source {
    void fill(ByteBuffer bytes, int at, int count);
  }

  /** Numbers go to a file in the directory or, if that is null, into the map. */
  Reply(String directory, Map<String, Object> arrays) {
    this.directory = directory;
    this.arrays = arrays;
  }

  Map<String, Object> table(Table table) {
    List<Object> columns = new ArrayList<>();
    table.fields().forEach(field -> columns.add(column(field, table.rows())));
    return Json.object("rows", table.rows(), "columns", columns);
  }

  /** Describes labels and then features. One block crosses far faster than thousands of columns. */
  Map<String, Object> table(Table labels, Features features) {
    int rows = features.sampleCount();
    double[] values = new double[Math.multiplyExact(rows, features.featureCount())];
    double[] one = new double[rows];
    for (int feature = 0; feature < features.featureCount(); feature++) {
      features.read(feature, one);
      System.arraycopy(one, 0, values, feature * rows, rows);
    }
    List<String> names =
        IntStream.range(0, features.featureCount()).mapToObj(features::featureName).toList();
    Map<String, Object> table = table(labels);
    table.put(
        "matrix", Json.object("column_names", names, "order", "column", "values", buffer(values)));
    return table;
  }

  private Map<String, Object> column(Table.Field field, int rows) {
    if (field instanceof Table.Numbers numbers) {
      double[] values = new double[rows];
      Arrays.setAll(values, numbers.values());
      return Json.object("name", field.name(), "type", "number", "values", buffer(values));
    }
    int[] values = new int[rows];
    if (field instanceof Table.Texts texts) {
      List<String> levels = texts.encode(values);
      return Json.object(
          "name", field.name(), "type", "text", "levels", levels, "codes", buffer(values));
    }
    if (field instanceof Table.Flags flags) {
      Arrays.setAll(values, row -> flags.values().test(row) ? 1 : 0);
      return Json.object("name", field.name(), "type", "logical", "values", buffer(values));
    }
    Arrays.setAll(values, ((Table.Integers) field).values());
    return Json.object("name", field.name(), "type", "integer", "values", buffer(values));
  }

  private Map<String, Object> buffer(double[] values) {
    return directory == null
        ? store(values, "f64", values.length)
        : append(
            "f64",
            Double.BYTES,
            values.length,
            (bytes, at, count) -> bytes.asDoubleBuffer().put(values, at, count));
  }

  private Map<String, Object> buffer(int[] values) {
    return directory == null
        ? store(values, "i32", values.length)
        : append(
            "i32",
            Integer.BYTES,
            values.length,
            (bytes, at, count) -> bytes.asIntBuffer().put(values, at, count));
  }

  private Map<String, Object> store(Object array, String type, int length) {
    String name = "out" + arrays.size();
    arrays.put(name, array);
    return Json.object("array", name, "type", type, "length", length);
  }

  private Map<String, Object> append(String type, int width, int length, Source source) {
    try {
      if (file == null) {
        file = Files.createTempFile(Path.of(directory), "result", ".bin");
      }
      try (FileChannel out = FileChannel.open(file, StandardOpenOption.APPEND)) {
        long offset = out.size();
        ByteBuffer bytes = ByteBuffer.allocate(Buffers.CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < length; ) {
          int count = Math.min(length - at, Buffers.CHUNK_BYTES / width);
          source.fill(bytes.clear().limit(count * width), at, count);
          while (bytes.hasRemaining()) {
            out.write(bytes);
          }
          at += count;
        }
        return Json.object(
            "file", file.toString(), "type", type, "offset", offset, "length", length);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write the result in "
              + directory
              + " ("
              + e.getMessage()
              + "). Free some space there, or set TMPDIR to another folder.",
          e);
    }
  }
}
