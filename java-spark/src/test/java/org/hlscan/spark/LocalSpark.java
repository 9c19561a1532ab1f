package org.hlscan.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** One session for all tests. It keeps its small partitions apart, so that boundaries matter. */
final class LocalSpark {
  static final SparkSession SESSION =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.ui.enabled", false)
          .config("spark.sql.shuffle.partitions", 5)
          .config("spark.sql.adaptive.coalescePartitions.enabled", false)
          .getOrCreate();

  private LocalSpark() {}

  static Dataset<Row> wide(List<Row> rows) {
    return frame("feature string, values array<double>", rows);
  }

  static Dataset<Row> cells(List<Row> rows) {
    return frame("feature string, sample string, value double", rows);
  }

  static Dataset<Row> frame(String schema, List<Row> rows) {
    return SESSION.createDataFrame(rows, StructType.fromDDL(schema));
  }
}
