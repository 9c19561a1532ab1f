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

  /** Returns each row's comparison or, in a model, its term. */
  public String[] families() {
    return texts(arrays.containsKey(ResultColumn.TERM) ? ResultColumn.TERM : COMPARISON);
  }

  public String[] texts(ResultColumn column) {
    return (String[]) arrays.get(column);
  }

  public int[] counts(ResultColumn column) {
    return (int[]) arrays.get(column);
  }

  public double[] numbers(ResultColumn column) {
    return (double[]) arrays.get(column);
  }

  public boolean[] flags(ResultColumn column) {
    return (boolean[]) arrays.get(column);
  }

  /** Returns a cell, boxed. */
  public Object get(ResultColumn column, int row) {
    return Array.get(arrays.get(column), row);
  }

  /** Sets a cell from a boxed value of the column's type. */
  public void set(ResultColumn column, int row, Object value) {
    switch (column.type()) {
      case TEXT, STATUS -> ((Object[]) arrays.get(column))[row] = value;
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
    return new ResultRow(
        texts(FEATURE)[i],
        arrays.containsKey(ResultColumn.TERM) ? null : texts(COMPARISON)[i],
        arrays.containsKey(ResultColumn.TERM) ? texts(ResultColumn.TERM)[i] : null,
        count(N_X, i),
        count(N_Y, i),
        count(ResultColumn.N, i),
        count(ResultColumn.DF, i),
        numbers(ESTIMATE)[i],
        numbers(CONF_LOW)[i],
        numbers(CONF_HIGH)[i],
        numbers(STATISTIC)[i],
        numbers(P_VALUE)[i],
        numbers(P_ADJUSTED)[i],
        flags(SIGNIFICANT)[i],
        number(AUC, i),
        ((Status[]) arrays.get(STATUS))[i],
        number(ResultColumn.STD_ERROR, i),
        number(ResultColumn.AVERAGE, i),
        arrays.containsKey(ResultColumn.ROUTE) ? texts(ResultColumn.ROUTE)[i] : null);
  }

  private int count(ResultColumn column, int row) {
    return arrays.containsKey(column) ? counts(column)[row] : 0;
  }

  private double number(ResultColumn column, int row) {
    return arrays.containsKey(column) ? numbers(column)[row] : Double.NaN;
  }

  private record ResultRow(
      String feature,
      String comparison,
      String term,
      int nX,
      int nY,
      int n,
      int df,
      double estimate,
      double confLow,
      double confHigh,
      double statistic,
      double pValue,
      double pAdjusted,
      boolean significant,
      double auc,
      Status status,
      double stdError,
      double average,
      String route)
      implements Row {}
}
