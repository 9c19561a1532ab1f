package org.hlscan.kernel.prior;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.hlscan.kernel.IndexSort;
import org.hlscan.kernel.regression.Vectors;

/** A quantity as a function of a feature's level: straight lines between the centres of bins. */
public final class Trend implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int FEATURES_IN_BIN = 250;

  public static final Trend ZERO = new Trend(new double[1], new double[1]);

  /** Levels that are equal on paper differ by rounding. */
  private static final double ROUNDING = 1e-12;

  private final double[] levels;
  private final double[] heights;

  private Trend(double[] levels, double[] heights) {
    this.levels = levels;
    this.heights = heights;
  }

  /** Fits the means of at most this many bins. There is at least one level. */
  public static Trend ofMeans(double[] levels, double[] values, int mostBins) {
    return of(levels, values, mostBins, StatUtils::mean);
  }

  /** Fits the medians likewise. */
  public static Trend ofMedians(double[] levels, double[] values, int mostBins) {
    return of(levels, values, mostBins, bin -> StatUtils.percentile(bin, 50));
  }

  private static Trend of(
      double[] given, double[] byFeature, int mostBins, ToDoubleFunction<double[]> centre) {
    double[] levels = given.clone();
    int[] order = IntStream.range(0, levels.length).toArray();
    new IndexSort().sortShuffled(levels, order, levels.length);
    double[] values = Vectors.select(byFeature, order);
    int bins = Math.max(1, Math.min(mostBins, levels.length / FEATURES_IN_BIN));
    double[] middles = new double[bins];
    double[] heights = new double[bins];
    int filled = 0;
    for (int from = 0, to; from < levels.length; from = to) {
      to = from + Math.max(1, (levels.length - from) / (bins - filled));
      // Features of one level share a bin, since their order among themselves means nothing.
      while (to < levels.length && levels[to] - levels[to - 1] <= ROUNDING * Math.abs(levels[to])) {
        to++;
      }
      to = levels.length - to < FEATURES_IN_BIN / 2 ? levels.length : to;
      middles[filled] = levels[(from + to) / 2];
      heights[filled++] = centre.applyAsDouble(Arrays.copyOfRange(values, from, to));
    }
    return new Trend(Arrays.copyOf(middles, filled), Arrays.copyOf(heights, filled));
  }

  /** Returns the height at a level. It is flat beyond the outer bins. */
  public double at(double level) {
    int next = 0;
    while (next < levels.length && levels[next] < level) {
      next++;
    }
    if (next == 0 || next == levels.length) {
      return heights[Math.max(0, next - 1)];
    }
    double share = (level - levels[next - 1]) / (levels[next] - levels[next - 1]);
    return heights[next - 1] + share * (heights[next] - heights[next - 1]);
  }
}
