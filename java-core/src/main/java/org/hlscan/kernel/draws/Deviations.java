package org.hlscan.kernel.draws;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Ties;

/**
 * How far each draw moves one feature's estimate: |est* - est| for two sides, est* - est for
 * "greater" and est - est* for "less". One per thread.
 *
 * <p>Every answer equals that from a median per draw, but few medians are taken. est* is above a
 * threshold when less than half of a draw's weight lies below it, and a {@link CountPass} weighs
 * that for all draws at once. Only a draw that splits exactly in half there needs its median.
 */
public final class Deviations {
  /** With this few draws left, their medians cost less than another count. */
  private static final int FEW = 4;

  /** With more draws left, a normal curve is a cheaper guide than their counts. */
  private static final int MANY = 64;

  private final PairGrid grid;
  private final CountPass upper;
  private final CountPass lower;
  private final DrawMedian median;
  private final KthSelector selector = new KthSelector();

  /** Half the weight of all pairs in each draw: with nothing missing, and for this feature. */
  private final double[] completeHalves;

  private final double[] halves;

  /** est* - est, or NaN while it has not been needed. */
  private final double[] changes;

  /** The draws that keep a pair of this feature. */
  private final int[] usable;

  private final int[] open;
  private final int[] reaching;
  private final double[] work;
  private int usableCount;
  private double estimate;
  private long medians;

  /** Prepares the work space for the features of one comparison. */
  public Deviations(Draws draws) {
    grid = new PairGrid(draws.sizeX(), draws.sizeY());
    upper = new CountPass(draws.rows(), grid);
    lower = new CountPass(draws.rows(), grid);
    median = new DrawMedian(draws, grid);
    completeHalves = new double[draws.count()];
    halves = new double[draws.count()];
    changes = new double[draws.count()];
    usable = new int[draws.count()];
    open = new int[draws.count()];
    reaching = new int[draws.count()];
    work = new double[draws.count()];
    grid.load(new double[draws.sizeX()], new double[draws.sizeY()]);
    weighHalves(completeHalves);
  }

  /**
   * Turns to a feature that has at least one pair.
   *
   * @param x the value of each sample of x, NaN if missing
   * @param y the same for y; not read for one sample
   * @param estimate the median of its pairs
   */
  public void load(double[] x, double[] y, double estimate) {
    this.estimate = estimate;
    grid.load(x, y);
    upper.forget();
    lower.forget();
    Arrays.fill(changes, Double.NaN);
    if (grid.isComplete()) {
      System.arraycopy(completeHalves, 0, halves, 0, halves.length);
    } else {
      weighHalves(halves);
    }
    usableCount = 0;
    for (int r = 0; r < halves.length; r++) {
      if (halves[r] > 0) {
        usable[usableCount++] = r;
      }
    }
  }

  private void weighHalves(double[] target) {
    upper.countAll();
    for (int r = 0; r < target.length; r++) {
      target[r] = upper.weight(r) / 2;
    }
    upper.forget();
  }

  /** The number of draws that keep a pair: all of them, unless values are missing. */
  public int usable() {
    return usableCount;
  }

  /** How many draws' medians have been taken, over all features. */
  long medians() {
    return medians;
  }

  /**
   * How much rounding may part a deviation from a distance to the null that equals it on paper.
   * Each is a difference of medians, hence twice the slack of one. Values can also be small
   * differences of large ones, whose rounding a tiny share of the standard error covers.
   */
  public double slack(double nullValue) {
    double ofMedian = Math.max(Ties.slack(grid.magnitude()), Ties.slack(nullValue));
    return Math.max(2 * ofMedian, 1e-9 * grid.roughError());
  }

  /** The number of draws whose deviation is at least z. */
  public int countAtLeast(Side side, double z) {
    System.arraycopy(usable, 0, open, 0, usableCount);
    return usableCount - partition(side, z, usableCount);
  }

  /**
   * Raises each draw's maximum to this feature's deviation. Deviations under {@code z} are passed
   * over, which spares nearly all medians.
   */
  public void raise(Side side, double z, double[] maxima) {
    for (int i = countAtLeast(side, z) - 1; i >= 0; i--) {
      int r = reaching[i];
      maxima[r] = Math.max(maxima[r], deviation(side, r, z));
    }
  }

