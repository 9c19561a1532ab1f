package org.hlscan.engine.result;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A column of a result that describes its features, such as their symbols. */
public final class Annotation {
  private final String name;
  private final ResultColumn.Type type;

  /** A cell for each row, or for each feature if every comparison has them in one order. */
  private final Object[] cells;

  private Annotation(String name, ResultColumn.Type type, Object[] cells) {
    this.name = name;
    this.type = type;
    this.cells = cells;
  }

  /**
   * Takes values as numbers if all of them are, and otherwise as text. Null and NaN are missing.
   */
  public static Annotation of(String name, List<?> values) {
    Object[] cells =
        values.stream()
            .map(value -> value instanceof Number n && Double.isNaN(n.doubleValue()) ? null : value)
            .toArray();
    List<Object> present = Arrays.stream(cells).filter(Objects::nonNull).toList();
    if (present.isEmpty() || !present.stream().allMatch(Annotation::isExactNumber)) {
      Arrays.setAll(cells, i -> cells[i] == null ? null : cells[i].toString());
      return new Annotation(name, ResultColumn.Type.TEXT, cells);
    }
    if (Arrays.stream(cells)
        .allMatch(c -> c instanceof Number n && n.doubleValue() == n.intValue())) {
      Arrays.setAll(cells, i -> ((Number) cells[i]).intValue());
      return new Annotation(name, ResultColumn.Type.COUNT, cells);
    }
    Arrays.setAll(cells, i -> cells[i] == null ? null : ((Number) cells[i]).doubleValue());
    return new Annotation(name, ResultColumn.Type.NUMBER, cells);
  }

  /** Identifiers of many digits would run together as doubles. */
  private static boolean isExactNumber(Object value) {
    return value instanceof Long whole ? Math.abs(whole) <= 1L << 53 : value instanceof Number;
  }

  public String name() {
    return name;
  }

  /** Returns TEXT, NUMBER, or COUNT for whole numbers of which none is missing. */
  public ResultColumn.Type type() {
    return type;
  }

  public boolean isText() {
    return type == ResultColumn.Type.TEXT;
  }

  /** Returns a row's String, Double or Integer, or null if it has none. */
  public Object get(int row) {
    return cells[row % cells.length];
  }

  Annotation select(int[] rows) {
    return new Annotation(name, type, Arrays.stream(rows).mapToObj(this::get).toArray());
  }
}
