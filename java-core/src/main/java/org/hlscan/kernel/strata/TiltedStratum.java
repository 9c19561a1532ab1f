package org.hlscan.kernel.strata;

/**
 * A stratum's S when each shuffle of the labels is weighted by exp(lambda S).
 *
 * <p>A small stratum uses its exact distribution. A large one labels each value x independently,
 * with chance logistic(nu + lambda score), and then conditions on the group's size (Skovgaard's
 * double saddlepoint), whose error would add up over many small strata.
 */
final class TiltedStratum {
  private static final double EXACT_WORK = 2e4;

  /**
   * What the saddlepoint formula needs; all of it adds over strata.
   *
   * @param divergence the Kullback-Leibler divergence from plain shuffling
   * @param logCorrection the price of conditioning on the group's size
   */
  record Moments(double mean, double variance, double divergence, double logCorrection) {
    static final Moments NONE = new Moments(0, 0, 0, 0);

    Moments plus(Moments other) {
      return new Moments(
          mean + other.mean,
          variance + other.variance,
          divergence + other.divergence,
          logCorrection + other.logCorrection);
    }
  }

  private final StratumOrder order;
  private final double[] exact;
  private final double share;
  private final double logOdds;
  private double nu;

  TiltedStratum(StratumOrder order) {
    this.order = order;
    exact =
        StrataConvolution.work(order) <= EXACT_WORK ? StrataConvolution.distribution(order) : null;
    share = (double) order.sizeX / order.size();
    logOdds = Math.log((double) order.sizeX / order.sizeY);
    nu = logOdds;
  }

  /** Returns the moments at a positive lambda. */
  Moments at(double lambda) {
    return exact != null ? exactly(lambda) : conditionally(lambda);
  }

  private Moments exactly(double lambda) {
    int top = exact.length - 1;
    while (exact[top] == 0) {
      top--;
    }
    // Measured down from the largest S, so that no weight overflows.
    double mass = 0;
    double first = 0;
    double second = 0;
    for (int below = 0; below <= top; below++) {
      if (exact[top - below] > 0) {
        double weight = exact[top - below] * Math.exp(-lambda * below);
        mass += weight;
        first += weight * below;
        second += weight * below * below;
      }
    }
    first /= mass;
    return new Moments(
        top - order.pairs() - first,
        second / mass - first * first,
        -lambda * first - Math.log(mass),
        0);
  }

  private Moments conditionally(double lambda) {
    matchGroupSize(lambda);
    double mean = 0;
    double divergence = 0;
    double spread = 0;
    double centre = 0;
    double squares = 0;
    for (int b = 0; b < order.blocks; b++) {
      double score = order.scores[b];
      double isX = logistic(nu + lambda * score);
      double isY = logistic(-nu - lambda * score);
      mean += order.count(b) * isX * score;
      divergence += order.count(b) * (entropy(isX, share) + entropy(isY, 1 - share));
      double weight = order.count(b) * isX * isY + Double.MIN_NORMAL;
      // West's update of a weighted variance, which does not cancel near complete separation.
      double gap = score - centre;
      spread += weight;
      centre += gap * (weight / spread);
      squares += weight * gap * (score - centre);
    }
    // A group's size is a whole number: however sharp the tilt, its chance cannot exceed 1.
    double sizeVariance = Math.max(spread, 1 / (2 * Math.PI));
    double plain = order.size() * share * (1 - share);
    return new Moments(mean, squares, divergence, Math.log(sizeVariance / plain) / 2);
  }

  /** Solves for the nu at which as many values are expected to be x as there are. */
  private void matchGroupSize(double lambda) {
    double low = logOdds - lambda * order.scores[order.blocks - 1];
    double high = logOdds - lambda * order.scores[0];
    for (int step = 0; step < 100; step++) {
      double excess = -order.sizeX;
      double slope = 0;
      for (int b = 0; b < order.blocks; b++) {
        double isX = logistic(nu + lambda * order.scores[b]);
        excess += order.count(b) * isX;
        slope += order.count(b) * isX * (1 - isX);
      }
      if (Math.abs(excess) <= 1e-13 * order.size()) {
        return;
      }
      low = excess < 0 ? nu : low;
      high = excess < 0 ? high : nu;
      double next = nu - excess / slope;
      nu = next > low && next < high ? next : (low + high) / 2;
    }
  }

  private static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  private static double entropy(double chance, double plain) {
    return chance == 0 ? 0 : chance * Math.log(chance / plain);
  }
}
