package org.hlscan.report;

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

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.support.Messages;

/** A column of the report's table: what it means, and how a cell is rounded for reading. */
record TableColumn(String name, boolean numeric, String meaning, IntFunction<String> cell) {

  /** Returns the columns worth showing for this result, whose rows are in the page's order. */
  static List<TableColumn> of(TestResult result, Columns rows) {
    Analysis analysis = new Analysis(result);
    double nullValue = analysis.nullValue();
    String interval = " end of its " + analysis.level() + " confidence interval";
    String estimate =
        analysis.oneSample() ? "the centre of the values" : "the first group minus the second";
    String adjusted = "the p-value after any adjustment for the number of features";
    String statistic = "the z-score that has the same two-sided p-value";
    String auc = "the share of pairs of values above the null value, with ties counting half";
    String status =
        "ok, or tied (the estimate equals the null value; the p-value holds, and auc gives the"
            + " size). Not tested: constant, too_few and not_adjustable.";

    Function<ResultColumn, IntFunction<String>> shift =
        column -> i -> shift(rows.numbers(column)[i], rows.row(i), nullValue);

    List<TableColumn> columns = new ArrayList<>();
    columns.add(plain(rows, FEATURE, "the name in the data"));
    if (result.counts().size() > 1) {
      columns.add(plain(rows, COMPARISON, "the groups compared"));
    }
    columns.add(number(ESTIMATE, estimate, shift.apply(ESTIMATE)));
    columns.add(number(CONF_LOW, "the lower" + interval, shift.apply(CONF_LOW)));
    columns.add(number(CONF_HIGH, "the upper" + interval, shift.apply(CONF_HIGH)));
    columns.add(plain(rows, P_VALUE, "of this feature alone"));
    columns.add(plain(rows, P_ADJUSTED, adjusted));
    columns.add(plain(rows, SIGNIFICANT, analysis.criterion()));
    columns.add(number(STATISTIC, statistic, i -> fixed(rows.numbers(STATISTIC)[i], 2)));
    columns.add(number(AUC, auc, i -> fixed(rows.numbers(AUC)[i], 3)));
    columns.add(plain(rows, N_X, "the " + analysis.unit() + "s used"));
    if (result.counts().stream().anyMatch(counts -> counts.nY() > 0)) {
      columns.add(plain(rows, N_Y, "the same in the second group"));
    }
    columns.add(plain(rows, STATUS, status));
    rows.declared().stream()
        .filter(ResultColumn::isOptional)
        .forEach(column -> columns.add(plain(rows, column, column.meaning())));
    return columns;
  }

  /** Returns a column that is shown as its type suggests. */
  private static TableColumn plain(Columns rows, ResultColumn column, String meaning) {
    return switch (column.type()) {
      case TEXT, STATUS -> text(column, meaning, i -> rows.get(column, i).toString());
      case FLAG -> text(column, meaning, i -> rows.flags(column)[i] ? "yes" : "no");
      case COUNT -> number(column, meaning, i -> String.valueOf(rows.counts(column)[i]));
      case NUMBER, PROBABILITY ->
          number(column, meaning, i -> probability(rows.numbers(column)[i]));
    };
  }

  private static TableColumn text(ResultColumn column, String meaning, IntFunction<String> cell) {
    return new TableColumn(column.key(), false, meaning, cell);
  }

  private static TableColumn number(ResultColumn column, String meaning, IntFunction<String> cell) {
    return new TableColumn(column.key(), true, meaning, cell);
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
