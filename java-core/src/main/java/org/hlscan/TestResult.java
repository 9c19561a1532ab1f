package org.hlscan;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a {@link FeatureTest} found. Immutable. Only hlscan implements this interface, and it may
 * gain methods.
 */
public interface TestResult {
  /**
   * One feature in one comparison, or in one term or contrast of a model. A number that could not
   * be computed is NaN. Only hlscan implements this interface, and it may gain methods.
   */
  interface Row extends Serializable {
    /** Returns the feature's name. */
    String feature();

    /** Returns "A vs B", "A vs rest", "x vs y" or "x"; null in a model. */
    String comparison();

    /** Returns a model's term or contrast, and otherwise null. */
    String term();

    /** Returns the samples, subjects or complete pairs used in the first group; 0 in a model. */
    int nX();

    /** Returns the same in the group subtracted; 0 for one sample, and in a model. */
    int nY();

    /** Returns the samples or subjects that a model used, and otherwise 0. */
    int n();

    /** Returns how many columns of a model were tested, and otherwise 0. */
    int df();

    /** Returns the shift. */
    double estimate();

    /** Returns the lower end of its closed interval; infinite if the sample is too small. */
    double confLow();

    /** Returns the upper end. */
    double confHigh();

    /**
     * Returns the z that has the same two-sided p-value, signed as the shift. It still ranks
     * features where the p-value is at its floor.
     */
    double statistic();

    /** Returns the p-value, floored at 2.2e-308; only {@link Method#PAPER} can give 0. */
    double pValue();

    /** Returns the p-value after the {@link Adjustment}. */
    double pAdjusted();

    /** Returns whether {@link #pAdjusted} is at most alpha. */
    boolean significant();

    /** Returns the share of pairs above the null value, ties counting half; NaN in a model. */
    double auc();

    /** Returns whether the feature could be tested. */
    Status status();

    /** Returns the standard error that the interval implies. */
    double stdError();

    /** Returns the feature's mean over the samples used, on the tested scale. */
    double average();

    /** Returns how the row was tested, such as "bootstrap" or "moderated", or else "none". */
    String route();
  }

  /**
   * The totals of one comparison.
   *
   * @param comparison its name
   * @param nX the size of the first group, before missing values are dropped
   * @param nY the size of the group subtracted; 0 for one sample
   * @param features the number of features
   * @param tested how many of them have a p-value
   * @param significant how many of those are significant
   */
  record Counts(String comparison, int nX, int nY, int features, int tested, int significant)
      implements Serializable {}

  /**
   * Where one sample lies on the hidden factors.
   *
   * @param sample the sample's name
   * @param values its score on each factor
   */
  record Scores(String sample, List<Double> values) implements Serializable {
    /** Copies the scores. */
    public Scores {
      values = List.copyOf(values);
    }
  }

  /** Returns a row for each comparison and feature, by comparison and then in input order. */
  List<Row> rows();

  /** Returns the significant rows, in the order of {@link #rows()}. */
  List<Row> significant();

  /**
   * Returns at most {@code count} tested rows, the strongest evidence first: by the size of the
   * statistic or, in a one-sided test, by how far it lies on the side asked for.
   */
  List<Row> top(int count);

  /** Returns the names of the columns, as R and Python have them: the row's, and any asked for. */
  List<String> columnNames();

  /**
   * Returns a column by its name, with a value for each of {@link #rows()}. This is how to get the
   * columns that an option adds.
   *
   * @throws InvalidInputException if it is not one of {@link #columnNames()}
   */
  List<Object> column(String name);

  /** Returns the totals of each comparison. */
  List<Counts> counts();

  /** Returns each sample's scores on the hidden factors, or none if there are no factors. */
  List<Scores> scores();

  /** Returns what was left out, and what else the reader should know. */
  List<Note> notes();

  /**
   * Returns the options as they were resolved, under their names in R and Python, such as
   * "conf_level". A value is a string, a number, a list of strings, or null where it does not
   * apply.
   */
  Map<String, Object> settings();

  /** Returns the version of hlscan that computed this result. */
  String version();
}
