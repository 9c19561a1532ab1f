package org.hlscan.kernel.moderated;

import java.util.SplittableRandom;

/**
 * How a fit is run.
 *
 * @param freeShare the share of the degrees of freedom that fitted covariates have left, or 1
 */
public record Conditions(double freeShare, long seed, Loop loop) {
  /** Returns the random numbers of one feature in one pass, whichever thread takes it. */
  SplittableRandom random(int pass, int feature) {
    long base = new SplittableRandom(seed).nextLong();
    return new SplittableRandom(base + ((long) pass << 32) + feature).split();
  }
}
