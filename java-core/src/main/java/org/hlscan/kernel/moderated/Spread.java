package org.hlscan.kernel.moderated;

import org.apache.commons.math3.util.FastMath;

/**
 * One feature's variance and its groups' log variance ratio, from clipped residuals and shrunk
 * towards what is usual. It is work space: each fit replaces the last.
 */
final class Spread {
  final Clipped x = new Clipped();
  final Clipped y = new Clipped();

  double rawVariance;
  double variance;

  /** The raw log ratio, less the usual one. */
  double offset;

  /** The groups' variances over {@link #variance}. */
  double factorX;

  double factorY;

  private int m;
  private int n;

  void fit(Groups groups, Belief belief) {
    m = groups.x().length;
    n = groups.y().length;
    x.start(groups.x(), m);
    if (n > 0) {
      y.start(groups.y(), n);
    }
    shrink(groups, belief);
    // One step. Further ones let wild values widen the limit that is meant to hold them.
    x.step(groups.x(), m, Math.sqrt(variance * factorX));
    if (n > 0) {
      y.step(groups.y(), n, Math.sqrt(variance * factorY));
    }
    shrink(groups, belief);
  }

  private void shrink(Groups groups, Belief belief) {
    int freedom = groups.freedom();
    double tiny = VariancePrior.TINY * belief.variance();
    if (n == 0) {
      factorX = 1;
      rawVariance = x.squares() / freedom;
    } else {
      // The last two terms undo the bias of a variance's logarithm.
      double rawRatio =
          Math.log((x.squares() / (m - 1) + tiny) / (y.squares() / (n - 1) + tiny))
              + 1.0 / (m - 1)
              - 1.0 / (n - 1);
      offset = rawRatio - belief.ratio();
      double ratio = belief.ratio() + belief.ratios().shrink(offset);
      factorX = Math.exp(ratio * (n - 1) / freedom);
      factorY = Math.exp(-ratio * (m - 1) / freedom);
      rawVariance = (x.squares() / factorX + y.squares() / factorY) / freedom;
    }
    variance =
        (belief.degrees() * belief.variance() + freedom * rawVariance)
            / (belief.degrees() + freedom);
    variance = Math.max(variance, VariancePrior.TINY * tiny);
  }

  /** Returns the difference of the groups' clipped centres, or the centre of one sample. */
  double shift() {
    return n == 0 ? x.centre() : x.centre() - y.centre();
  }

  /** Returns the standard deviation of one pair: a difference, or an average. */
  double ofPair() {
    return Math.sqrt(n == 0 ? variance / 2 : variance * (factorX + factorY));
  }

  /** Returns the standard error of the Hodges-Lehmann estimate on normal data of these spreads. */
  double error() {
    if (n == 0) {
      return Math.sqrt(variance * Math.PI / 3 / m);
    }
    double share = factorX / (factorX + factorY);
    return ofPair() * Math.sqrt(FastMath.asin(share) / m + FastMath.asin(1 - share) / n);
  }
}
