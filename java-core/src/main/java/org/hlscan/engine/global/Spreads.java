package org.hlscan.engine.global;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.rank.WiderGroup;

/** Learns from all features how much wider one group is than the other. No shift changes it. */
final class Spreads implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Sums of whole numbers do not depend on the order of the features. */
  private static final double UNIT = 0x1p-20;

  /** One feature's log ratio is clipped to this, since an outlier can make it anything. */
  private static final double MOST_LOG_RATIO = 2.5;

  /** So is one sample's distance from its group's mean, as a multiple of the mean distance. */
  private static final double MOST_DISTANCE = 4;

  private long sum;
  private long features;

  /** By group and sample, the sum over the features of that multiple less 1. */
  private final long[][] influence;

  Spreads(Comparison comparison) {
    influence =
        new long[][] {
          new long[comparison.sizeX()], new long[comparison.isOneSample() ? 0 : comparison.sizeY()]
        };
  }

  /** Takes in one feature of two groups, unless it is mostly tied. */
  void add(Observations observations, Pairs pairs) {
    double logRatio = logSpread(pairs.x()) - logSpread(pairs.y());
    if (Double.isFinite(logRatio)) {
      sum += (long) (Math.max(-MOST_LOG_RATIO, Math.min(MOST_LOG_RATIO, logRatio)) / UNIT);
      features++;
      addInfluence(observations.x(), influence[0]);
      addInfluence(observations.y(), influence[1]);
    }
  }

  private static void addInfluence(double[] values, long[] sums) {
    double mean = meanOfPresent(Arrays.stream(values));
    double usual = meanOfPresent(Arrays.stream(values).map(value -> Math.abs(value - mean)));
    for (int i = 0; i < sums.length; i++) {
      // A missing value gives NaN, which is cast to 0.
      sums[i] += (long) ((Math.min(MOST_DISTANCE, Math.abs(values[i] - mean) / usual) - 1) / UNIT);
    }
  }

  private static double meanOfPresent(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).average().orElseThrow();
  }

  void merge(Spreads other) {
    sum += other.sum;
    features += other.features;
    for (int group = 0; group < 2; group++) {
      for (int i = 0; i < influence[group].length; i++) {
        influence[group][i] += other.influence[group][i];
      }
    }
  }

  /** Returns the wider group, or null if the groups differ by no more than chance. */
  WiderGroup wider() {
    if (features == 0) {
      return null;
    }
    // The error comes from the samples' influence, since features may correlate.
    double variance = 0;
    for (long[] group : influence) {
      for (long total : group) {
        variance += Math.pow(total * UNIT / features / (group.length - 1), 2);
      }
    }
    // The non-negative garrote: nothing within 1.4 errors, and nearly all of a clear ratio.
    double mean = Math.abs(sum * UNIT / features);
    double logRatio = mean - 2 * variance / mean;
    int wide = sum > 0 ? 0 : 1;
    return logRatio > 0
        ? new WiderGroup(influence[wide].length, influence[1 - wide].length, Math.exp(logRatio))
        : null;
  }

  /** Returns the log of Gini's mean difference, less the bias that the log has at this size. */
  private static double logSpread(Sample sample) {
    double[] sorted = sample.toArray();
    int n = sorted.length;
    double total = 0;
    for (int i = 1; i < n; i++) {
      total += (sorted[i] - sorted[i - 1]) * i * (n - i);
    }
    return 2 * sample.runs() > Math.min(n, 20)
        ? Math.log(total / n / (n - 1)) + 0.25 / (n - 1)
        : Double.NaN;
  }
}
