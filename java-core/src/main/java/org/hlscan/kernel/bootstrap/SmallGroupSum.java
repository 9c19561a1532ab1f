package org.hlscan.kernel.bootstrap;

import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.pairs.Blocks;

/**
 * The bootstrap's tail where one of two groups has few distinct draws.
 *
 * <p>Given what is kept of that group, S is a sum over the other group's samples, independent and
 * symmetric, and close to normal. So the small group's draws are listed, and their tails added.
 */
final class SmallGroupSum {
  static final int MOST_DRAWS = 4096;

  /**
   * From this size on, a block's kept counts are visited at steps of a standard deviation. In a
   * smaller one, keeping next to none is likely enough to be the whole tail.
   */
  private static final int THINNED_FROM = 64;

  private static final int DEVIATIONS = 7;

  // For each block of the listed group: its size, and the others that tie with it and follow it.
  private int[] listed = new int[0];
  private int[] tied = new int[0];
  private int[] following = new int[0];
  private double[] gain = new double[0];
  private double[] leastGain = new double[0];
  private int length;
  private double otherSize;
  private long visitsLeft;
  private double tail;

  /** Says whether a group has few enough distinct draws to list them all. */
  static boolean isShort(Blocks blocks) {
    return Math.min(draws(blocks.plus, blocks.length), draws(blocks.minus, blocks.length))
        <= MOST_DRAWS;
  }

  private static double draws(int[] counts, int length) {
    double draws = 1;
    for (int b = 0; b < length; b++) {
      draws *= counts[b] < THINNED_FROM ? counts[b] + 1 : 2 * DEVIATIONS + 1;
    }
    return draws;
  }

  /** Returns the log tail from the draws of x, or else of y; NaN if it takes more visits. */
  double logP(Blocks blocks, boolean listsX, long mostVisits) {
    load(blocks, listsX);
    visitsLeft = mostVisits;
    tail = 0;
    visit(0, 1, 0, 0, 0, 0, 0, 0);
    int size = listsX ? blocks.totalPlus : blocks.totalMinus;
    return visitsLeft < 0 ? Double.NaN : Math.log(tail / (1 - Math.scalb(1.0, -size)));
  }

  /**
   * Returns the log tail from the smaller group, which moves S in larger steps, or else from the
   * one that has few draws; NaN where neither has, or it cannot be trusted.
   */
  double logP(Blocks blocks) {
    double ofX = draws(blocks.plus, blocks.length);
    double ofY = draws(blocks.minus, blocks.length);
    if (Math.min(ofX, ofY) > MOST_DRAWS) {
      return Double.NaN;
    }
    int order = Math.max(ofX, ofY) > MOST_DRAWS ? 0 : blocks.totalPlus - blocks.totalMinus;
    order = order != 0 ? order : Double.compare(ofX, ofY);
    double logP = logP(blocks, order <= 0, Long.MAX_VALUE);
    if (order == 0) {
      // With nothing to choose by, take both, so that negating the data cannot change the answer.
      logP = (logP + logP(blocks, false, Long.MAX_VALUE)) / 2;
    }
    // The other group is taken as normal, which holds until its own draws start to run out.
    int others = order <= 0 ? blocks.totalMinus : blocks.totalPlus;
    return logP > -0.35 * others ? logP : Double.NaN;
  }

  /** Reading the blocks backward makes y play the part of x. */
  private void load(Blocks blocks, boolean listsX) {
    if (listed.length < blocks.length) {
      listed = new int[blocks.length];
      tied = new int[blocks.length];
      following = new int[blocks.length];
      gain = new double[blocks.length];
      leastGain = new double[blocks.length + 1];
    }
    otherSize = listsX ? blocks.totalMinus : blocks.totalPlus;
    int listedSize = listsX ? blocks.totalPlus : blocks.totalMinus;
    // A kept sample adds to the mean of 2S, and at most sqrt(otherSize) to its standard deviation.
    // A draw whose mean is this many deviations above 0 adds nothing that could show.
    double allowance = Math.sqrt(otherSize) * Math.sqrt(2 * Combinations.LOG_TWO * listedSize + 16);
    double before = 0;
    length = 0;
    for (int b = 0; b < blocks.length; b++) {
      int own = listsX ? blocks.plus[b] : blocks.minus[blocks.length - 1 - b];
      int other = listsX ? blocks.minus[b] : blocks.plus[blocks.length - 1 - b];
      if (own > 0) {
        listed[length] = own;
        tied[length] = other;
        following[length] = 0;
        gain[length++] = 2 * before + other - otherSize - allowance;
      } else if (length > 0) {
        following[length - 1] += other;
      }
      before += other;
    }
    leastGain[length] = 0;
    for (int b = length - 1; b >= 0; b--) {
      leastGain[b] = leastGain[b + 1] + listed[b] * Math.min(0, gain[b]);
    }
  }

