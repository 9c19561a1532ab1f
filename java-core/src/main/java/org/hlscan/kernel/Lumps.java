package org.hlscan.kernel;

/**
 * Says how far an urn's W is from smooth. Large tie blocks bunch W around a coarse lattice, which
 * shows as a peak of its characteristic function, and makes the tail ripple about a smooth curve.
 */
final class Lumps {
  private final Urn urn;
  private final double[] chances;
  private final double share;
  private int weightiest;
  private double allWeight;

  /** Looks at the urn under these tilted chances of each kind or, given null, under one share. */
  Lumps(Urn urn, double[] chances, double share) {
    this.urn = urn;
    this.chances = chances;
    this.share = share;
    double heaviest = -1;
    for (int k = 0; k < urn.kinds; k++) {
      double weight = weight(k);
      allWeight += weight;
      if (weight > heaviest && urn.counts[k] > 0) {
        heaviest = weight;
        weightiest = k;
      }
    }
  }

  /** Returns the kind whose number of draws varies most. */
  int weightiest() {
    return weightiest;
  }

  int likeliestTaken() {
    return (int) Math.round(urn.counts[weightiest] * chance(weightiest));
  }

  /** Estimates the relative error of a smooth tail at this many standard deviations. */
  double ripple(long span, double z) {
    double heaviest = weight(weightiest);
    if (urn.counts[weightiest] == 1 || heaviest < 0.07 * allWeight) {
      // Even so, coins with scores far above the zeros' ranks all weigh nearly the same.
      if (!urn.byCoin) {
        return 0;
      }
    }
    double origin = urn.byCoin ? 0 : urn.scores[weightiest];
    double first = 0;
    double second = 0;
    double logAtom = 0;
    for (int k = 0; k < urn.kinds; k++) {
      double weight = weight(k);
      double distance = urn.scores[k] - origin;
      first += weight * distance;
      second += weight * distance * distance;
      if (weight > 0.02 && (urn.byCoin || k != weightiest) && logAtom > -20) {
        logAtom -= 0.5 * Math.log(1 + 2 * Math.PI * weight);
      }
    }
    double deviation = Math.sqrt(second - (urn.byCoin ? 0 : first * first / allWeight));
    // A lump of width d holds this times d of the tail.
    double steepness = (0.8 + Math.max(0, z) * 0.8) / deviation;
    // The observed draw is itself a lump, where the urn has few ways to vary.
    double ripple = (Math.exp(logAtom) * 2.5 * deviation - span) * steepness / 2;
    // Lumps repeat at the distance to the rest as a whole, or to a neighbouring score.
    double toRest = first / (urn.byCoin ? allWeight : allWeight - heaviest);
    double[] periods = {toRest, distanceToNeighbour(-1, origin), distanceToNeighbour(1, origin)};
    for (double signed : periods) {
      double period = Math.abs(signed);
      if (period > 1.5 * span && period * steepness / 2 > Math.max(ripple, 0.01)) {
        ripple = Math.max(ripple, peak(period, origin) * period * steepness / 2);
      }
    }
    return ripple;
  }

  /** Approximates the modulus of the characteristic function at this period. */
  private double peak(double period, double origin) {
    double damping = 0;
    for (int k = 0; k < urn.kinds && damping < 8; k++) {
      double turns = (urn.scores[k] - origin) / period;
      double off = turns - Math.rint(turns);
      // 1 - cos(2 pi off), or a little less.
      damping += weight(k) * 16 * off * off * (1 - 2 * off * off);
    }
    return Math.exp(-damping);
  }

  private double distanceToNeighbour(int step, double origin) {
    if (urn.byCoin && step > 0) {
      return urn.scores[weightiest];
    }
    for (int k = weightiest + step; k >= 0 && k < urn.kinds; k += step) {
      if (urn.counts[k] > 0) {
        return urn.scores[k] - origin;
      }
    }
    return 0;
  }

  /** Returns the variance of the number taken of a kind. */
  private double weight(int kind) {
    return urn.counts[kind] == 0 ? 0 : urn.counts[kind] * chance(kind) * (1 - chance(kind));
  }

  private double chance(int kind) {
    return chances == null ? share : chances[kind];
  }
}
