package org.hlscan.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.hlscan.InvalidInputException;

/**
 * What a partition tells the driver: its tally, or what is wrong with its data.
 *
 * <p>It travels as bytes, because a driver that got our jars after it started cannot load our
 * classes where it unpacks results, and a session that uses Kryo would not know them. A mistake in
 * the data travels as a value, because Spark would retry a task that threw, and bury the message.
 */
final class Partial {
  private Partial() {}

  static byte[] of(Serializable tally) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(tally);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] failed(InvalidInputException mistake) {
    return of(mistake.getMessage());
  }

  /** Merges the partitions' tallies in the cluster, or throws the first mistake in the alphabet. */
  static <T extends Serializable> T total(
      JavaRDD<byte[]> partials, T empty, Class<T> type, Function2<T, T, T> merge) {
    Function2<byte[], byte[], byte[]> combine =
        (first, second) -> {
          Object a = read(first);
          Object b = read(second);
          if (a instanceof String mistake) {
            return b instanceof String other && other.compareTo(mistake) < 0 ? second : first;
          }
          return b instanceof String ? second : of(merge.call(type.cast(a), type.cast(b)));
        };
    Object total = read(partials.treeAggregate(of(empty), combine, combine));
    if (total instanceof String mistake) {
      throw new InvalidInputException(mistake);
    }
    return type.cast(total);
  }

  private static Object read(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("The driver and executors have different hlscan jars.", e);
    }
  }
}
