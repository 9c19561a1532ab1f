package org.hlscan.simulate.calibrate;

import java.util.List;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;

/**
 * How one run's discoveries stand to the truth.
 *
 * @param falseShare the false discovery proportion; 0 without discoveries
 * @param power the share of shifted features that were found
 */
public record Discoveries(double falseShare, double power) {
  /** Judges a result of one comparison, of which the first {@code signals} features are shifted. */
  public static Discoveries of(TestResult result, int signals) {
    List<Row> rows = result.rows();
    double right = (double) rows.subList(0, signals).stream().filter(Row::significant).count();
    double all = result.counts().get(0).significant();
    return new Discoveries((all - right) / Math.max(1, all), right / signals);
  }
}
