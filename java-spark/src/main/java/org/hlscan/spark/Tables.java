package org.hlscan.spark;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.hlscan.GlobalResult.Interval;
import org.hlscan.Status;
import org.hlscan.engine.result.ResultColumn;

/** hlscan's cells as Spark's, and the global test's table. A missing number is null. */
final class Tables {
  static final StructType INTERVALS =
      StructType.fromDDL(
          "feature string, comparison string, n_x int, n_y int, estimate double, conf_low double,"
              + " conf_high double, significant boolean, status string");

  private Tables() {}

  static DataType type(ResultColumn column) {
    return switch (column.type()) {
      case TEXT, STATUS -> DataTypes.StringType;
      case COUNT -> DataTypes.IntegerType;
      case NUMBER, PROBABILITY -> DataTypes.DoubleType;
      case FLAG -> DataTypes.BooleanType;
    };
  }

  static Object cell(Object value) {
    if (value instanceof Double number && number.isNaN()) {
      return null;
    }
    return value instanceof Status ? value.toString() : value;
  }

  static Row interval(Interval interval) {
    return RowFactory.create(
        interval.feature(),
        interval.comparison(),
        interval.nX(),
        interval.nY(),
        cell(interval.estimate()),
        cell(interval.confLow()),
        cell(interval.confHigh()),
        interval.significant(),
        cell(interval.status()));
  }
}
