package org.hlscan.kernel.rank;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Cumulants;

/**
 * The rank test as an urn of scores, twice the midranks. For two samples W sums a fixed number of
 * draws without replacement; for one sample it takes each score with probability 1/2.
 *
 * <p>An urn's contents never change, so it keeps what has been worked out about it and its parts.
 * All groups that are tested against the rest draw from one urn. Not for use by several threads.
 */
final class Urn {
  /** With so many distinct scores, looking for lumps takes longer than a short sum. */
  private static final int MANY_KINDS = 100;

  /** The distinct scores, descending, and how many there are of each. */
  final long[] scores;

  final int[] counts;
  final int kinds;
  final int size;
  final boolean byCoin;

  /** The step of the lattice that W lies on. */
  final long span;

  final double meanScore;

  final long highestScore;
  final long lowestScore;
  final long widestGap;
  final int largestKind;
  final int largestCount;

  // The number and the sum of the scores before each kind.
  private final int[] countBefore;
  private final long[] sumBefore;

  private final double second;
  private final double third;
  private final double fourth;

  private Urn rest;
  private int restLacks = -1;
  private final Map<Integer, Quadrature> nodes = new HashMap<>();

  private Urn(long[] scores, int[] counts, boolean byCoin) {
    this.scores = scores;
    this.counts = counts;
    this.byCoin = byCoin;
    kinds = counts.length;
    countBefore = new int[kinds + 1];
    sumBefore = new long[kinds + 1];
    int largest = 0;
    long widest = 0;
    long step = byCoin && kinds > 0 ? scores[0] : 0;
    for (int k = 0; k < kinds; k++) {
      long gap = k == 0 ? 0 : scores[k - 1] - scores[k];
      widest = Math.max(widest, gap);
      step = step == 1 || gap == step ? step : ArithmeticUtils.gcd(step, gap);
      largest = counts[k] > counts[largest] ? k : largest;
      countBefore[k + 1] = countBefore[k] + counts[k];
      sumBefore[k + 1] = sumBefore[k] + counts[k] * scores[k];
    }
    size = countBefore[kinds];
    highestScore = kinds == 0 ? 0 : scores[0];
    lowestScore = kinds == 0 ? 0 : scores[kinds - 1];
    widestGap = widest;
    largestKind = largest;
    largestCount = kinds == 0 ? 0 : counts[largest];
    span = Math.max(step, 1);
    meanScore = (double) sumBefore[kinds] / size;
    double centre = byCoin ? 0 : meanScore;
    double squares = 0;
    double cubes = 0;
    double fourths = 0;
    for (int k = 0; k < kinds; k++) {
      double score = scores[k] - centre;
      double square = counts[k] * score * score;
      squares += square;
      cubes += square * score;
      fourths += square * score * score;
    }
    double n = size;
    second = squares;
    third = size < 3 ? 0 : cubes * n * n / ((n - 1) * (n - 2));
    fourth = fourths;
  }

  /**
   * Returns the urn of tie blocks of these sizes, from the highest down.
   *
   * @param zeros they take the lowest ranks and then contribute nothing (Pratt)
   */
  static Urn of(int[] counts, int zeros, boolean oneSample) {
    long[] scores = new long[counts.length];
    long earlier = zeros;
    for (int k = counts.length - 1; k >= 0; k--) {
      scores[k] = 2 * earlier + counts[k] + 1;
      earlier += counts[k];
    }
    return new Urn(scores, counts, oneSample);
  }

  static Urn untied(int samples, boolean oneSample) {
    int[] counts = new int[samples];
    Arrays.fill(counts, 1);
    return of(counts, 0, oneSample);
  }

  /** Returns a range of the kinds as an urn of its own, drawn from without replacement. */
  Urn part(int from, int to) {
    return new Urn(
        Arrays.copyOfRange(scores, from, to), Arrays.copyOfRange(counts, from, to), false);
  }

