package org.hlscan.kernel.strata;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.kernel.Normal;

/** The chance of an S at least as large as the one seen, when labels are shuffled within strata. */
final class StratifiedRankTail {
  /** The most additions spent on an exact p-value: about a fifth of a millisecond. */
  private static final double EXACT_WORK = 1e6;

  /** The most spent on one of the many tails that the search for an interval's end asks for. */
  private static final double ROUGH_WORK = 2e4;

  /** Under this z the tails are all near 1/2, and the saddlepoint formula nears 0 / 0. */
  private static final double CENTRAL = 0.2;

  private final List<StratumOrder> orders = new ArrayList<>();
  private long sum;
  private double variance;

  /** Half a step of S: ties make it lumpy, and a smooth tail must take in the whole lump seen. */
  private double continuity;

  StratifiedRankTail(List<StratumOrder> all) {
    for (StratumOrder order : all) {
      if (order.blocks > 1) {
        orders.add(order);
        sum += order.sum();
        variance += order.variance();
        continuity = Math.max(continuity, order.widestStep() / 2.0);
      }
    }
  }

  /** Returns the log of the tail: exact where that is cheap, else by a saddlepoint. */
  double logP() {
    if (work() <= EXACT_WORK) {
      return exact();
    }
    return z() < CENTRAL ? Normal.logTail(z()) : saddlepoint();
  }

  /** Returns the log of the tail: exact for a few values, else normal. */
  double roughLogP() {
    return work() <= ROUGH_WORK ? exact() : Normal.logTail(z());
  }

  private double z() {
    return (sum - continuity) / Math.sqrt(variance);
  }

  private double work() {
    double work = 0;
    double length = 1;
    for (StratumOrder order : orders) {
      double added = 2.0 * order.pairs();
      work += StrataConvolution.work(order) + length * added / 4;
      length += added;
    }
    return work;
  }

  double exact() {
    double[] total = {1};
    for (StratumOrder order : orders) {
      double[] part = StrataConvolution.distribution(order);
      double[] next = new double[total.length + part.length - 1];
      for (int i = 0; i < part.length; i++) {
        double chance = part[i];
        if (chance > 0) {
          for (int j = 0; j < total.length; j++) {
            next[i + j] += chance * total[j];
          }
        }
      }
      total = next;
    }
    double tail = 0;
    for (int s = total.length - 1; s >= total.length / 2 + sum; s--) {
      tail += total[s];
    }
    return Math.log(Math.max(Double.MIN_NORMAL, Math.min(1, tail)));
  }

  /** Tilts the shuffles by exp(lambda S) until S has the mean seen, and applies r*. */
  double saddlepoint() {
    List<TiltedStratum> strata = orders.stream().map(TiltedStratum::new).toList();
    double target = sum - continuity;
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double lambda = target / variance;
    for (int step = 0; ; step++) {
      TiltedStratum.Moments total = TiltedStratum.Moments.NONE;
      for (TiltedStratum stratum : strata) {
        total = total.plus(stratum.at(lambda));
      }
      double gap = target - total.mean();
      if (Math.abs(gap) <= 1e-9 * target || step == 200) {
        double w = Math.sqrt(2 * total.divergence());
        double logU = Math.log(lambda * Math.sqrt(total.variance())) + total.logCorrection();
        return Normal.logTail(w + (logU - Math.log(w)) / w);
      }
      low = gap > 0 ? lambda : low;
      high = gap > 0 ? high : lambda;
      double next = Math.min(lambda + gap / total.variance(), 4 * lambda);
      lambda = next > low && next < high ? next : (low + high) / 2;
    }
  }
}
