package org.hlscan.kernel.bootstrap;

import java.util.Arrays;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.pairs.Blocks;

/**
 * The bootstrap's tail by a saddlepoint approximation.
 *
 * <p>The likeliest way to S = 0 keeps each sample with probability mu = logistic(-lambda h), where
 * h = A mu. With I the divergence of those probabilities from 1/2, the tail is that of a normal at
 * r + log(u / r) / r (Barndorff-Nielsen), where r^2 = 2I and u = lambda sqrt(h'Dh * flatness). D
 * holds the variances mu(1 - mu), and the flatness is the determinant of the Hessian along S = 0,
 * relative to that of a linear S.
 */
final class BootstrapSaddlepoint {
  private static final int MOST_ITERATIONS = 80;

  /** A full step can swing between thinning x and thinning y. */
  private static final double DAMPING = 0.85;

  /** Far out a search can circle for good at that length. Steps this short settle it. */
  private static final double CAUTIOUS = 0.2;

  private final SignForm form = new SignForm();
  private double[] mu = new double[0];
  private double[] field = new double[0];
  private double[] next = new double[0];
  private double lambda;

  private boolean converged;

  /** Near 0, several ways to S = 0 are about as likely. */
  private double flatness;

  /** The number of samples in play, in effect. With few, S is far from smooth. */
  private double inPlay;

  private double keptPlus;
  private double keptMinus;

  /** Says whether the last answer is good to about 10%. */
  boolean isTrusted() {
    return converged && inPlay >= 1.5 && kept() >= 4 && flatness * kept() >= 2.3;
  }

  /** Says whether the last answer is good to a factor of about 2. */
  boolean isRoughlyRight() {
    return converged
        && inPlay >= 0.75
        && kept() >= (form.oneSample ? 5 : 2)
        && flatness * kept() >= 0.9;
  }

  /** Says whether the search ran off to draws with no pair above the shift to balance the rest. */
  boolean keepsNothing() {
    return !(form.oneSample ? kept() >= 2 && keptPlus >= 0.3 : kept() >= 0.7);
  }

  boolean thinsX() {
    return keptPlus <= keptMinus;
  }

  private double kept() {
    return form.oneSample ? keptPlus + keptMinus : Math.min(keptPlus, keptMinus);
  }

  /** Approximates log P(S &lt; 0), where the mean of S is positive. */
  double logP(Blocks blocks) {
    return logP(blocks, DAMPING, MOST_ITERATIONS);
  }

  /** Returns the last answer if its search ended, else that of a slower search, else NaN. */
  double settled(Blocks blocks, double last) {
    if (converged) {
      return last;
    }
    double again = logP(blocks, CAUTIOUS, 8 * MOST_ITERATIONS);
    return converged ? again : Double.NaN;
  }

  private double logP(Blocks blocks, double damping, int mostIterations) {
    form.load(blocks);
    mu = form.fit(mu);
    field = form.fit(field);
    next = form.fit(next);
    Arrays.fill(mu, 0, form.cells, 0.5);
    form.multiply(mu, field);
    lambda = 0;
    converged = solve(damping, mostIterations);
    double divergence = divergence() + lambda * form.multiply(mu, field) / 2;
    double linear = describe();
    flatness = borderedDeterminant() / linear;
    if (keepsNothing()) {
      // No way is likelier than keeping nothing of a group, so the chance of that bounds the tail.
      int fewest = form.oneSample ? blocks.size() : Math.min(blocks.totalPlus, blocks.totalMinus);
      return -fewest * Combinations.LOG_TWO;
    }
    if (!converged || !(divergence > 0)) {
      // Far from S = 0, the correction for not being on it means nothing.
      converged = false;
      return Math.log(0.5) - Math.max(0, divergence());
    }
    double r = Math.sqrt(2 * divergence);
    double u = lambda * Math.sqrt(linear * Math.max(flatness, Math.min(0.1, 0.5 / kept())));
    return Normal.logTail(r + Math.log(u / r) / r);
  }

  /** Alternates a Newton step in lambda, on S taken as linear, with a new field. */
  private boolean solve(double damping, int mostIterations) {
    double[] sizes = form.sizes;
    for (int iterations = 0; iterations < mostIterations; iterations++) {
      double s = form.multiply(mu, next) / 2;
      double variance = 0;
      double drift = 0;
      double moved = 0;
      for (int c = 0; c < form.cells; c++) {
        double step = damping * (next[c] - field[c]);
        field[c] += step;
        double spread = sizes[c] * mu[c] * (1 - mu[c]);
        variance += spread * next[c] * field[c];
        drift += spread * next[c] * step;
        moved += spread * step * step;
      }
      double change = (s - lambda * drift) / variance;
      if (!Double.isFinite(change)) {
        return false;
      }
      if (iterations > 0 && change * change * variance + lambda * lambda * moved < 1e-4) {
        return true;
      }
      lambda =
          iterations == 0 ? change : Math.max(lambda / 2, Math.min(2 * lambda, lambda + change));
      for (int c = 0; c < form.cells; c++) {
        if (sizes[c] > 0) {
          mu[c] = 1 / (1 + Math.exp(lambda * field[c]));
        }
      }
    }
    return false;
  }

