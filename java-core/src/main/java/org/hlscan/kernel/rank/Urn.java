package org.hlscan.kernel.rank;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Cumulants;
import org.hlscan.kernel.pairs.Blocks;

/**
 * The rank test as an urn of scores, twice the midranks. For two samples W sums a fixed number of
 * draws without replacement; for one sample it takes each score with probability 1/2.
 */
final class Urn {
  /** The distinct scores, descending, and how many there are of each. A count may be 0. */
  long[] scores = new long[0];

  int[] counts = new int[0];
  int kinds;
  int size;
  boolean byCoin;

  /** Fills the urn, and returns the observed W. */
  long load(Blocks blocks) {
    reset(blocks.length, blocks.totalPlus + blocks.totalMinus, blocks.oneSample);
    // Zeros take the lowest ranks and then contribute nothing (Pratt).
    long earlier = blocks.zeros;
    long observed = 0;
    for (int b = 0; b < kinds; b++) {
      int count = blocks.plus[b] + blocks.minus[b];
      long score = 2 * earlier + count + 1;
      scores[kinds - 1 - b] = score;
      counts[kinds - 1 - b] = count;
      observed += score * blocks.plus[b];
      earlier += count;
    }
    return observed;
  }

  void loadUntied(int samples, boolean oneSample) {
    reset(samples, samples, oneSample);
    for (int k = 0; k < kinds; k++) {
      scores[k] = 2L * (kinds - k);
      counts[k] = 1;
    }
  }

  /** Returns a range of the kinds as an urn of its own, drawn from without replacement. */
  Urn part(int from, int to) {
    Urn part = new Urn();
    part.scores = Arrays.copyOfRange(scores, from, to);
    part.counts = Arrays.copyOfRange(counts, from, to);
    part.kinds = to - from;
    part.size = Arrays.stream(part.counts).sum();
    return part;
  }

  private void reset(int distinct, int samples, boolean oneSample) {
    kinds = distinct;
    size = samples;
    byCoin = oneSample;
    if (scores.length < kinds) {
      scores = new long[2 * kinds];
      counts = new int[2 * kinds];
    }
  }

  /** Returns the largest W. */
  long most(int draws) {
    long sum = 0;
    int left = byCoin ? size : draws;
    for (int k = 0; k < kinds && left > 0; k++) {
      sum += scores[k] * Math.min(left, counts[k]);
      left -= counts[k];
    }
    return sum;
  }

  /** Returns the smallest W. */
  long least(int draws) {
    long sum = 0;
    int left = byCoin ? 0 : draws;
    for (int k = kinds - 1; k >= 0 && left > 0; k--) {
      sum += scores[k] * Math.min(left, counts[k]);
      left -= counts[k];
    }
    return sum;
  }

  /** Returns the step of the lattice that W lies on. */
  long span() {
    long span = 0;
    long previous = byCoin ? 0 : -1;
    for (int k = 0; k < kinds && span != 1; k++) {
      if (counts[k] > 0) {
        long gap = previous < 0 ? 0 : Math.abs(previous - scores[k]);
        if (gap != span) {
          for (long rest; gap != 0; gap = rest) {
            rest = span % gap;
            span = gap;
          }
        }
        previous = scores[k];
      }
    }
    return Math.max(span, 1);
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

  double meanScore() {
    double sum = 0;
    for (int k = 0; k < kinds; k++) {
      sum += (double) counts[k] * scores[k];
    }
    return sum / size;
  }

  Cumulants cumulants(int draws) {
    return cumulantsByDraws().apply(draws);
  }

  /** Gives the cumulants of W at no further cost; the fourth is that of a large urn. */
  IntFunction<Cumulants> cumulantsByDraws() {
    double mean = meanScore();
    double centre = byCoin ? 0 : mean;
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
    double second = squares;
    double third = size < 3 ? 0 : cubes * n * n / ((n - 1) * (n - 2));
    double fourth = fourths;
    if (byCoin) {
      return draws -> new Cumulants(mean * n / 2, second / 4, 0, -fourth / 8);
    }
    return draws -> {
      double lean = 1 - 2 * draws / n;
      double spread = draws / n * (1 - draws / n);
      return new Cumulants(
          mean * draws,
          spread * second * n / Math.max(1, n - 1),
          spread * lean * third,
          spread * ((1 - 6 * spread) * fourth - 3 * lean * lean * second * second / n));
    };
  }
}
