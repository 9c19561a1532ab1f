package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.pairs.Split;

/**
 * Cheap statistics that say which features may have a small p-value, so that a study can spend its
 * time on those. A feature is the {@code nX} values of x, followed by those of y if there is one.
 */
final class Screen {
  private Screen() {}

  /** Returns the size of Wilcoxon's statistic in null standard deviations; NaN if it has none. */
  static double rankZ(double[] values, int nX) {
    Sample x = Sample.of(values, nX);
    if (nX == values.length) {
      Split split = Pairs.averagesWithSelf(x).split(0);
      long zeros = Arrays.stream(values).filter(value -> value == 0).count();
      return lead(split) / Math.sqrt(sumOfSquares(x.size()) - sumOfSquares((double) zeros));
    }
    Sample y = Sample.of(Arrays.copyOfRange(values, nX, values.length), values.length - nX);
    double n = x.size() + y.size();
    double cubes = n;
    // Ties lower the variance. Continuous data have none, and need no pooling.
    if (x.runs() + y.runs() < n) {
      Sample pool = x.with(y);
      cubes = 0;
      for (int run = 0; run < pool.runs(); run++) {
        cubes += (double) pool.count(run) * pool.count(run) * pool.count(run);
      }
    }
    Split split = Pairs.differences(x, y).split(0);
    return lead(split) / Math.sqrt(split.total() * (n * n * n - cubes) / (3 * n * (n - 1)));
  }

  /** Returns the size of Student's or Welch's t. */
  static double meanT(double[] values, int nX) {
    double shift = 0;
    double variance = 0;
    for (int from = 0, to = nX; from < to; from = to, to = values.length) {
      double sum = 0;
      double squares = 0;
      for (int i = from; i < to; i++) {
        sum += values[i];
        squares += values[i] * values[i];
      }
      double n = to - from;
      shift = sum / n - shift;
      variance += (squares - sum * sum / n) / (n * (n - 1));
    }
    return Math.abs(shift) / Math.sqrt(variance);
  }

  private static double lead(Split split) {
    return Math.abs((double) (split.above() - split.below()));
  }

  private static double sumOfSquares(double n) {
    return n * (n + 1) * (2 * n + 1) / 6;
  }
}
