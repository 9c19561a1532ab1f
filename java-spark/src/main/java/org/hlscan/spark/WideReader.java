package org.hlscan.spark;

import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Row;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/** Reads rows of (feature, values). */
final class WideReader implements Iterator<Feature> {
  private final Iterator<Row> rows;
  private final int length;
  private final int[] kept;
  private final double[] values;

  WideReader(Iterator<Row> rows, int length, int[] kept) {
    this.rows = rows;
    this.length = length;
    this.kept = kept;
    this.values = new double[kept.length];
  }

  @Override
  public boolean hasNext() {
    return rows.hasNext();
  }

  @Override
  public Feature next() {
    Row row = rows.next();
    String name = Matrix.name(row, 0, "feature");
    List<Double> all = values(row);
    if (all.size() != length) {
      throw new InvalidInputException(
          "Feature "
              + Messages.quote(name)
              + " has "
              + Messages.count(all.size(), "value")
              + ", but there are "
              + Messages.count(length, "sample")
              + ". Give one value for each sample, with null where it is missing.");
    }
    for (int i = 0; i < kept.length; i++) {
      Double value = all.get(kept[i]);
      values[i] = value == null ? Double.NaN : value;
    }
    return new Feature(name, values);
  }

  static List<Double> values(Row row) {
    if (row.isNullAt(1)) {
      throw new InvalidInputException(
          "Feature "
              + Messages.quote(Matrix.name(row, 0, "feature"))
              + " has null in place of its array of values. Give the array, or filter out the"
              + " row.");
    }
    return row.getList(1);
  }
}
