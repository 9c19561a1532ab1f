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
    double[] values = new double[length(buffer)];
    read(buffer, sink(buffer, values));
    return values;
  }

  /** Returns a file's numbers with the k-th at places[k], never holding them in their own order. */
  double[] scattered(JsonObject buffer, int[] places) {
    double[] values = new double[places.length];
    double[] chunk = new double[CHUNK_BYTES / Integer.BYTES];
    Sink toChunk = sink(buffer, chunk);
    read(
        buffer,
        (bytes, at, count) -> {
          toChunk.accept(bytes, 0, count);
          for (int k = 0; k < count; k++) {
            values[places[at + k]] = chunk[k];
          }
        });
    return values;
  }

  private static Sink sink(JsonObject buffer, double[] values) {
    return switch (buffer.text("type")) {
      case "f64" -> (bytes, at, count) -> bytes.asDoubleBuffer().get(values, at, count);
      case "f32" -> each(values, ByteBuffer::getFloat);
      case "i32" -> each(values, ByteBuffer::getInt);
      case "i64" -> each(values, bytes -> (double) bytes.getLong());
      default -> throw new JsonObject.Malformed("a buffer has an unknown type");
    };
  }

  /** Returns the indices or codes in a field, with a negative number for missing. */
  int[] ints(JsonObject owner, String field) {
    if (owner.fields().get(field) instanceof Map) {
      JsonObject buffer = owner.object(field);
      if (buffer.has("array") && stored(buffer) instanceof int[] whole) {
        return whole;
      }
      if (buffer.has("file") && buffer.text("type").equals("i32")) {
        int[] values = new int[length(buffer)];
        read(buffer, (bytes, at, count) -> bytes.asIntBuffer().get(values, at, count));
        return values;
      }
    }
    return Arrays.stream(doubles(owner, field))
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

  private static int length(JsonObject buffer) {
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
  private static void read(JsonObject buffer, Sink sink) {
    int width = buffer.text("type").endsWith("64") ? Long.BYTES : Integer.BYTES;
    int length = length(buffer);
    ByteBuffer bytes = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel file = FileChannel.open(Path.of(buffer.text("file")))) {
      file.position(buffer.has("offset") ? (long) buffer.number("offset") : 0);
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
