package org.hlscan.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.hlscan.Status;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.result.Annotation;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.report.TableColumn.Words;
import org.hlscan.support.Messages;

/** Decides the columns of the report's table: their order, their cells and their words. */
final class TableColumns {
  private static final String FINDING = "finding";

  /** What a reader needs first comes first, so that it fits a phone. Other columns follow. */
  private static final List<String> FIRST =
      keys("feature finding estimate conf_low conf_high p_adjusted p_value status");

  /** The same where shifts are often tied, and the size has to be read from other columns. */
  private static final List<String> FIRST_IF_TIED =
      keys(
          "feature finding auc estimate conf_low conf_high log2_fold nonzero_x nonzero_y"
              + " p_adjusted p_value status");

  private final Analysis analysis;
  private final Listing listing;
  private final List<TableColumn> all = new ArrayList<>();

  TableColumns(Analysis analysis, Listing listing) {
    this.analysis = analysis;
    this.listing = listing;
    listing.columns().declared().forEach(column -> all.add(column(column)));
    all.addAll(1, listing.columns().annotations().stream().map(TableColumns::annotation).toList());
    all.add(finding());
  }

  /** Returns the result's columns in its own order, and then the finding in words. */
  List<TableColumn> all() {
    return all;
  }

  /** Returns those that the table shows, from left to right. */
  List<TableColumn> shown() {
    List<String> first = listing.isOftenTied() ? FIRST_IF_TIED : FIRST;
    return all.stream()
        .filter(this::isWorthShowing)
        .sorted(
            Comparator.comparing(
                column ->
                    first.contains(column.key()) ? first.indexOf(column.key()) : first.size()))
        .toList();
  }

  /** Returns the keys of the columns that can name a feature, with the default for plots first. */
  List<String> names() {
    List<Annotation> annotations = listing.columns().annotations();
    return Stream.of(
            annotations.stream().filter(Annotation::isText).map(TableColumns::key),
            Stream.of(ResultColumn.FEATURE.key()),
            annotations.stream()
                .filter(a -> a.type() == ResultColumn.Type.COUNT)
                .map(TableColumns::key))
        .flatMap(keys -> keys)
        .toList();
  }

  private boolean isWorthShowing(TableColumn column) {
    // The heading above the table has the comparison, and the finding says what is significant.
    return !column.key().equals(ResultColumn.COMPARISON.key())
        && !column.key().equals(ResultColumn.TERM.key())
        && !column.key().equals(ResultColumn.SIGNIFICANT.key())
        && !(analysis.oneSample() && column.key().equals(ResultColumn.N_Y.key()));
  }

  /** An annotation's numbers may be masses or identifiers, so they are not rounded. */
  private static TableColumn annotation(Annotation annotation) {
    IntToDoubleFunction number =
        i -> annotation.get(i) instanceof Number value ? value.doubleValue() : Double.NaN;
    IntFunction<String> cell =
        i ->
            annotation.get(i) instanceof Double value
                ? Messages.number(value)
                : Objects.toString(annotation.get(i), "");
    Words words = new Words(key(annotation), "", "an annotation that came with the data");
    return new TableColumn(key(annotation), cell, annotation.isText() ? null : number, w -> words);
  }

  private static String key(Annotation annotation) {
    return annotation.name().equals(FINDING) ? FINDING + " (annotation)" : annotation.name();
  }

  private TableColumn finding() {
    Map<String, Wording> wordings = new HashMap<>();
    listing.sections().forEach(section -> wordings.put(section.comparison(), section.wording()));
    IntFunction<String> cell =
        i -> {
          Row row = listing.rows().get(i);
          if (!row.significant()) {
            return row.status().isTested() ? "not significant" : "not tested";
          }
          return wordings.get(Analysis.family(row)).finding(analysis.direction(row));
        };
    String meaning =
        "whether the feature is significant " + analysis.criterion() + ", and which way";
    return new TableColumn(FINDING, cell, null, wording -> new Words("Finding", "", meaning));
  }

  private TableColumn column(ResultColumn column) {
    Columns columns = listing.columns();
    IntFunction<String> cell =
        switch (column.type()) {
          case TEXT, STATUS, COUNT -> i -> columns.get(column, i).toString();
          case FLAG -> i -> columns.flags(column)[i] ? "TRUE" : "FALSE";
          case NUMBER, PROBABILITY -> i -> text(column, columns.numbers(column)[i], i);
        };
    IntToDoubleFunction number =
        switch (column.type()) {
          case TEXT, STATUS, FLAG -> null;
          case COUNT -> i -> columns.counts(column)[i];
          case NUMBER, PROBABILITY -> i -> kept(column, columns.numbers(column)[i], i);
        };
    return new TableColumn(column.key(), cell, number, wording -> words(column, wording));
  }

