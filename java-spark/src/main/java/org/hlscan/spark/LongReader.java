package org.hlscan.spark;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.spark.sql.Row;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/** Reads rows of (feature, sample, value) in which the cells of a feature are adjacent. */
final class LongReader implements Iterator<Feature> {
  private final Iterator<Row> rows;
  private final Map<String, Integer> positions = new HashMap<>();
  private final int[] kept;
  private final double[] all;
  private final double[] values;
  private final BitSet seen = new BitSet();
  private Row pending;

  LongReader(Iterator<Row> rows, String[] samples, int[] kept) {
    this.rows = rows;
    this.kept = kept;
    for (int i = 0; i < samples.length; i++) {
      positions.put(samples[i], i);
    }
    all = new double[samples.length];
    values = new double[kept.length];
    advance();
  }

  @Override
  public boolean hasNext() {
    return pending != null;
  }

  @Override
  public Feature next() {
    if (pending == null) {
      throw new NoSuchElementException();
    }
    String name = Matrix.name(pending, 0, "feature");
    Arrays.fill(all, Double.NaN);
    seen.clear();
    for (; pending != null && name.equals(pending.getString(0)); advance()) {
      add(name, pending);
    }
    Arrays.setAll(values, i -> all[kept[i]]);
    return new Feature(name, values);
  }

  private void add(String feature, Row cell) {
    String sample = Matrix.name(cell, 1, "sample");
    Integer position = positions.get(sample);
    if (position == null) {
      throw new InvalidInputException(
          "Sample "
              + Messages.quote(sample)
              + " appeared while the data were being read. Save"
              + " or checkpoint the DataFrame, so that it stays the same.");
    }
    if (seen.get(position)) {
      throw new InvalidInputException(
          "Feature "
              + Messages.quote(feature)
              + " has more than one row for sample "
              + Messages.quote(sample)
              + ". Keep one, or name each measurement as a sample of its"
              + " own and give `subject`.");
    }
    seen.set(position);
    all[position] = cell.isNullAt(2) ? Double.NaN : cell.getDouble(2);
  }

  private void advance() {
    pending = rows.hasNext() ? rows.next() : null;
  }
}
