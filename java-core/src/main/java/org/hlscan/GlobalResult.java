package org.hlscan;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a {@link GlobalTest} found. Immutable. Only hlscan implements this interface, and it may
 * gain methods.
 */
public interface GlobalResult {
  /**
   * The shift of one feature. A number that could not be computed is NaN.
   *
   * @param feature the feature's name
   * @param comparison "A vs B", "x vs y" or "x"
   * @param nX the values used in the first group: samples, subjects or complete pairs
   * @param nY the same in the group subtracted; 0 for one sample
   * @param estimate the shift
   * @param confLow the lower end of its closed interval, which holds together with all the others
   * @param confHigh the upper end
   * @param significant whether this feature alone is enough to reject the global null
   * @param status whether the feature took part
   */
  record Interval(
      String feature,
      String comparison,
      int nX,
      int nY,
      double estimate,
      double confLow,
      double confHigh,
      boolean significant,
      Status status)
      implements Serializable {}

  /**
   * Returns the largest shift from the null, towards the alternative. The setting "calibration"
   * tells its unit: the data's unit for "raw" and "gaussian", and otherwise a z score.
   */
  double statistic();

  /** Returns the value that the statistic must exceed to reject at 1 minus the confidence level. */
  double criticalValue();

  /** Returns the p-value of the null that no feature is shifted; NaN if none can be tested. */
  double pValue();

  /** Returns the simultaneous intervals, in input order. */
  List<Interval> intervals();

  /** Returns the totals of the comparison. */
  TestResult.Counts counts();

  /** Returns each sample's scores on the hidden factors, or none if there are no factors. */
  List<TestResult.Scores> scores();

  /** Returns what was left out, and what else the reader should know. */
  List<Note> notes();

  /** Returns the options as {@link TestResult#settings()} does, and "calibration". */
  Map<String, Object> settings();

  /** Returns the version of hlscan that computed this result. */
  String version();
}