  /**
   * The smallest deviation that at least this share of the draws do not exceed. It is a quickselect
   * over the draws in which a count takes the place of comparing each with the pivot.
   */
  public double quantile(Side side, double share) {
    int rank = rankOf(share, usableCount) - 1;
    int size = usableCount;
    System.arraycopy(usable, 0, open, 0, size);
    // Throughout, low <= answer < high, where NaN stands for no bound.
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.NaN;
    double z = grid.roughError() * roughNormalQuantile(side, share);
    for (int round = 1; ; round++) {
      int under = partition(side, z, size);
      int miss = rank - under;
      if (rank < under) {
        size = under;
        high = z;
      } else {
        size -= under;
        rank -= under;
        System.arraycopy(reaching, 0, open, 0, size);
        low = z;
      }
      if (low == Double.POSITIVE_INFINITY || high == Math.nextUp(low)) {
        return low;
      }
      if (size <= FEW) {
        for (int i = 0; i < size; i++) {
          work[i] = deviation(side, open[i], z);
        }
        return selectFromWork(size, rank);
      }
      double rescaled = round <= 3 && size > MANY ? rescale(side, share, z, miss) : Double.NaN;
      z =
          rescaled > low && !(rescaled >= high)
              ? rescaled
              : deviation(side, likelyPivot(side, size, rank), z);
      // Stepping just over a value tells whether the answer is among the draws tied with it.
      z = z == low ? Math.nextUp(low) : z;
    }
  }

  /** The place, from 1, of the quantile among {@code count} ascending values. */
  public static int rankOf(double share, int count) {
    // 0.68 * 1000 must not round up to 681.
    return Math.max(1, (int) Math.ceil(share * count * (1 - 1e-14)));
  }

  /**
   * The next threshold if deviations were normal, given that the last fell {@code miss} draws short
   * of the quantile. It aims a little past, to have the quantile between the two.
   */
  private double rescale(Side side, double share, double z, int miss) {
    double reached = share - (miss + 1.0) / usableCount;
    double past = Math.copySign(Math.sqrt(Math.abs(miss)) + 2, miss) / usableCount;
    return z * roughNormalQuantile(side, share + past) / roughNormalQuantile(side, reached);
  }

  /** Polya's approximation. */
  private static double roughNormalQuantile(Side side, double share) {
    double central = side == Side.TWO_SIDED ? share : 2 * share - 1;
    return Math.sqrt(-Math.PI / 2 * Math.log1p(-central * central));
  }

  /**
   * Guesses the open draws' order from the last count. It aims a little past the rank, into the
   * longer side, so that the next count is likely to drop that side.
   */
  private int likelyPivot(Side side, int size, int rank) {
    for (int i = 0; i < size; i++) {
      work[i] = excess(side, open[i]) / halves[open[i]];
    }
    double target = selectFromWork(size, rank + (2 * rank < size ? 1 : -1));
    int i = 0;
    while (excess(side, open[i]) / halves[open[i]] != target) {
      i++;
    }
    return open[i];
  }

  private double selectFromWork(int size, int rank) {
    return selector.select(Arrays.copyOf(work, size), null, rank);
  }

  /**
   * Of the first {@code size} open draws, leaves those with a deviation under z at the start of
   * {@code open} and returns their number; the rest go to {@code reaching}.
   */
  private int partition(Side side, double z, int size) {
    if (side != Side.LESS) {
      upper.countBelow(estimate, z);
    }
    if (side != Side.GREATER) {
      lower.countBelow(estimate, Math.nextUp(-z));
    }
    if (z == Double.NEGATIVE_INFINITY) {
      System.arraycopy(open, 0, reaching, 0, size);
      return 0;
    }
    int under = 0;
    for (int i = 0; i < size; i++) {
      int r = open[i];
      double excess = excess(side, r);
      if (excess == 0) {
        excess = deviation(side, r, z) >= z ? 1 : -1;
      }
      // Both lists get the draw and one keeps it, since a branch here is often mispredicted.
      open[under] = r;
      reaching[i - under] = r;
      under += (int) (Double.doubleToRawLongBits(excess) >>> 63);
    }
    return under;
  }

  /** By how much the weight beyond the last threshold exceeds half, on the side with more. */
  private double excess(Side side, int r) {
    return switch (side) {
      case GREATER -> halves[r] - upper.weight(r);
      case LESS -> lower.weight(r) - halves[r];
      case TWO_SIDED -> Math.max(halves[r] - upper.weight(r), lower.weight(r) - halves[r]);
    };
  }

  /** One draw's deviation from its own median, just after a count at z. */
  private double deviation(Side side, int r, double z) {
    if (Double.isNaN(changes[r])) {
      boolean up =
          side == Side.TWO_SIDED
              ? upper.weight(r) + lower.weight(r) < 2 * halves[r]
              : side == Side.GREATER;
      double guess = PairGrid.sum(estimate, up ? z : -z);
      changes[r] = Ties.difference(median.of(r, guess), estimate);
      medians++;
    }
    return switch (side) {
      case GREATER -> changes[r] + 0.0;
      case LESS -> 0.0 - changes[r];
      case TWO_SIDED -> Math.abs(changes[r]);
    };
  }
}
