package org.hlscan.report;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hlscan.Alternative;
import org.hlscan.Status;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.hlscan.Transform;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResolvedSettings;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.engine.result.Roles;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Messages;

/** A result's settings, read as what the sentences and the plots need to say. */
final class Analysis {
  private final Settings options;
  private final Roles roles;
  private final boolean oneSample;
  private final boolean againstRest;

  /** The terms of a model that have several columns, and so no direction. */
  private final Set<String> unsigned = new HashSet<>();

  Analysis(TestResult result) {
    ResolvedSettings settings = ResultTable.of(result).resolved();
    options = settings.options();
    roles = settings.roles();
    oneSample =
        !isModel() && !paired() && result.counts().stream().allMatch(counts -> counts.nY() == 0);
    againstRest =
        !isModel() && !oneSample && roles.reference() == null && result.counts().size() > 1;
    Columns columns = ResultTable.of(result).columns();
    for (int i = 0; isModel() && i < columns.size(); i++) {
      if (columns.counts(ResultColumn.DF)[i] > 1) {
        unsigned.add(columns.texts(ResultColumn.TERM)[i]);
      }
    }
  }

  /** Returns whether terms of a formula were tested, and not groups. */
  boolean isModel() {
    return options.isModel();
  }

  /** Returns what a row of counts stands for. */
  String family() {
    return isModel() ? "term" : "comparison";
  }

  /** Returns a row's comparison or term. */
  static String family(Row row) {
    return row.term() == null ? row.comparison() : row.term();
  }

  /** Returns the direction of a significant feature, and NEITHER for any other. */
  Direction direction(Row row) {
    return row.significant() ? leaning(row) : Direction.NEITHER;
  }

  /**
   * Returns the way that a feature points, significant or not. A term of several columns has none.
   */
  Direction leaning(Row row) {
    if (isModel()) {
      return unsigned.contains(Analysis.family(row))
          ? Direction.NEITHER
          : Direction.of(
              Double.isNaN(row.estimate()) ? row.statistic() : row.estimate() - nullValue());
    }
    // Sparse counts can differ while their estimate sits on the null value.
    boolean pinned = row.status() == Status.TIED || row.estimate() == nullValue();
    return Direction.of(pinned ? row.auc() - 0.5 : row.estimate() - nullValue());
  }

  Settings options() {
    return options;
  }

  Roles roles() {
    return roles;
  }

  double nullValue() {
    return options.nullValue();
  }

  /** Returns the null value as a user would type it. */
  String nullText() {
    return Messages.number(nullValue());
  }

  /** Returns the level of the intervals, as in "95%". */
  String level() {
    return percent(options.confLevel());
  }

  /** Returns on which side of a censored estimate the truth lies, and NEITHER for any other. */
  Direction beyond(TestResult.Row row) {
    if (row.status() != Status.CENSORED) {
      return Direction.NEITHER;
    }
    return oneSample()
        ? Direction.LOWER
        : Direction.of(row.estimate() == 0 ? row.auc() - 0.5 : row.estimate());
  }

  boolean oneSample() {
    return oneSample;
  }

  boolean paired() {
    return roles.pair() != null;
  }

  /** Returns the group that was subtracted, or these words if each was compared with the rest. */
  String referenceOr(String rest) {
    return roles.reference() == null ? rest : roles.reference();
  }

  /** Returns whether each group is set against the rest, to find what is higher in it. */
  boolean seeksMarkers() {
    return againstRest && options.alternative() == Alternative.TWO_SIDED;
  }

  /** Returns whether findings are "above" a number, and not "higher" than another group. */
  boolean againstValue() {
    return oneSample || isModel() || nullValue() != 0;
  }

  /** Returns whether shifts are of medians of pairs, and not of means. */
  boolean hodgesLehmann() {
    return !options.comparesMeans();
  }

  boolean logged() {
    return options.transform() != Transform.NONE;
  }

  /** Returns what was tested, as a plural. */
  String values() {
    return switch (options.transform()) {
      case NONE -> "values";
      case LOG2 -> "log2 values";
      case LOG_COUNTS -> "log2 normalised counts";
    };
  }

  /** Returns the estimate in a word, for a heading. */
  String estimateName() {
    if (isModel()) {
      return "Effect";
    }
    return oneSample ? hodgesLehmann() ? "Centre" : "Mean" : "Shift";
  }

  /** Returns the estimate's full name, to start the title of an axis. */
  String estimator() {
    if (isModel()) {
      return hodgesLehmann() ? "Effect, by robust regression" : "Effect, by least squares";
    }
    return oneSample
        ? hodgesLehmann() ? "Hodges-Lehmann centre" : "Mean"
        : hodgesLehmann() ? "Hodges-Lehmann shift" : "Difference of means";
  }

  /** Returns what ends the title of an axis of estimates. */
  String scale() {
    return logged() ? " (log2 scale)" : "";
  }

  /** Returns what the sizes of groups count. */
  String unit() {
    if (isModel() && roles.subject() != null) {
      return "combined sample";
    }
    return paired() ? "pair" : roles.subject() != null ? "subject" : "sample";
  }

  /** Returns the error rate that "significant" stands for, as in "at a 5% false discovery rate". */
  String criterion() {
    double alpha = options.alpha();
    return switch (options.adjustment()) {
      case NONE -> "at an unadjusted p-value of " + Messages.number(alpha) + " or less";
      case HOLM, BONFERRONI, STEP_DOWN -> "at a family-wise error rate of " + percent(alpha);
      case BH, HIERARCHICAL, BY, STOREY -> "at a false discovery rate of " + percent(alpha);
    };
  }

  /** Returns a setting's value as a user would type it, or "" if it does not apply. */
  static String spell(Object value) {
    if (value instanceof List<?> values) {
      return Messages.and(values.stream().map(Analysis::spell).toList());
    }
    if (value instanceof Double number) {
      return Messages.number(number);
    }
    return value == null ? "" : value.toString();
  }

  private static String percent(double share) {
    return Messages.number(100 * share, 12) + "%";
  }
}