  /**
   * Chooses how many of block b are kept. A sample of the other group adds kept - d to S, where d
   * is twice the number kept before it plus those tied with it; d1 to d4 sum the powers of d.
   */
  private void visit(
      int b, double chance, int kept, double gained, double d1, double d2, double d3, double d4) {
    if (b == length) {
      if (kept > 0) {
        tail += chance * conditionalTail(kept, d1, d2, d3, d4);
      }
      return;
    }
    int size = listed[b];
    int step = size < THINNED_FROM ? 1 : (int) Math.sqrt(size) / 2;
    int from = size < THINNED_FROM ? 0 : size / 2 - step * Math.min(DEVIATIONS, size / 2 / step);
    for (int i = from; i <= Math.min(size, size - from + 1); i += step) {
      double nowGained = gained + i * gain[b];
      if (nowGained + leastGain[b + 1] > 0) {
        continue;
      }
      if (--visitsLeft < 0) {
        return;
      }
      double d = 2.0 * kept + i;
      double e = d + i;
      double ofTied = tied[b] * d;
      double ofFollowing = following[b] * e;
      visit(
          b + 1,
          chance * step * Combinations.halves(size, i),
          kept + i,
          nowGained,
          d1 + ofTied + ofFollowing,
          d2 + ofTied * d + ofFollowing * e,
          d3 + ofTied * d * d + ofFollowing * e * e,
          d4 + ofTied * d * d * d + ofFollowing * e * e * e);
    }
  }

  private double conditionalTail(double k, double d1, double d2, double d3, double d4) {
    double sum = otherSize * k - d1;
    double squares = (otherSize * k - 2 * d1) * k + d2;
    if (squares < 0.5) {
      return 0.5;
    }
    double fourths = (((otherSize * k - 4 * d1) * k + 6 * d2) * k - 4 * d3) * k + d4;
    double perSquare = 1 / squares;
    double z = sum * Math.sqrt(perSquare);
    // Cornish-Fisher, with the kurtosis of a sum of coin flips.
    return Normal.roughTail(z + fourths * perSquare * perSquare * z * (z * z - 3) * (1.0 / 12));
  }

  /**
   * Returns the log of the part of the tail from draws that keep a single x, or a single y. It is a
   * lower bound, and most of the tail where that is below the chance of keeping no x, or no y.
   */
  static double logSingles(Blocks blocks) {
    double ofX = Double.NEGATIVE_INFINITY;
    double ofY = Double.NEGATIVE_INFINITY;
    int earlierY = 0;
    int laterX = blocks.totalPlus;
    for (int b = 0; b < blocks.length; b++) {
      int plus = blocks.plus[b];
      int minus = blocks.minus[b];
      laterX -= plus;
      ofX =
          Combinations.logSum(ofX, logSingle(plus, earlierY, blocks.totalMinus - earlierY - minus));
      ofY = Combinations.logSum(ofY, logSingle(minus, laterX, blocks.totalPlus - laterX - plus));
      earlierY += minus;
    }
    return Combinations.logSum(
        ofX - blocks.totalPlus * Combinations.LOG_TWO,
        ofY - blocks.totalMinus * Combinations.LOG_TWO);
  }

  /** For one sample with so many pairs above and below, S + below is binomial. */
  private static double logSingle(int samples, int above, int below) {
    if (samples == 0 || below == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    int trials = above + below;
    if (below >= above) {
      return Math.log(samples * Normal.tail((above - below) / Math.sqrt(trials)));
    }
    double sum = 0.5;
    double term = 1;
    for (int k = below; k > 0 && term > 1e-3 * sum; k--) {
      term *= k / (trials - k + 1.0);
      sum += term;
    }
    return Math.log(samples * sum)
        + Combinations.logChoose(trials, below)
        - trials * Combinations.LOG_TWO;
  }
}
