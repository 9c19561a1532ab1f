package org.hlscan.engine.result;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hlscan.Status;

/**
 * The columns that a result can have, in their order. Files, the wrappers, Spark and the report all
 * take a column's name, type and values from here.
 */
public enum ResultColumn {
  FEATURE(Type.TEXT, null),
  COMPARISON(Type.TEXT, null),
  TERM(Type.TEXT, null),
  N_X(Type.COUNT, outcome -> outcome.nX),
  N_Y(Type.COUNT, outcome -> outcome.nY),
  N(Type.COUNT, outcome -> outcome.n),
  DF(Type.COUNT, outcome -> outcome.df),
  ESTIMATE(Type.NUMBER, outcome -> outcome.estimate),
  CONF_LOW(Type.NUMBER, outcome -> outcome.confLow),
  CONF_HIGH(Type.NUMBER, outcome -> outcome.confHigh),
  STATISTIC(Type.NUMBER, outcome -> outcome.statistic),
  P_VALUE(Type.PROBABILITY, outcome -> outcome.pValue),
  P_ADJUSTED(Type.PROBABILITY, null),
  SIGNIFICANT(Type.FLAG, null),
  AUC(Type.PROBABILITY, outcome -> outcome.auc),
  STATUS(Type.STATUS, outcome -> outcome.status),
  STD_ERROR(Type.NUMBER, outcome -> outcome.stdError),
  AVERAGE(Type.NUMBER, outcome -> outcome.average),
  ROUTE(Type.TEXT, outcome -> outcome.route == null ? "none" : outcome.route.toString()),
  FALSE_AT_MOST(
      Type.NUMBER,
      null,
      Settings::falseBound,
      "the most false discoveries among the features whose p-value is no larger than this one's, at"
          + " the level of the intervals"),
  MEDIAN_X(
      Type.NUMBER,
      o -> o.summaryX.median(),
      Settings::summaries,
      "the first group's median, before any log"),
  Q1_X(Type.NUMBER, o -> o.summaryX.q1(), Settings::summaries, "the first group's lower quartile"),
  Q3_X(Type.NUMBER, o -> o.summaryX.q3(), Settings::summaries, "the first group's upper quartile"),
  MEAN_X(Type.NUMBER, o -> o.summaryX.mean(), Settings::summaries, "the first group's mean"),
  NONZERO_X(
      Type.PROBABILITY,
      o -> o.summaryX.nonzero(),
      Settings::summaries,
      "the share of the first group's values that are not 0"),
  MEDIAN_Y(
      Type.NUMBER,
      o -> o.summaryY.median(),
      Settings::summaries,
      "the second group's median, before any log"),
  Q1_Y(Type.NUMBER, o -> o.summaryY.q1(), Settings::summaries, "the second group's lower quartile"),
  Q3_Y(Type.NUMBER, o -> o.summaryY.q3(), Settings::summaries, "the second group's upper quartile"),
  MEAN_Y(Type.NUMBER, o -> o.summaryY.mean(), Settings::summaries, "the second group's mean"),
  NONZERO_Y(
      Type.PROBABILITY,
      o -> o.summaryY.nonzero(),
      Settings::summaries,
      "the share of the second group's values that are not 0"),
  LOG2_FOLD(
      Type.NUMBER,
      o -> o.summaryX.log2FoldOver(o.summaryY),
      Settings::summaries,
      "log2 of mean_x over mean_y; it means nothing for data that were already logged");

  /** What a cell holds. A missing number or probability is NaN. */
  public enum Type {
    TEXT(String.class),
    COUNT(int.class),
    NUMBER(double.class),
    PROBABILITY(double.class),
    FLAG(boolean.class),
    STATUS(Status.class);

    final Class<?> cell;

    Type(Class<?> cell) {
      this.cell = cell;
    }
  }

  private final Type type;
  private final String meaning;

  @SuppressWarnings("ImmutableEnumChecker") // A function with no state.
  private final Function<Outcome, Object> source;

  @SuppressWarnings("ImmutableEnumChecker") // Likewise.
  private final Predicate<Settings> askedFor;

  /** Declares a column that every result has. */
  ResultColumn(Type type, Function<Outcome, Object> source) {
    this(type, source, null, null);
  }

  /**
   * Declares a column that a result has only if it was asked for.
   *
   * @param source its value in one feature's outcome, or null if a stage that sees all features
   *     fills it
   * @param meaning for the report's glossary
   */
  ResultColumn(
      Type type, Function<Outcome, Object> source, Predicate<Settings> askedFor, String meaning) {
    this.type = type;
    this.source = source;
    this.askedFor = askedFor;
    this.meaning = meaning;
  }

  /** Returns the columns that every test of each feature has. */
  public static List<ResultColumn> standard() {
    return standardAnd(false, column -> false);
  }

  /** Returns the standard columns of a model or of groups, and those others that are wanted. */
  public static List<ResultColumn> standardAnd(boolean ofModel, Predicate<ResultColumn> wanted) {
    List<ResultColumn> lacking =
        ofModel ? List.of(COMPARISON, N_X, N_Y, AUC) : List.of(TERM, N, DF);
    return Arrays.stream(values())
        .filter(c -> !lacking.contains(c))
        .filter(c -> !c.isOptional() || wanted.test(c))
        .toList();
  }

  /** Returns the columns of a test with these settings. */
  public static List<ResultColumn> of(Settings settings) {
    return standardAnd(settings.isModel(), column -> column.askedFor.test(settings));
  }

  /** Tells whether a stored or filtered table may lack it. */
  public boolean mayBeAbsent() {
    return compareTo(STATUS) > 0;
  }

  /** Returns the name in every front end, such as p_adjusted. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Type type() {
    return type;
  }

  public boolean isOptional() {
    return askedFor != null;
  }

  /** Returns what an optional column means. */
  public String meaning() {
    return meaning;
  }

  /** Returns whether one feature settles this column by itself. */
  public boolean isOfOutcome() {
    return source != null;
  }

  /** Returns the cell, if this column {@link #isOfOutcome()}. */
  public Object valueIn(Outcome outcome) {
    return source.apply(outcome);
  }
}
