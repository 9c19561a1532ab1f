package org.hlscan.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.ResultColumn;

/**
 * The rows of a test of each feature. Before the adjustment they have the comparison by its number,
 * nulls in the columns that are still to come, and a last cell for a partition's tally.
 */
record TestRows(List<ResultColumn> columns) implements Serializable {
  // Optional columns come after the standard ones.
  static final int COMPARISON = ResultColumn.standard().indexOf(ResultColumn.COMPARISON);
  static final int P_VALUE = ResultColumn.standard().indexOf(ResultColumn.P_VALUE);

  /** Returns the column of the comparison or, in a model, of the term. */
  ResultColumn family() {
    return columns.get(COMPARISON);
  }

  StructType unadjusted() {
    return schema(DataTypes.IntegerType).add("tally", DataTypes.BinaryType);
  }

  Row unadjusted(String feature, int comparison, Outcome outcome) {
    Object[] cells = new Object[columns.size() + 1];
    for (int i = 0; i < columns.size(); i++) {
      cells[i] = columns.get(i).isOfOutcome() ? Tables.cell(columns.get(i).valueIn(outcome)) : null;
    }
    cells[columns.indexOf(ResultColumn.FEATURE)] = feature;
    cells[COMPARISON] = comparison;
    return RowFactory.create(cells);
  }

  StructType adjusted() {
    return schema(DataTypes.StringType);
  }

  /** Completes an unadjusted row. */
  Row adjusted(Row row, String comparison, double pAdjusted, boolean significant) {
    Object[] cells = new Object[columns.size()];
    Arrays.setAll(cells, row::get);
    cells[COMPARISON] = comparison;
    cells[columns.indexOf(ResultColumn.P_ADJUSTED)] = Tables.cell(pAdjusted);
    cells[columns.indexOf(ResultColumn.SIGNIFICANT)] = significant;
    return RowFactory.create(cells);
  }

  private StructType schema(DataType comparison) {
    StructType schema = new StructType();
    for (ResultColumn column : columns) {
      schema = schema.add(column.key(), column == family() ? comparison : Tables.type(column));
    }
    return schema;
  }
}
