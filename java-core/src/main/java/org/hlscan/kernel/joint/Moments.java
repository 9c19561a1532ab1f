package org.hlscan.kernel.joint;

import java.util.Arrays;
import org.hlscan.kernel.regression.Vectors;

/** The size, mean and sum of squares of one feature's groups under each relabelling. */
final class Moments {
  /** A group's scores, with their sum of squares about their mean. */
  record Group(double size, double mean, double squares) {
    static Group of(double size, double sum, double rawSquares) {
      return new Group(size, sum / size, Math.max(0, rawSquares - sum * sum / size));
    }
  }

  private final double[] sizes;
  private final double[] sums;
  private final double[] squares;
  private int size;
  private double total;
  private double totalSquares;

  /** Takes the scores of x and then y, with NaN for a missing unit. */
  Moments(double[] scores, Relabellings labels) {
    sizes = new double[labels.count()];
    sums = new double[labels.count()];
    squares = new double[labels.count()];
    Arrays.fill(sizes, labels.sizeX);
    for (int unit = 0; unit < scores.length; unit++) {
      double score = scores[unit];
      if (Double.isNaN(score)) {
        if (!labels.flips) {
          Vectors.addScaled(sizes, -1, labels.rows[unit]);
        }
        continue;
      }
      size++;
      if (score != 0) {
        total += score;
        totalSquares += score * score;
        Vectors.addScaled(sums, score, labels.rows[unit]);
        if (!labels.flips) {
          Vectors.addScaled(squares, score * score, labels.rows[unit]);
        }
      }
    }
  }

  /** Returns the one sample after a flip. */
  Group flipped(int draw) {
    return Group.of(size, sums[draw], totalSquares);
  }

  /** Returns whether a shuffle leaves each group enough values for a variance. */
  boolean hasBoth(int draw) {
    return sizes[draw] >= 2 && size - sizes[draw] >= 2;
  }

  Group x(int draw) {
    return Group.of(sizes[draw], sums[draw], squares[draw]);
  }

  Group y(int draw) {
    return Group.of(size - sizes[draw], total - sums[draw], totalSquares - squares[draw]);
  }
}
