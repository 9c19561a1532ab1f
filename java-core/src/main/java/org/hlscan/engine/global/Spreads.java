package org.hlscan.engine.global;

import java.io.Serializable;
import org.hlscan.engine.design.Comparison;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.rank.WiderGroup;

/** Learns from all features how much wider one group is than the other. No shift changes it. */
final class Spreads implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Sums of whole numbers do not depend on the order of the features. */
  private static final double UNIT = 0x1p-20;

  /** One feature's log ratio is clipped to this, since an outlier can make it anything. */
  private static final double MOST_LOG_RATIO = 2.5;

  private long sum;
  private long features;

  /** Takes in one feature, unless it is mostly tied. */
  void add(Sample x, Sample y) {
    double logRatio = logSpread(x) - logSpread(y);
    if (Double.isFinite(logRatio)) {
      sum += (long) (Math.max(-MOST_LOG_RATIO, Math.min(MOST_LOG_RATIO, logRatio)) / UNIT);
      features++;
    }
  }

  void merge(Spreads other) {
    sum += other.sum;
    features += other.features;
  }

  /** Returns the wider group, or null if the groups differ by no more than chance. */
  WiderGroup wider(Comparison comparison) {
    if (features == 0) {
      return null;
    }
    int n = comparison.sizeX();
    int m = comparison.sizeY();
    double mean = Math.abs(sum * UNIT / features);
    // The non-negative garrote: nothing within 1.4 standard errors, and nearly all of a clear
    // ratio.
    double logRatio = mean - 2 * (variance(n) + variance(m)) / features / mean;
    return logRatio > 0
        ? new WiderGroup(sum > 0 ? n : m, sum > 0 ? m : n, Math.exp(logRatio))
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
        ? Math.log(total / n / (n - 1)) + variance(n) / 2
        : Double.NaN;
  }

  /** The variance of the log spread of so many normal values. */
  private static double variance(int size) {
    return 0.5 / (size - 1);
  }
}
