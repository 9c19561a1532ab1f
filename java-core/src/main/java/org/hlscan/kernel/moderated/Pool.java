package org.hlscan.kernel.moderated;

import java.io.Serializable;

/**
 * The null distribution of the statistic, from shuffles of many features.
 *
 * @param upper the tail of {@link #upwards}
 * @param lower the tail of {@link #downwards}. Skewed noise in unequal groups makes them differ.
 * @param weight how much of a {@link Score#control} is added: as much as narrows the null the most.
 *     That is nearly all on normal noise, where means are the more precise, and none on wild noise.
 */
record Pool(PooledTail upper, PooledTail lower, double weight) implements Serializable {
  /** So that a few wild draws do not decide the weight. */
  private static final double MOST_LEVERAGE = 4;

  /**
   * Summarises the scores of shuffled features.
   *
   * @param draws for each draw its atLeast and atMost in standard errors, and its control
   * @param distinct how many different splits the features have
   * @param degrees those of a moderated spread
   * @param lost how many of them went into covariates, which shuffles know nothing of
   */
  static Pool of(double[] draws, double distinct, double degrees, double lost) {
    int count = draws.length / 3;
    double weight = weight(draws);
    double[] upper = new double[count];
    double[] lower = new double[count];
    for (int i = 0; i < count; i++) {
      upper[i] = stretched(draws[3 * i] + weight * draws[3 * i + 2], degrees, lost);
      lower[i] = stretched(-draws[3 * i + 1] - weight * draws[3 * i + 2], degrees, lost);
    }
    return new Pool(
        new PooledTail(upper, distinct, degrees - lost),
        new PooledTail(lower, distinct, degrees - lost),
        weight);
  }

  private static double weight(double[] draws) {
    double mean = 0;
    for (int i = 0; i < draws.length; i += 3) {
      mean += 3 * draws[i + 2] / draws.length;
    }
    double products = 0;
    double squares = 0;
    for (int i = 0; i < draws.length; i += 3) {
      double t = Math.max(-MOST_LEVERAGE, Math.min(MOST_LEVERAGE, (draws[i] + draws[i + 1]) / 2));
      products += (draws[i + 2] - mean) * t;
      squares += (draws[i + 2] - mean) * (draws[i + 2] - mean);
    }
    // A control that is only rounding, as between two values a group, gets no weight.
    return squares < 1e-12 * draws.length ? 0 : Math.max(0, Math.min(1, -products / squares));
  }

  /** Returns the t that has the same tail on fewer degrees of freedom, by Wallace's (1959) z. */
  private static double stretched(double t, double degrees, double lost) {
    if (lost == 0) {
      return t;
    }
    double left = degrees - lost;
    double power = (degrees - 0.5) / (left - 0.5);
    return Math.copySign(Math.sqrt(left * Math.expm1(power * Math.log1p(t * t / degrees))), t);
  }

  /** Returns the statistic for a shift above this one. */
  double upwards(Score score, double shift) {
    return (score.atLeast() - shift) / score.error() + weight * score.control();
  }

  /** Returns the statistic for a shift below this one. */
  double downwards(Score score, double shift) {
    return (shift - score.atMost()) / score.error() - weight * score.control();
  }

  /** Returns the two-sided p-value. */
  double pValue(Score score, double shift) {
    double logTail =
        Math.min(upper.logTail(upwards(score, shift)), lower.logTail(downwards(score, shift)));
    return Math.min(1, 2 * Math.exp(logTail));
  }
}
