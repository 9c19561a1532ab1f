package org.hlscan.engine.result;

import static org.hlscan.engine.result.ResultColumn.AUC;
import static org.hlscan.engine.result.ResultColumn.COMPARISON;
import static org.hlscan.engine.result.ResultColumn.CONF_HIGH;
import static org.hlscan.engine.result.ResultColumn.CONF_LOW;
import static org.hlscan.engine.result.ResultColumn.ESTIMATE;
import static org.hlscan.engine.result.ResultColumn.FEATURE;
import static org.hlscan.engine.result.ResultColumn.N_X;
import static org.hlscan.engine.result.ResultColumn.N_Y;
import static org.hlscan.engine.result.ResultColumn.P_ADJUSTED;
import static org.hlscan.engine.result.ResultColumn.P_VALUE;
import static org.hlscan.engine.result.ResultColumn.SIGNIFICANT;
import static org.hlscan.engine.result.ResultColumn.STATISTIC;
import static org.hlscan.engine.result.ResultColumn.STATUS;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hlscan.Status;
import org.hlscan.TestResult.Row;

/** The rows of a result, column by column. Readers get the arrays, and must not change them. */
public final class Columns {
  private final int size;
  private final Map<ResultColumn, Object> arrays = new EnumMap<>(ResultColumn.class);
  private List<Annotation> annotations = List.of();

  /** Makes room for this many rows. */
  public Columns(List<ResultColumn> declared, int size) {
    this.size = size;
    declared.forEach(column -> arrays.put(column, Array.newInstance(column.type().cell, size)));
  }

  public int size() {
    return size;
  }

  /** Returns the columns that are here, in their order. */
  public List<ResultColumn> declared() {
    return List.copyOf(arrays.keySet());
  }

  /**
   * Returns these rows with annotations, and shares the arrays. An annotation with the name of
   * another column gets a prefix.
   *
   * @param values by name: one for each row, or for each feature if the rows go through the same
   *     features in each comparison
   */
  public Columns annotated(Map<String, ? extends List<?>> values) {
    Columns copy = new Columns(List.of(), size);
    copy.arrays.putAll(arrays);
    Set<String> taken = new HashSet<>(copy.names());
    List<Annotation> added = new ArrayList<>();
    values.forEach(
        (given, cells) -> {
          String name = given;
          while (!taken.add(name)) {
            name = "annotation_" + name;
          }
          added.add(Annotation.of(name, cells));
        });
    copy.annotations = List.copyOf(added);
    return copy;
  }

  /** Returns the columns that describe the features. */
  public List<Annotation> annotations() {
    return annotations;
  }

  /** Returns the names of all columns in their order, in which annotations follow the feature. */
  public List<String> names() {
    List<String> names = new ArrayList<>(arrays.keySet().stream().map(ResultColumn::key).toList());
    names.addAll(1, annotations.stream().map(Annotation::name).toList());
    return names;
  }

  /** Returns what to call a row's feature: its first annotation of text, or else its name. */
  public String label(int row) {
    return annotations.stream()
        .filter(Annotation::isText)
        .findFirst()
        .map(annotation -> (String) annotation.get(row))
        .filter(label -> !label.isBlank())
        .orElse(texts(FEATURE)[row]);
  }

  /** A model's term and n answer to the names of the comparison and n_x too. */
  private Object array(ResultColumn column) {
    Object own = arrays.get(column);
    return own != null ? own : arrays.get(column.inModel());
  }

  public String[] texts(ResultColumn column) {
    return (String[]) array(column);
  }

  public int[] counts(ResultColumn column) {
    return (int[]) array(column);
  }

  public double[] numbers(ResultColumn column) {
    return (double[]) array(column);
  }

  public boolean[] flags(ResultColumn column) {
    return (boolean[]) array(column);
  }

  /** Returns a cell, boxed. */
  public Object get(ResultColumn column, int row) {
    return Array.get(array(column), row);
  }

  /** Sets a cell from a boxed value of the column's type. */
  public void set(ResultColumn column, int row, Object value) {
    switch (column.type()) {
      case TEXT, STATUS -> ((Object[]) array(column))[row] = value;
      case COUNT -> counts(column)[row] = (Integer) value;
      case NUMBER, PROBABILITY -> numbers(column)[row] = (Double) value;
      case FLAG -> flags(column)[row] = (Boolean) value;
    }
  }

  /** Returns a copy that has these rows, in this order. */
  public Columns select(int[] rows) {
    Columns chosen = new Columns(declared(), rows.length);
    for (ResultColumn column : arrays.keySet()) {
      for (int i = 0; i < rows.length; i++) {
        chosen.set(column, i, get(column, rows[i]));
      }
    }
    chosen.annotations = annotations.stream().map(column -> column.select(rows)).toList();
    return chosen;
  }

  /**
   * Returns a copy with this many rows: the first of these, and then empty ones. It has no
   * annotations.
   */
  public Columns resized(int rows) {
    Columns copy = new Columns(declared(), rows);
    arrays.forEach(
        (column, array) ->
            System.arraycopy(array, 0, copy.arrays.get(column), 0, Math.min(size, rows)));
    return copy;
  }

  /** Returns the standard columns of row {@code i} as an object. */
  public Row row(int i) {
    boolean ofModel = arrays.containsKey(ResultColumn.TERM);
    return new Row(
        texts(FEATURE)[i],
        texts(COMPARISON)[i],
        counts(N_X)[i],
        ofModel ? 0 : counts(N_Y)[i],
        numbers(ESTIMATE)[i],
        numbers(CONF_LOW)[i],
        numbers(CONF_HIGH)[i],
        numbers(STATISTIC)[i],
        numbers(P_VALUE)[i],
        numbers(P_ADJUSTED)[i],
        flags(SIGNIFICANT)[i],
        ofModel ? Double.NaN : numbers(AUC)[i],
        ((Status[]) arrays.get(STATUS))[i]);
  }
}
