package org.hlscan.kernel.pool;

import java.io.Serializable;
import java.util.Arrays;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.prior.ModeratedFit;
import org.hlscan.kernel.shift.Inference;

/**
 * The null distribution of the moderated statistic, from draws of many features. A single term has
 * a signed statistic with two tails of its own, since skewed noise skews it. Several columns have
 * the root of Wald's statistic, and one tail.
 */
final class Pool implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double LOG_TWO = Math.log(2);

  /** Tied values pile scores up at a few points, and rough fits scatter each pile by this much. */
  private static final double PILE = 0.05;

  /**
   * Turns a statistic into the normal score that it would have on normal noise, by Wallace's (1959)
   * z for t. So features that lack different values can share a pool.
   *
   * @param priorDegrees what the prior adds to the degrees of freedom
   * @param width the columns that a complete feature tests
   */
  record Scale(double priorDegrees, int width) implements Serializable {
    double score(double t, Term term) {
      double degrees = priorDegrees + term.degrees();
      double size = Math.sqrt((degrees - 0.5) * Math.log(1 + t * t / degrees));
      return Math.copySign(size, t) + Math.sqrt(width - 0.5) - Math.sqrt(term.width() - 0.5);
    }

    /** Returns the statistic of a single term that has this score. */
    double statistic(double z, Term term) {
      double degrees = priorDegrees + term.degrees();
      return Math.copySign(Math.sqrt(degrees * Math.expm1(z * z / (degrees - 0.5))), z);
    }
  }

  private final Scale scale;
  private final double slack;
  private final PooledTail upper;

  /** The tail of minus the score, or null if that has no sign. */
  private final PooledTail lower;

  /** Summarises scores, of which {@code distinct} different ones could have been drawn. */
  Pool(Scale scale, double[] scores, double distinct, boolean signed, boolean tied) {
    slack = tied ? PILE : 0;
    this.scale = scale;
    lower = signed ? new PooledTail(Arrays.stream(scores).map(z -> -z).toArray(), distinct) : null;
    upper = new PooledTail(scores, distinct);
  }

  /** Returns the two-sided p-value of this effect. */
  double pValue(ModeratedFit evidence, double effect) {
    return Math.exp(test(evidence, evidence.effect(), effect, Side.TWO_SIDED, 0.25).logP());
  }

  /**
   * Tests a feature. The statistic falls in a straight line as the null value rises, so the
   * interval is the set of null values that are not rejected.
   *
   * @param estimate what is reported; it is no evidence for the side on which it does not lie
   * @param tail what the interval leaves out at each end that it has
   */
  Inference test(ModeratedFit evidence, double estimate, double nullValue, Side side, double tail) {
    Term term = evidence.fit().term();
    double z = scale.score(evidence.statistic(nullValue), term);
    double greater = upper.logTail(z - slack);
    if (lower == null) {
      return Inference.unsigned(greater);
    }
    double less = lower.logTail(-z - slack);
    double reachDown = scale.statistic(upper.quantile(Math.log(tail)) + slack, term);
    double reachUp = scale.statistic(lower.quantile(Math.log(tail)) + slack, term);
    Inference test =
        Inference.of(
            side,
            estimate,
            Math.min(estimate, evidence.effect() - evidence.error() * reachDown),
            Math.max(estimate, evidence.effect() + evidence.error() * reachUp),
            estimate > nullValue ? greater : Math.max(greater, -LOG_TWO),
            estimate < nullValue ? less : Math.max(less, -LOG_TWO));
    // A rival can keep a null value that lies beyond the ends.
    return test.agreeingWith(test, nullValue, 1 - tail * (side == Side.TWO_SIDED ? 2 : 1));
  }
}
