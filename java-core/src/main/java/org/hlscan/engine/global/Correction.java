package org.hlscan.engine.global;

import java.io.Serializable;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.Side;

/**
 * How the smallest of the features' own p-values is corrected for their number: by Bonferroni's
 * rule or, for series, by the maxima of the draws wherever those ask for less.
 *
 * @param maxima of normal scores; null for Bonferroni's rule alone
 */
record Correction(long tested, Side side, Maxima maxima) implements Serializable {
  /** Returns how many independent features the tested ones count as, at this level. */
  double divisor(double alpha) {
    if (maxima == null) {
      return (double) tested;
    }
    double tail = sides() * Normal.tail(Math.min(30, maxima.criticalValue()));
    return Math.max(1, Math.min((double) tested, alpha / tail));
  }

  /** Returns the global p-value. */
  double pValue(double smallest) {
    double p = Math.min(1, smallest * (double) tested);
    if (maxima == null) {
      return p;
    }
    double score = Normal.upperQuantile(Math.log(smallest / sides()));
    return Math.max(smallest, Math.min(p, maxima.pValueAt(score)));
  }

  private int sides() {
    return side == Side.TWO_SIDED ? 2 : 1;
  }
}