  private String text(ResultColumn column, double value, int i) {
    Row row = listing.rows().get(i);
    double nullValue = analysis.nullValue();
    // "0 [0, 0]" would read as no difference.
    boolean tied = row.status() == Status.TIED;
    return switch (column) {
      case ESTIMATE -> tied ? "tied" : bound(row) + Rounding.shift(value, row, nullValue);
      case CONF_LOW, CONF_HIGH ->
          tied && !(row.confLow() < row.confHigh()) ? "" : Rounding.shift(value, row, nullValue);
      case STATISTIC -> Rounding.fixed(value, 2);
      case AUC -> Rounding.fixed(value, 3);
      case FALSE_AT_MOST -> Rounding.fixed(value, 0);
      default -> Rounding.threeDigits(value);
    };
  }

  private double kept(ResultColumn column, double value, int i) {
    return switch (column) {
      case ESTIMATE, CONF_LOW, CONF_HIGH ->
          Rounding.keptShift(value, listing.rows().get(i), analysis.nullValue());
      case FALSE_AT_MOST -> value;
      default -> Rounding.kept(value);
    };
  }

  private Words words(ResultColumn column, Wording wording) {
    String key = column.key();
    String level = analysis.level();
    String interval = " end of the estimate's " + level + " confidence interval";
    boolean ofGroup = key.endsWith("_x") || key.endsWith("_y");
    String group = key.endsWith("_x") ? wording.first() : wording.second();
    String under = ofGroup && wording.namesGroups() ? group : "";
    return switch (column) {
      case FEATURE -> new Words("Feature", "", "the name in the data");
      case COMPARISON -> new Words("Comparison", "", "what was compared");
      case TERM -> new Words("Term", "", "what was tested");
      case N -> new Words("n", "", "the " + analysis.unit() + "s used");
      case DF -> new Words("df", "", "how many columns of the model were tested");
      case N_X, N_Y ->
          new Words(
              under.isEmpty() && !analysis.oneSample() ? key : "n",
              under,
              "the " + analysis.unit() + "s used" + (under.isEmpty() ? "" : " from " + group));
      case ESTIMATE -> new Words(analysis.estimateName(), "", wording.estimateMeaning());
      case CONF_LOW -> new Words(level + " low", "", "the lower" + interval);
      case CONF_HIGH -> new Words(level + " high", "", "the upper" + interval);
      case STATISTIC -> new Words("z", "", "the z-score that has the same two-sided p-value");
      case P_VALUE -> new Words("p", "", "the p-value of this feature alone");
      case P_ADJUSTED ->
          new Words(
              "Adjusted p", "", "the p-value after any adjustment for the number of features");
      case SIGNIFICANT -> new Words("Significant", "", analysis.criterion());
      case AUC -> new Words("auc", "", wording.aucMeaning());
      case STATUS -> new Words("Status", "", statuses());
      case STD_ERROR -> new Words("Std. error", "", "the standard error that the interval implies");
      case AVERAGE ->
          new Words("Average", "", "the mean of the " + analysis.values() + " in all samples used");
      case ROUTE ->
          new Words("Route", "", "how this feature was tested; the methods paragraph describes it");
      default -> {
        String heading = under.isEmpty() ? key : key.substring(0, key.length() - 2);
        String meaning =
            column
                .meaning()
                .replace("the " + (key.endsWith("_x") ? "first" : "second") + " group", group);
        yield new Words(heading.replace('_', ' '), under, meaning);
      }
    };
  }

  /** Returns the sign that makes a censored estimate read as the bound that it is. */
  private String bound(Row row) {
    return switch (analysis.beyond(row)) {
      case HIGHER -> ">=";
      case LOWER -> "<=";
      case NEITHER -> "";
    };
  }

  private String statuses() {
    return Arrays.stream(Status.values())
        .map(status -> status + ": " + meaning(status) + ".")
        .collect(joining("\n"));
  }

  private String meaning(Status status) {
    return switch (status) {
      case OK -> "tested";
      case TIED ->
          analysis.isModel()
              ? "tested by its ranks, since most values are equal. It has no estimate"
              : "tested, but so many values are equal that the estimate is the null value. The"
                  + " p-value holds, and auc gives the size";
      case CENSORED ->
          "tested, but the estimate rests on values under the detection limit, so the true "
              + (analysis.oneSample()
                  ? "centre is likely to be lower"
                  : "shift is likely to be larger");
      case CONSTANT -> "not tested, since no value differs";
      case TOO_FEW -> "not tested, since there are too few values";
      case NOT_ADJUSTABLE -> "not tested, since the values could not be adjusted";
    };
  }

  private static List<String> keys(String spaced) {
    return List.of(spaced.split(" ", -1));
  }
}
