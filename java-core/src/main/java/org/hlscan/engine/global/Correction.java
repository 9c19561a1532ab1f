package org.hlscan.engine.global;

import java.io.Serializable;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.rank.WiderGroup;

/**
 * How the smallest of the features' own p-values is corrected for their number: by Bonferroni's
 * rule, or by the maxima of the draws wherever those ask for less.
 *
 * @param maxima of normal scores; null for Bonferroni's rule alone
 * @param wider null unless one group is the wider across the features
 */
record Correction(long tested, Side side, Maxima maxima, WiderGroup wider) implements Serializable {
  /** Returns the level that a feature's own p-value must meet. It is 0 if none is small enough. */
  double level(double alpha) {
    double level = alpha / (double) tested;
    if (maxima != null) {
      double tail = sides() * Normal.tail(Math.min(30, maxima.criticalValue()));
      level = Math.min(alpha, Math.max(level, tail));
    }
    return wider == null ? level : sides() * wider.nominalLevel(level / sides());
  }

  /** Returns the global p-value. */
  double pValue(double smallestOwn) {
    double smallest = wider == null ? smallestOwn : sides() * wider.trueTail(smallestOwn / sides());
    double p = Math.min(1, smallest * (double) tested);
    return maxima == null ? p : Math.max(smallest, Math.min(p, maxima.pValueAt(z(smallest))));
  }

  /** Returns the z score that has this p-value. */
  double z(double p) {
    return Normal.upperQuantile(StrictMath.log(p / sides()));
  }

  private int sides() {
    return side == Side.TWO_SIDED ? 2 : 1;
  }
}
