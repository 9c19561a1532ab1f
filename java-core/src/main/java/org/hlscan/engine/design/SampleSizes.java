package org.hlscan.engine.design;

/**
 * The sample sizes at which a maximum of estimates over their standard errors holds its level, as
 * found by simulation.
 *
 * <p>The statistic divides by an estimated spread, and the draws do not repeat that estimation. So
 * it has heavier tails than they do, like Student's t: by a factor that grows with z^4 / n, where
 * z^2 is about 2 log(features). With two groups of like size the draws' own heavy tails make up for
 * that. They do not when the estimate rests on one group: a single sample, or a small group against
 * a far larger one. Sizes are given as (n, 0) for a single sample.
 */
public final class SampleSizes {
  private static final int FEWEST_IN_A_GROUP = 10;
  private static final int FEWEST_ALONE = 30;
  private static final int FAR_LARGER = 3;

  private SampleSizes() {}

  /** Returns whether these sizes are too small for any number of features. */
  public static boolean areTooSmall(int nX, int nY) {
    return alone(nX, nY) < FEWEST_ALONE || (nY > 0 && Math.min(nX, nY) < FEWEST_IN_A_GROUP);
  }

  /** Returns the size of the one group that the estimate rests on, or the largest int if none. */
  public static int alone(int nX, int nY) {
    if (nY == 0) {
      return nX;
    }
    int smaller = Math.min(nX, nY);
    return Math.max(nX, nY) > (long) FAR_LARGER * smaller ? smaller : Integer.MAX_VALUE;
  }

  /** Returns how many values such a group needs. */
  public static int neededAlone(long features) {
    double log = StrictMath.log((double) features);
    return Math.max(FEWEST_ALONE, (int) Math.ceil(2 * log * log));
  }
}
