package org.hlscan.kernel.draws;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * The distribution of the weight that a draw gives a sample.
 *
 * <p>A weight is a hash of seed, sample and draw rather than the next number of a stream, so it
 * does not depend on which other samples take part, or on their order. FastMath is plain Java, and
 * so gives the same bits on every machine.
 */
public enum WeightLaw {
  /** 0 or 1 with equal chance. The paper's factor of 2 changes no median. */
  BERNOULLI,
  /** Exponential with mean 1. */
  EXPONENTIAL,
  /** Standard normal: the multipliers of a bootstrap of means, which cannot weigh pairs. */
  GAUSSIAN;

  /**
   * The weight of one sample in one draw.
   *
   * @param attempt 0, or higher for a draw that is taken again because it kept no pair
   */
  public double weight(long seed, int sample, int draw, int attempt) {
    long bits = mix(mix(mix(seed, sample), draw), attempt);
    double uniform = ((bits >>> 12) + 0.5) * 0x1p-52;
    return switch (this) {
      case BERNOULLI -> uniform < 0.5 ? 0 : 1;
      case EXPONENTIAL -> -FastMath.log(uniform);
      case GAUSSIAN -> Math.sqrt(2) * Erf.erfInv(2 * uniform - 1);
    };
  }

  /** The number at {@code index} in the SplitMix64 sequence that starts from {@code state}. */
  private static long mix(long state, int index) {
    long z = state + (index + 1L) * 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
