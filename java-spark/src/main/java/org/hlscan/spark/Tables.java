package org.hlscan.spark;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.hlscan.GlobalResult.Interval;
import org.hlscan.engine.result.Outcome;

/**
 * The schemas of the results, and their rows. A missing number is null, as Spark's users expect.
 */
final class Tables {
  private static final String ESTIMATE =
      "n_x int, n_y int, estimate double, conf_low double, conf_high double";

  /**
   * Before the adjustment, with the comparison by its number. A partition's last row is its tally.
   */
  static final StructType UNADJUSTED =
      StructType.fromDDL(
          "feature string, comparison int, "
              + ESTIMATE
              + ", statistic double, p_value double, auc double, status string, tally binary");

  static final StructType TEST =
      StructType.fromDDL(
          "feature string, comparison string, "
              + ESTIMATE
              + ", statistic double, p_value double, p_adjusted double, significant boolean,"
              + " auc double, status string");

  static final StructType INTERVALS =
      StructType.fromDDL(
          "feature string, comparison string, "
              + ESTIMATE
              + ", significant boolean, status string");

  static final int COMPARISON = UNADJUSTED.fieldIndex("comparison");
  static final int P_VALUE = UNADJUSTED.fieldIndex("p_value");

  private Tables() {}

  static Row unadjusted(String feature, int comparison, Outcome outcome) {
    return RowFactory.create(
        feature,
        comparison,
        outcome.nX,
        outcome.nY,
        orNull(outcome.estimate),
        orNull(outcome.confLow),
        orNull(outcome.confHigh),
        orNull(outcome.statistic),
        orNull(outcome.pValue),
        orNull(outcome.auc),
        outcome.status.toString(),
        null);
  }

  /** Completes an unadjusted row: the two new columns follow the p-value. */
  static Row adjusted(Row row, String comparison, double pAdjusted, boolean significant) {
    Object[] cells = new Object[TEST.length()];
    for (int i = 0; i + 2 < cells.length; i++) {
      cells[i <= P_VALUE ? i : i + 2] = row.get(i);
    }
    cells[COMPARISON] = comparison;
    cells[P_VALUE + 1] = orNull(pAdjusted);
    cells[P_VALUE + 2] = significant;
    return RowFactory.create(cells);
  }

  static Row interval(Interval interval) {
    return RowFactory.create(
        interval.feature(),
        interval.comparison(),
        interval.nX(),
        interval.nY(),
        orNull(interval.estimate()),
        orNull(interval.confLow()),
        orNull(interval.confHigh()),
        interval.significant(),
        interval.status().toString());
  }

  private static Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
