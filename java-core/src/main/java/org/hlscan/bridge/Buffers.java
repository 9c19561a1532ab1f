package org.hlscan.bridge;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hlscan.io.write.JsonObject;
import org.hlscan.support.Limits;

/** Fetches the numbers that a request names: from a file, a stored array or the JSON itself. */
final class Buffers {
  static final int CHUNK_BYTES = 1 << 18;
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final Map<String, Object> arrays;

  /** Takes the next {@code count} values of a file, which belong at {@code at}. */
  private interface Sink {
    void accept(ByteBuffer bytes, int at, int count);
  }

  Buffers(Map<String, Object> arrays) {
    this.arrays = arrays;
  }

  /** Returns the buffer in a field, with NaN for missing. It may be the wrapper's own array. */
  double[] doubles(JsonObject owner, String field) {
    if (owner.fields().get(field) instanceof List) {
      return owner.numbers(field);
    }
    JsonObject buffer = owner.object(field);
    if (buffer.has("array")) {
      return stored(buffer) instanceof int[] whole
          ? Arrays.stream(whole).mapToDouble(v -> v == Integer.MIN_VALUE ? Double.NaN : v).toArray()
          : (double[]) stored(buffer);
    }
    return doubles(buffer, 0, length(buffer));
  }

  /** Returns the indices or codes in a field, with a negative number for missing. */
  int[] ints(JsonObject owner, String field) {
    if (isFile(owner, field)) {
      return ints(owner.object(field), 0, length(owner.object(field)));
    }
    return owner.fields().get(field) instanceof Map
            && stored(owner.object(field)) instanceof int[] whole
        ? whole
        : whole(doubles(owner, field));
  }

  static boolean isFile(JsonObject owner, String field) {
    return owner.fields().get(field) instanceof Map && !owner.object(field).has("array");
  }

  /** Returns a stretch of a file's numbers. */
  static double[] doubles(JsonObject file, int from, int length) {
    double[] values = new double[length];
    Sink sink =
        switch (file.text("type")) {
          case "f64" -> (bytes, at, count) -> bytes.asDoubleBuffer().get(values, at, count);
          case "f32" ->
              (bytes, at, count) -> {
                for (int i = 0; i < count; i++) {
                  values[at + i] = bytes.getFloat(Float.BYTES * i);
                }
              };
          case "i32" -> each(values, ByteBuffer::getInt);
          case "i64" -> each(values, bytes -> (double) bytes.getLong());
          default -> throw new JsonObject.Malformed("a buffer has an unknown type");
        };
    read(file, from, length, sink);
    return values;
  }

  /** Returns a stretch of a file's indices or codes. */
  static int[] ints(JsonObject file, int from, int length) {
    if (!file.text("type").equals("i32")) {
      return whole(doubles(file, from, length));
    }
    int[] values = new int[length];
    read(file, from, length, (bytes, at, count) -> bytes.asIntBuffer().get(values, at, count));
    return values;
  }

  private static int[] whole(double[] values) {
    return Arrays.stream(values)
        .mapToInt(value -> Double.isNaN(value) ? -1 : (int) value)
        .toArray();
  }

  private static Sink each(double[] values, ToDoubleFunction<ByteBuffer> next) {
    return (bytes, at, count) -> {
      for (int i = 0; i < count; i++) {
        values[at + i] = next.applyAsDouble(bytes);
      }
    };
  }

  private Object stored(JsonObject buffer) {
    Object array = arrays.get(buffer.text("array"));
    if (array == null) {
      throw new JsonObject.Malformed("no array was stored as " + buffer.text("array"));
    }
    return array;
  }

  static int length(JsonObject buffer) {
    Limits.check(
        (long) buffer.number("length"),
        LONGEST_ARRAY,
        "values in one table",
        "Pass a sparse matrix or a file's path, or use Spark.");
    return buffer.count("length");
  }

  /**
   * Copies rather than maps the file: a mapping would hold its disk space, and on Windows its name,
   * until some later garbage collection.
   */
  private static void read(JsonObject buffer, int from, int length, Sink sink) {
    int width = buffer.text("type").endsWith("64") ? Long.BYTES : Integer.BYTES;
    ByteBuffer bytes = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel file = FileChannel.open(Path.of(buffer.text("file")))) {
      long offset = buffer.has("offset") ? (long) buffer.number("offset") : 0;
      file.position(offset + (long) from * width);
      for (int at = 0; at < length; ) {
        int count = Math.min(length - at, CHUNK_BYTES / width);
        bytes.clear().limit(count * width);
        while (bytes.hasRemaining()) {
          if (file.read(bytes) < 0) {
            throw new EOFException("it is cut short");
          }
        }
        sink.accept(bytes.flip(), at, count);
        at += count;
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the temporary file with the data: " + e, e);
    }
  }
}
