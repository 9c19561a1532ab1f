package org.hlscan.kernel.joint;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hlscan.kernel.StudentZ;
import org.hlscan.kernel.draws.WeightLaw;
import org.hlscan.kernel.regression.Vectors;

/**
 * Standard normal draws for each feature that correlate as the features' scores do. Immutable.
 *
 * <p>A draw gives every unit a normal weight, the same for all features. The weighted sum of a
 * feature's scores would be normal too, but a draw whose weights are large would raise all features
 * at once, and so pass for correlation. So each group gives only the angle between its weights and
 * its scores, whose t is exactly Student's.
 */
public final class Rotations {
  /** Fewer units show no correlation worth using. */
  private static final int FEWEST_UNITS = 8;

  private final int count;
  private final long seed;

  /** By group, unit and draw. */
  private final double[][][] weights;

  /** The sum of the squared weights, by group and draw. */
  private final double[][] lengths;

  /** The sum of the weights, likewise. */
  private final double[][] sums;

  /**
   * Takes the draws.
   *
   * @param units for each group, a distinct number for each unit, on which its weights depend
   */
  public Rotations(int count, long seed, int[][] units) {
    this.count = count;
    this.seed = seed;
    weights = new double[units.length][][];
    lengths = new double[units.length][count];
    sums = new double[units.length][count];
    for (int group = 0; group < units.length; group++) {
      weights[group] = new double[units[group].length][count];
      for (int unit = 0; unit < units[group].length; unit++) {
        for (int r = 0; r < count; r++) {
          double weight = WeightLaw.GAUSSIAN.weight(seed, units[group][unit], r, 0);
          weights[group][unit][r] = weight;
          lengths[group][r] += weight * weight;
          sums[group][r] += weight;
        }
      }
    }
  }

  public int count() {
    return count;
  }

  /**
   * Writes a feature's z in each draw.
   *
   * @param scores each group's, with NaN for a missing unit
   * @return false if the scores are too few or all 0, and nothing useful was written
   */
  public boolean draw(double[][] scores, double[] z) {
    double[] squares = Arrays.stream(scores).mapToDouble(Rotations::sumOfSquares).toArray();
    double total = Arrays.stream(squares).sum();
    Arrays.fill(z, 0);
    for (int group = 0; group < scores.length; group++) {
      if (squares[group] > 0 && !add(group, scores[group], squares[group], total, z)) {
        return false;
      }
    }
    return total > 0;
  }

  /** Writes draws that are independent of other features', which errs on the safe side. */
  public void drawAlone(long feature, double[] z) {
    SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + feature);
    long own = random.nextLong();
    Arrays.setAll(z, r -> WeightLaw.GAUSSIAN.weight(own, 0, r, 0));
  }

  private boolean add(int group, double[] scores, double squares, double total, double[] z) {
    double[] products = new double[count];
    double[] length = lengths[group].clone();
    // Sparse features have one score in most units, and all of those are added at once.
    double common = commonest(scores);
    Vectors.addScaled(products, common, sums[group]);
    int present = 0;
    for (int unit = 0; unit < scores.length; unit++) {
      double[] row = weights[group][unit];
      if (Double.isNaN(scores[unit])) {
        subtractSquares(length, row);
        Vectors.addScaled(products, -common, row);
      } else {
        present++;
        if (scores[unit] != common) {
          Vectors.addScaled(products, scores[unit] - common, row);
        }
      }
    }
    double degrees = present - 1;
    double share = Math.sqrt(squares / total);
    for (int r = 0; r < count; r++) {
      double along = products[r] * products[r] / squares;
      double squaredT = degrees * along / Math.max(length[r] - along, 1e-12);
      z[r] += share * Math.copySign(StudentZ.of(squaredT, degrees), products[r]);
    }
    return present >= FEWEST_UNITS;
  }

  /** Returns the score of more than half of the units, if there is one, by a majority vote. */
  private static double commonest(double[] scores) {
    double leader = 0;
    int lead = 0;
    for (double score : scores) {
      if (!Double.isNaN(score)) {
        leader = lead == 0 ? score : leader;
        lead += score == leader ? 1 : -1;
      }
    }
    return leader;
  }

  private static void subtractSquares(double[] sum, double[] row) {
    for (int r = 0; r < sum.length; r++) {
      sum[r] -= row[r] * row[r];
    }
  }

  private static double sumOfSquares(double[] scores) {
    double sum = 0;
    for (double score : scores) {
      sum += Double.isNaN(score) ? 0 : score * score;
    }
    return sum;
  }
}