  private double divergence() {
    double sum = 0;
    for (int c = 0; c < form.cells; c++) {
      if (form.sizes[c] > 0) {
        double rare = Math.min(mu[c], 1 - mu[c]);
        double entropy = rare == 0 ? 0 : rare * Math.log(rare) + (1 - rare) * Math.log(1 - rare);
        sum += form.sizes[c] * (Combinations.LOG_TWO + entropy);
      }
    }
    return sum;
  }

  /** Returns h'Dh. */
  private double describe() {
    double linear = 0;
    double fourth = 0;
    keptPlus = 0;
    keptMinus = 0;
    for (int c = 0; c < form.cells; c++) {
      double square = field[c] * field[c];
      double spread = form.sizes[c] * mu[c] * (1 - mu[c]);
      linear += spread * square;
      fourth += spread * square * square;
      if ((c & 1) == 0) {
        keptPlus += form.sizes[c] * mu[c];
      } else {
        keptMinus += form.sizes[c] * mu[c];
      }
    }
    inPlay = linear * linear / fourth;
    return linear;
  }

  /**
   * Returns det(I + lambda DA) h'z, where z solves z = D(h - lambda Az).
   *
   * <p>Az at a block depends on z only through two running sums, P over plus cells and Q over minus
   * cells. Their values at the start are unknown, so three solutions are carried along: two for
   * those unknowns and one for h. The conditions at the end settle the mix, and the determinant is
   * the product of the pivots met on the way.
   */
  private double borderedDeterminant() {
    int last = form.cells - 1;
    double own = form.oneSample ? lambda : 0;
    double zeros = form.sizes[last] * mu[last] * (1 - mu[last]);
    double[] p = {1, 0, 0};
    double[] q = {0, 1, 0};
    double[] product = {0, 0, 0};
    if (form.oneSample) {
      // Here P + Q starts as twice the zeros' z, and Q - P as twice the signed sum of all z.
      p = new double[] {-lambda * zeros - 1, 0, zeros * field[last]};
      q = new double[] {-lambda * zeros + 1, 0, zeros * field[last]};
      product = new double[] {-lambda * zeros * field[last], 0, p[2] * field[last]};
    }
    double pivots = 1;
    double logSelf = 0;
    for (int c = 0; c < last; c += 2) {
      double variancePlus = mu[c] * (1 - mu[c]);
      double varianceMinus = mu[c + 1] * (1 - mu[c + 1]);
      double dPlus = form.sizes[c] * variancePlus;
      double dMinus = form.sizes[c + 1] * varianceMinus;
      if (form.oneSample) {
        // A sample does not pair with itself.
        dPlus /= 1 - own * variancePlus;
        dMinus /= 1 + own * varianceMinus;
        logSelf += dPlus > 0 ? form.sizes[c] * Math.log1p(-own * variancePlus) : 0;
        logSelf += dMinus > 0 ? form.sizes[c + 1] * Math.log1p(own * varianceMinus) : 0;
      }
      double pivot = 1 + lambda * lambda * dPlus * dMinus;
      pivots *= pivot;
      for (int k = 0; k < 3; k++) {
        double freePlus = dPlus * ((k == 2 ? field[c] : 0) - lambda * q[k]);
        double freeMinus = dMinus * ((k == 2 ? field[c + 1] : 0) + lambda * p[k]);
        double zPlus = (freePlus - lambda * dPlus * freeMinus) / pivot;
        double zMinus = freeMinus + lambda * dMinus * zPlus;
        p[k] += 2 * zPlus;
        q[k] += 2 * zMinus;
        product[k] += field[c] * zPlus + field[c + 1] * zMinus;
      }
    }
    if (form.oneSample) {
      // The signed sum that is left at the end is 0.
      double ends = (q[0] - p[0]) * product[2] - (q[2] - p[2]) * product[0];
      return pivots * Math.exp(logSelf) * ends / 2;
    }
    // P and Q end as the negatives of their starts.
    double ends =
        ((p[0] + 1) * (q[1] + 1) - p[1] * q[0]) * product[2]
            + (p[1] * q[2] - p[2] * (q[1] + 1)) * product[0]
            + (p[2] * q[0] - (p[0] + 1) * q[2]) * product[1];
    return pivots * ends / 4;
  }
}
