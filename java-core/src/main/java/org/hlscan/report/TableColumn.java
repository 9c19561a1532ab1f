package org.hlscan.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.hlscan.support.Messages;

/** A column of the report's table: what it means, and how a cell is rounded for reading. */
record TableColumn(String name, boolean numeric, String meaning, Function<Row, String> cell) {

  /** Returns the columns worth showing for this result. */
  static List<TableColumn> of(TestResult result) {
    Analysis analysis = new Analysis(result);
    double nullValue = analysis.nullValue();
    String interval = " end of its " + analysis.percent("conf_level") + " confidence interval";
    String estimate =
        analysis.oneSample() ? "the centre of the values" : "the first group minus the second";
    String adjusted = "the p-value after any adjustment for the number of features";
    String statistic = "the z-score that has the same two-sided p-value";
    String auc = "the share of pairs of values above the null value, with ties counting half";
    String status =
        "ok, or tied (the estimate equals the null value; the p-value holds, and auc gives the"
            + " size). Not tested: constant, too_few and not_adjustable.";

    List<TableColumn> columns = new ArrayList<>();
    columns.add(text("feature", "the name in the data", Row::feature));
    if (result.counts().size() > 1) {
      columns.add(text("comparison", "the groups compared", Row::comparison));
    }
    columns.add(number("estimate", estimate, r -> shift(r.estimate(), r, nullValue)));
    columns.add(number("conf_low", "the lower" + interval, r -> shift(r.confLow(), r, nullValue)));
    columns.add(
        number("conf_high", "the upper" + interval, r -> shift(r.confHigh(), r, nullValue)));
    columns.add(number("p_value", "of this feature alone", r -> probability(r.pValue())));
    columns.add(number("p_adjusted", adjusted, r -> probability(r.pAdjusted())));
    columns.add(text("significant", analysis.criterion(), r -> r.significant() ? "yes" : "no"));
    columns.add(number("statistic", statistic, r -> fixed(r.statistic(), 2)));
    columns.add(number("auc", auc, r -> fixed(r.auc(), 3)));
    columns.add(number("n_x", "the " + analysis.unit() + "s used", r -> String.valueOf(r.nX())));
    if (result.counts().stream().anyMatch(counts -> counts.nY() > 0)) {
      columns.add(number("n_y", "the same in the second group", r -> String.valueOf(r.nY())));
    }
    columns.add(text("status", status, r -> r.status().toString()));
    return columns;
  }

  private static TableColumn text(String name, String meaning, Function<Row, String> cell) {
    return new TableColumn(name, false, meaning, cell);
  }

  private static TableColumn number(String name, String meaning, Function<Row, String> cell) {
    return new TableColumn(name, true, meaning, cell);
  }

  /**
   * Rounds an estimate or an end to three digits, or to as many more as it takes to tell it from
   * the null value and from the rest of its interval: 1000.2 [1000.1, 1000.4] is not 1000 thrice.
   */
  static String shift(double value, Row row, double nullValue) {
    if (!Double.isFinite(value) || value == 0) {
      return special(value);
    }
    double nearest =
        DoubleStream.of(row.confHigh() - row.confLow(), Math.abs(value - nullValue))
            .filter(distance -> distance > 0)
            .reduce(Math.abs(value), Math::min);
    int digits = Math.max(3, magnitude(value) - magnitude(nearest) + 2);
    return significant(value, Math.min(digits, 15), -4);
  }

  static String probability(double p) {
    return Double.isFinite(p) && p != 0 ? significant(p, 3, -3) : special(p);
  }

  private static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : special(value);
  }

  /** Keeps trailing zeros and whole digits, and takes an exponent for very small or large sizes. */
  private static String significant(double value, int digits, int smallestPlain) {
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal rounded = exact.round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent < smallestPlain || exponent > 8) {
      return rounded.scaleByPowerOfTen(-exponent).setScale(digits - 1).toPlainString()
          + "e"
          + exponent;
    }
    return exact.setScale(Math.max(0, digits - 1 - exponent), RoundingMode.HALF_UP).toPlainString();
  }

  private static int magnitude(double value) {
    return (int) Math.floor(Math.log10(Math.abs(value)));
  }

  private static String special(double value) {
    return Double.isNaN(value) ? "NA" : Messages.number(value);
  }
}
