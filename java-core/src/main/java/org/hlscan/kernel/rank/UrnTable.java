package org.hlscan.kernel.rank;

import org.hlscan.kernel.Combinations;

/**
 * The exact distribution of W for every number of draws up to some limit, or for as many scores
 * left in the urn. All the small groups that are tested against the rest read one such table.
 */
final class UrnTable {
  private final Urn urn;

  /** By the draws j and by (W - j lowest score) / span: the ways to at most, and at least, that. */
  private final double[][] atMost;

  private final double[][] atLeast;

  /** Estimates the additions that a table for this many draws takes. */
  static double work(Urn urn, int draws) {
    double k = Math.min(draws, urn.size - draws);
    double cells = k * k / 2 * (double) (urn.range() / urn.span + 1);
    // A cell also takes about as long as ten additions to clear and to sum.
    return urn.logWays(draws) > UrnRecursion.LOG_MOST_WAYS
        ? Double.POSITIVE_INFINITY
        : cells * (10 + Math.min(urn.size, urn.kinds * k / 3));
  }

  UrnTable(Urn urn, int draws) {
    this.urn = urn;
    double[][] ways = new double[Math.min(draws, urn.size - draws) + 1][];
    for (int j = 0; j < ways.length; j++) {
      ways[j] = new double[place(j, urn.most(j)) + 1];
    }
    ways[0][0] = 1;
    double[] choices = new double[ways.length];
    for (int k = urn.kinds - 1; k >= 0; k--) {
      int score = place(1, urn.scores[k]);
      int mostTaken = Math.min(urn.counts[k], ways.length - 1);
      for (int taken = 1; taken <= mostTaken; taken++) {
        choices[taken] = Combinations.choose(urn.counts[k], taken);
      }
      // Going down, each row is read before anything is added to it.
      for (int j = ways.length - 2; j >= 0; j--) {
        addDraws(ways, j, Math.min(mostTaken, ways.length - 1 - j), score, choices);
      }
    }
    atMost = ways;
    atLeast = new double[ways.length][];
  }

  /** Adds draws of one score to each sum of j lower scores. Most sums cannot occur. */
  private static void addDraws(double[][] ways, int j, int mostTaken, int score, double[] choices) {
    double[] source = ways[j];
    for (int w = Math.min(source.length - 1, j * score); w >= 0; w--) {
      if (source[w] > 0) {
        for (int taken = 1; taken <= mostTaken; taken++) {
          ways[j + taken][w + taken * score] += choices[taken] * source[w];
        }
      }
    }
  }

  boolean covers(Urn other, int draws) {
    return other == urn && Math.min(draws, urn.size - draws) < atMost.length;
  }

  /** Returns log P(W &gt;= observed). */
  double logP(int draws, long observed) {
    int j = Math.min(draws, urn.size - draws);
    if (atLeast[j] == null) {
      atLeast[j] = atMost[j].clone();
      for (int w = 1, top = atMost[j].length - 1; w <= top; w++) {
        atMost[j][w] += atMost[j][w - 1];
        atLeast[j][top - w] += atLeast[j][top - w + 1];
      }
    }
    double ways =
        j == draws
            ? atLeast[j][place(j, observed)]
            : atMost[j][place(j, urn.most(urn.size) - observed)];
    return Math.min(0, Math.log(ways / atLeast[j][0]));
  }

  private int place(int draws, long sum) {
    return (int) ((sum - draws * urn.lowestScore) / urn.span);
  }
}