  /** Returns this urn with none of one kind. */
  Urn without(int kind) {
    if (kind != restLacks) {
      long[] otherScores = Arrays.copyOf(scores, kinds - 1);
      int[] otherCounts = Arrays.copyOf(counts, kinds - 1);
      System.arraycopy(scores, kind + 1, otherScores, kind, kinds - 1 - kind);
      System.arraycopy(counts, kind + 1, otherCounts, kind, kinds - 1 - kind);
      rest = new Urn(otherScores, otherCounts, byCoin);
      restLacks = kind;
    }
    return rest;
  }

  /** Says whether one block holds most values, beside many distinct ones. */
  boolean isMostlyOneBlock() {
    return !byCoin && 2 * largestCount > size && kinds > MANY_KINDS;
  }

  /** Returns the chance that any one score is drawn. Coins take no notice of the number. */
  double share(int draws) {
    return byCoin ? 0.5 : (double) draws / size;
  }

  /** Returns the log of the number of ways to draw. */
  double logWays(int draws) {
    return byCoin ? size * Combinations.LOG_TWO : Combinations.logChoose(size, draws);
  }

  /**
   * Bounds the log chance that W lies as far from its mean as this value, on that side. The bound
   * is Hoeffding's for coins, and else Bernstein's, which holds without replacement as it does
   * with.
   */
  double logBound(int draws, double value) {
    double t = Math.abs(value - meanScore * (byCoin ? size / 2.0 : draws));
    if (byCoin) {
      return -2 * t * t / second;
    }
    double variance = second * Math.min(draws, size - draws) / size;
    return -t * t / (2 * variance + 2 * t * (double) range() / 3);
  }

  long range() {
    return highestScore - lowestScore;
  }

  /** Returns what stands for the scores under a tilt. */
  Quadrature nodes(double lambda) {
    int panels = Quadrature.panels(this, lambda);
    return nodes.computeIfAbsent(panels, key -> new Quadrature(this, panels));
  }

  /** Returns the largest W. */
  long most(int draws) {
    return highest(byCoin ? size : draws);
  }

  /** Returns the smallest W. */
  long least(int draws) {
    return byCoin ? 0 : sumBefore[kinds] - highest(size - draws);
  }

  /** Returns the sum of so many of the highest scores. */
  private long highest(int count) {
    int taken = Math.max(0, Math.min(size, count));
    // Each kind has a score or more, which with few ties leaves little to search.
    int from = Math.max(0, taken - (size - kinds));
    int found = Arrays.binarySearch(countBefore, from, Math.min(kinds, taken) + 1, taken);
    int kind = -found - 2;
    return found >= 0
        ? sumBefore[found]
        : sumBefore[kind] + (taken - countBefore[kind]) * scores[kind];
  }

  /** Returns the log chance that so many of the draws come from a part of this size. */
  double logChance(int part, int taken, int draws) {
    double ways = Combinations.logChoose(part, taken);
    return byCoin
        ? ways - part * Combinations.LOG_TWO
        : ways
            + Combinations.logChoose(size - part, draws - taken)
            - Combinations.logChoose(size, draws);
  }

  /** Returns how many times as likely it is that one more (step 1) or one fewer (-1) does. */
  double chanceRatio(int part, int taken, int step, int draws) {
    double left = size - part - draws + taken;
    return step > 0
        ? (part - taken) / (taken + 1.0) * (byCoin ? 1 : (draws - taken) / (left + 1))
        : taken / (part - taken + 1.0) * (byCoin ? 1 : left / (draws - taken + 1.0));
  }

  /** Returns the cumulants of W; the fourth is that of a large urn. */
  Cumulants cumulants(int draws) {
    double n = size;
    if (byCoin) {
      return new Cumulants(meanScore * n / 2, second / 4, 0, -fourth / 8);
    }
    double imbalance = 1 - 2 * draws / n;
    double spread = draws / n * (1 - draws / n);
    return new Cumulants(
        meanScore * draws,
        spread * second * n / Math.max(1, n - 1),
        spread * imbalance * third,
        spread * ((1 - 6 * spread) * fourth - 3 * imbalance * imbalance * second * second / n));
  }
}
