package org.hlscan.kernel.model;

import java.util.Arrays;
import org.hlscan.kernel.regression.Vectors;

/**
 * Learns how widely each row's noise usually scatters, from the residuals of many features. One
 * feature cannot tell that a group of three is the wider one, but a hundred can.
 */
public final class RowSpreads {
  /** No residual counts for more than this many standard deviations. */
  private static final double LIMIT = 3;

  /** No row is taken for more than this many times as wide as the usual one, or as narrow. */
  private static final double WIDEST = 30;

  /** A pattern of spreads counts once it stands this many standard errors above chance. */
  private static final double CLEAR = 3;

  /**
   * Real features move together, so however many they are, a row's log spread keeps an error of
   * about this. Trusting smaller differences gave a third more false findings in yeast replicates.
   */
  private static final double SHARED = 0.2;

  private static final int UNMIXINGS = 10;

  private final ModelSpace space;
  private final int[] counts;
  private final double[] sums;
  private final double[] squares;

  /** Starts a round, given the complete space with the spreads so far and the model's rows. */
  public RowSpreads(ModelSpace space, int rows) {
    this.space = space;
    counts = new int[rows];
    sums = new double[rows];
    squares = new double[rows];
  }

  /** Adds a feature's residuals, from a fit with the spreads so far. */
  public void add(ModelSpace own, double[] residuals, double deviation) {
    for (int i = 0; i < residuals.length; i++) {
      double free = 1 - own.leverages()[i];
      if (free > ModelSpace.LEAST_FREE) {
        double expected = deviation * own.residualSpreads()[i] * Math.sqrt(free);
        double size = Math.min(LIMIT, Math.abs(residuals[i]) / expected);
        int row = own.rows()[i];
        counts[row]++;
        sums[row] += size;
        squares[row] += size * size;
      }
    }
  }

  /** Returns the spread of each row of the model, or null if they differ no more than by chance. */
  public double[] spreads() {
    int[] rows = space.rows();
    double count = Arrays.stream(counts).sum();
    double mean = Arrays.stream(sums).sum() / count;
    if (!(mean > 0)) {
      return null;
    }
    double scatter = Arrays.stream(squares).sum() / count / (mean * mean) - 1;
    double[] logs = new double[rows.length];
    double chance = 0;
    for (int i = 0; i < rows.length; i++) {
      // One more residual of the usual size keeps a row that was never seen where it is.
      double size = (sums[rows[i]] / mean + 1) / (counts[rows[i]] + 1);
      logs[i] = StrictMath.log(size * space.residualSpreads()[i]);
      chance += counts[rows[i]] == 0 ? 0 : scatter / counts[rows[i]] / rows.length;
    }
    centre(logs);
    // What follows the design is known far better than each sample's own part.
    double[] rest = logs.clone();
    space.projectOut(space.basis(), rest);
    Vectors.addScaled(logs, -1, rest);
    dropUnlessClear(logs, rows.length - 1 - space.degrees(), 2 * chance + SHARED * SHARED / 4);
    dropUnlessClear(rest, space.degrees(), chance + SHARED * SHARED);
    Vectors.addScaled(logs, 1, rest);
    return Vectors.dot(logs, logs) == 0 ? null : unmix(logs);
  }

  private static void dropUnlessClear(double[] pattern, int dimensions, double chance) {
    double limit = (dimensions + CLEAR * Math.sqrt(2.0 * dimensions)) * chance;
    if (dimensions == 0 || Vectors.dot(pattern, pattern) <= limit) {
      Arrays.fill(pattern, 0);
    }
  }

  /** Finds the spreads of the noise that leave residuals of these log spreads. */
  private double[] unmix(double[] wanted) {
    int[] rows = space.rows();
    double[] logs = wanted.clone();
    double[] byRow = new double[counts.length];
    Arrays.fill(byRow, 1);
    for (int round = 0; ; round++) {
      centre(logs);
      for (int i = 0; i < rows.length; i++) {
        byRow[rows[i]] = Math.max(1 / WIDEST, Math.min(WIDEST, StrictMath.exp(logs[i])));
      }
      if (round == UNMIXINGS) {
        return byRow;
      }
      double[] left = space.withSpreads(byRow).residualSpreads();
      // Shared noise can leave a residual narrower than any spread explains, so a row has a floor.
      Arrays.setAll(
          logs, i -> Math.max(wanted[i] - 0.5, logs[i] + wanted[i] - StrictMath.log(left[i])));
    }
  }

  private static void centre(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    Arrays.setAll(values, i -> values[i] - mean);
  }

  /** Returns the largest log ratio between the spreads so far and these, which may be null. */
  public double change(double[] byRow) {
    double largest = 0;
    for (int i = 0; i < space.rows().length; i++) {
      double spread = byRow == null ? 1 : byRow[space.rows()[i]];
      largest = Math.max(largest, Math.abs(StrictMath.log(spread / space.spreads()[i])));
    }
    return largest;
  }
}
