package org.hlscan.kernel.shift;

import java.util.Arrays;
import org.hlscan.kernel.pairs.Blocks;

/** The rank tail by the textbook recursion over single samples, with no shortcut. */
final class RankOracle {
  private RankOracle() {}

  static double logP(Blocks blocks) {
    int[] scores = new int[blocks.totalPlus + blocks.totalMinus];
    int observed = 0;
    int at = 0;
    for (int b = 0; b < blocks.length; b++) {
      int count = blocks.plus[b] + blocks.minus[b];
      int score = 2 * (blocks.zeros + at) + count + 1;
      for (int i = at; i < at + count; i++) {
        // Joined blocks of untied values stand for runs of ranks, with the same sum.
        scores[i] = blocks.runsJoined ? 2 * (i + 1) : score;
      }
      observed += score * blocks.plus[b];
      at += count;
    }
    if (blocks.oneSample) {
      return signs(scores, observed);
    }
    // Count the smaller group, from the lowest score, which keeps the table small.
    int base = scores[0];
    int[] raised = Arrays.stream(scores).map(score -> score - base).toArray();
    observed -= base * blocks.totalPlus;
    if (blocks.totalPlus <= blocks.totalMinus) {
      double[] ways = sums(raised, blocks.totalPlus);
      return logShare(ways, observed, ways.length);
    }
    return logShare(sums(raised, blocks.totalMinus), 0, Arrays.stream(raised).sum() - observed + 1);
  }

  private static double signs(int[] scores, int observed) {
    double[] ways = new double[Arrays.stream(scores).sum() + 1];
    ways[0] = 1;
    for (int score : scores) {
      for (int w = ways.length - 1; w >= score; w--) {
        ways[w] += ways[w - score];
      }
    }
    return logShare(ways, observed, ways.length);
  }

  static double[] sums(int[] ascending, int draws) {
    double[][] ways = new double[draws + 1][];
    Arrays.setAll(ways, k -> new double[k * ascending[ascending.length - 1] + 1]);
    ways[0][0] = 1;
    for (int score : ascending) {
      for (int k = draws; k > 0; k--) {
        for (int w = 0; w <= (k - 1) * score; w++) {
          ways[k][w + score] += ways[k - 1][w];
        }
      }
    }
    return ways[draws];
  }

  private static double logShare(double[] ways, int from, int to) {
    return Math.log(Arrays.stream(ways, from, to).sum() / Arrays.stream(ways).sum());
  }
}
