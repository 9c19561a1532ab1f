package org.hlscan.kernel.joint;

import java.util.Arrays;
import org.hlscan.kernel.StudentZ;

/**
 * A feature's t statistic under each relabelling, as a normal score: Student's for one sample, and
 * Welch's for two. Its variance is drawn towards that of the other features.
 *
 * @param priorDegrees how many degrees of freedom the other features add; 0 for none
 * @param priorLogSpread the log of their typical variance
 */
public record RelabelledT(double priorDegrees, double priorLogSpread) {
  /** The feature's own variance alone. */
  public static final RelabelledT PLAIN = new RelabelledT(0, 0);

  /**
   * The plain score still counts, at this discount. Otherwise a feature on a far smaller scale than
   * the rest could never be found.
   */
  private static final double PLAIN_DISCOUNT = 0.9;

  /** Scores have a mean square of 1. A smaller variance than this would be mostly rounding. */
  private static final double LEAST_VARIANCE = 1e-6;

  /** Writes the signed score in each draw. */
  public void draw(Softened feature, Relabellings labels, double[] z) {
    double[] sums = new double[z.length];
    double[] squares = new double[z.length];
    double[] sizes = new double[z.length];
    Arrays.fill(sizes, labels.sizeX);
    double total = 0;
    double totalSquares = 0;
    for (int unit = 0; unit < labels.rows.length; unit++) {
      double score = feature.scores()[unit];
      if (Double.isNaN(score)) {
        DrawRows.addMultiple(sizes, -1, labels.rows[unit]);
      } else if (score != 0) {
        total += score;
        totalSquares += score * score;
        DrawRows.addMultiple(sums, score, labels.rows[unit]);
        if (!labels.flips) {
          DrawRows.addMultiple(squares, score * score, labels.rows[unit]);
        }
      }
    }
    double n = feature.size();
    double prior = StrictMath.exp(Math.min(200, priorLogSpread - feature.logSpread()));
    for (int r = 0; r < z.length; r++) {
      if (labels.flips) {
        Group all = Group.of(n, sums[r], totalSquares);
        z[r] =
            combine(
                all.mean,
                student(all, 0, 0),
                priorDegrees == 0 ? 0 : student(all, priorDegrees, prior));
      } else if (sizes[r] < 2 || n - sizes[r] < 2) {
        z[r] = 0;
      } else {
        Group x = Group.of(sizes[r], sums[r], squares[r]);
        Group y = Group.of(n - sizes[r], total - sums[r], totalSquares - squares[r]);
        z[r] =
            combine(
                x.mean - y.mean,
                welch(x, y, 0, 0),
                priorDegrees == 0 ? 0 : welch(x, y, priorDegrees, prior));
      }
    }
  }

  private double combine(double direction, double plain, double moderated) {
    return Math.copySign(
        priorDegrees == 0 ? plain : Math.max(moderated, PLAIN_DISCOUNT * plain), direction);
  }

  private static double student(Group all, double added, double prior) {
    double degrees = all.size - 1 + added;
    double variance = Math.max(LEAST_VARIANCE, (all.squares + added * prior) / degrees);
    return StudentZ.of(all.size * all.mean * all.mean / variance, degrees);
  }

  private static double welch(Group x, Group y, double added, double prior) {
    double n = x.size + y.size;
    double pooled = Math.max(LEAST_VARIANCE, (x.squares + y.squares) / n);
    double addedX = added * x.size / n;
    double addedY = added * y.size / n;
    double errorX = x.squaredError(addedX, prior, pooled);
    double errorY = y.squaredError(addedY, prior, pooled);
    double error = errorX + errorY;
    double degrees =
        error
            * error
            / (errorX * errorX / (x.size - 1 + addedX) + errorY * errorY / (y.size - 1 + addedY));
    return StudentZ.of((x.mean - y.mean) * (x.mean - y.mean) / error, degrees);
  }

  /** A group's scores, with their sum of squares about their mean. */
  private record Group(double size, double mean, double squares) {
    static Group of(double size, double sum, double rawSquares) {
      return new Group(size, sum / size, rawSquares - sum * sum / size);
    }

    /** A small group that is all zeros by chance must not pass for one that is known exactly. */
    double squaredError(double added, double prior, double pooled) {
      return Math.max((squares + added * prior) / (size - 1 + added), pooled / size) / size;
    }
  }
}
