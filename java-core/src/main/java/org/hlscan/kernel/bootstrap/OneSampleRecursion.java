package org.hlscan.kernel.bootstrap;

import java.util.Arrays;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Split;

/**
 * The exact bootstrap tail of one sample, by counting draws in order of distance from the shift.
 *
 * <p>The state is (values kept, T), where T counts the kept pairs that lie below the shift: S =
 * kept pairs - 2T. Where pairs tie, T is in halves.
 */
final class OneSampleRecursion {
  private double[] ways = new double[0];

  /** Estimates the work in additions; it also bounds the memory. */
  static double work(Blocks blocks) {
    double work = 0;
    double seen = blocks.zeros;
    double below = seen * seen / 4;
    double perPair = seen > 1 ? 2 : 1;
    for (int b = 0; b < blocks.length; b++) {
      double plus = blocks.plus[b];
      double minus = blocks.minus[b];
      perPair = plus * minus > 0 ? 2 : perPair;
      double span = Math.min(below, seen * seen / 6) * perPair;
      work += (seen + 1) * (plus * minus + plus + minus) * (12 + span);
      below += minus * (seen + (plus + minus) / 2);
      seen += plus + minus;
    }
    return seen > 1000 ? Double.POSITIVE_INFINITY : Math.max(work, seen * below * perPair);
  }

  /** Returns log(P(S &lt; 0) + P(S = 0) / 2), given that a pair is kept. */
  double logP(Blocks blocks) {
    Split split = blocks.split();
    int n = blocks.size();
    int perPair = split.tied() > 0 ? 2 : 1;
    int width = (int) (split.below() * perPair + split.tied()) + 1;
    if (ways.length < (n + 1) * width) {
      ways = new double[(n + 1) * width];
    }
    double[] w = ways;
    Arrays.fill(w, 0, (n + 1) * width, 0);
    int[] last = new int[n + 1];
    int seen = blocks.zeros;
    for (int k = 0; k <= seen; k++) {
      last[k] = k * (k - 1) / 2;
      w[k * width + last[k]] = Combinations.choose(seen, k);
    }
    for (int b = 0; b < blocks.length; b++) {
      int plus = blocks.plus[b];
      int minus = blocks.minus[b];
      // Going down, each row is read before anything is added to it.
      for (int k = seen; k >= 0; k--) {
        for (int i = 0; i <= plus; i++) {
          for (int j = i == 0 ? 1 : 0; j <= minus; j++) {
            int shift = (j * k + j * (j - 1) / 2) * perPair + i * j;
            double choices = Combinations.choose(plus, i) * Combinations.choose(minus, j);
            int source = k * width;
            int target = (k + i + j) * width + shift;
            for (int t = last[k]; t >= 0; t--) {
              w[target + t] += choices * w[source + t];
            }
            last[k + i + j] = Math.max(last[k + i + j], last[k] + shift);
          }
        }
      }
      seen += plus + minus;
    }
    double tail = 0;
    for (int k = 2; k <= n; k++) {
      int pairs = k * (k - 1) / 2 * perPair;
      for (int t = (pairs + 1) / 2; t <= last[k]; t++) {
        tail += w[k * width + t] * (2 * t == pairs ? 0.5 : 1);
      }
    }
    return Math.log(tail / (Math.scalb(1.0, n) - 1 - n));
  }
}
