package org.hlscan.kernel.strata;

import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.pairs.Ties;

/**
 * The merged order of x - t and y in one stratum, as blocks of tied values.
 *
 * <p>A value's score is the number of values below it less the number above. The x's scores add up
 * to S, the sum of sign(x_i - y_j - t) over the stratum's pairs.
 */
final class StratumOrder {
  final int sizeX;
  final int sizeY;
  final int blocks;

  /** By block, ascending: how many x's it has, how many y's, and their score. */
  final int[] xs;

  final int[] ys;
  final int[] scores;

  StratumOrder(Sample x, Sample y, double t, boolean justAbove) {
    sizeX = x.size();
    sizeY = y.size();
    xs = new int[x.runs() + y.runs()];
    ys = new int[xs.length];
    scores = new int[xs.length];
    int block = 0;
    for (int i = 0, j = 0, below = 0; i < x.runs() || j < y.runs(); block++) {
      int sign =
          i == x.runs()
              ? 1
              : j == y.runs() ? -1 : Ties.compareDifference(x.value(i), y.value(j), t);
      xs[block] = sign <= 0 ? x.count(i++) : 0;
      ys[block] = sign > 0 || (sign == 0 && !justAbove) ? y.count(j++) : 0;
      // Values that differ by rounding alone belong to the same block.
      while (xs[block] > 0 && i < x.runs() && tie(x, i)) {
        xs[block] += x.count(i++);
      }
      while (ys[block] > 0 && j < y.runs() && tie(y, j)) {
        ys[block] += y.count(j++);
      }
      scores[block] = 2 * below + count(block) - size();
      below += count(block);
    }
    blocks = block;
  }

  private static boolean tie(Sample sample, int run) {
    return Ties.compareDifference(sample.value(run), sample.value(run - 1), 0) == 0;
  }

  int size() {
    return sizeX + sizeY;
  }

  int count(int block) {
    return xs[block] + ys[block];
  }

  long pairs() {
    return (long) sizeX * sizeY;
  }

  /** Returns S. */
  long sum() {
    long sum = 0;
    for (int b = 0; b < blocks; b++) {
      sum += (long) xs[b] * scores[b];
    }
    return sum;
  }

  /** Returns the variance of S when the labels are shuffled; its mean is then 0. */
  double variance() {
    double squares = 0;
    for (int b = 0; b < blocks; b++) {
      squares += (double) count(b) * scores[b] * scores[b];
    }
    return squares * pairs() / size() / (size() - 1);
  }

  /** Returns the most that S moves when an x trades places with a y of the next block. */
  int widestStep() {
    int widest = 0;
    for (int b = 1; b < blocks; b++) {
      widest = Math.max(widest, scores[b] - scores[b - 1]);
    }
    return widest;
  }
}
