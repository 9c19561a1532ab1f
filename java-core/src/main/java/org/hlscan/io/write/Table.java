package org.hlscan.io.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * A table on its way out, to a file or to a wrapper. Its columns are views, so nothing is copied.
 *
 * @param rows the length of every column
 */
public record Table(int rows, List<Field> fields) {

  /** Returns the columns' names. */
  public List<String> names() {
    return fields.stream().map(Field::name).toList();
  }

  /** A named column. */
  public sealed interface Field {
    /** Returns the heading. */
    String name();

    /** Returns a cell, boxed. */
    Object at(int row);
  }

  /** Measured numbers, where NaN is missing. */
  public record Numbers(String name, IntToDoubleFunction values) implements Field {
    @Override
    public Object at(int row) {
      return values.applyAsDouble(row);
    }
  }

  /** Counts. */
  public record Integers(String name, IntUnaryOperator values) implements Field {
    @Override
    public Object at(int row) {
      return values.applyAsInt(row);
    }
  }

  /** Truth values. */
  public record Flags(String name, IntPredicate values) implements Field {
    @Override
    public Object at(int row) {
      return values.test(row);
    }
  }

  /** Text, where null is missing. */
  public record Texts(String name, IntFunction<String> values) implements Field {
    @Override
    public Object at(int row) {
      return values.apply(row);
    }

    /** Fills in each row's position among the distinct texts, or -1, and returns those texts. */
    public List<String> encode(int[] codes) {
      List<String> levels = new ArrayList<>();
      Map<String, Integer> seen = new HashMap<>();
      seen.put(null, -1);
      for (int row = 0; row < codes.length; row++) {
        String text = values.apply(row);
        Integer code = seen.putIfAbsent(text, levels.size());
        codes[row] = code == null ? levels.size() : code;
        if (code == null) {
          levels.add(text);
        }
      }
      return levels;
    }
  }
}
