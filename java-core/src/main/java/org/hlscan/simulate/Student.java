package org.hlscan.simulate;

import java.util.SplittableRandom;
import org.apache.commons.math3.util.FastMath;

/**
 * Draws from Student's t and the normal distribution.
 *
 * <p>Only uniform numbers and FastMath are used: the JDK's own normal generator and logarithm may
 * differ between releases and machines, and a seed must give the same data everywhere.
 */
public final class Student {
  private Student() {}

  /** Bailey's polar method, which at infinite degrees of freedom is Marsaglia's for the normal. */
  public static double draw(SplittableRandom random, double degrees) {
    while (true) {
      double u = 2 * random.nextDouble() - 1;
      double v = 2 * random.nextDouble() - 1;
      double w = u * u + v * v;
      if (w < 1 && w > 0) {
        double normalRadius = -2 * FastMath.log(w);
        double radius =
            Double.isInfinite(degrees)
                ? normalRadius
                : degrees * (FastMath.exp(normalRadius / degrees) - 1);
        return u * Math.sqrt(radius / w);
      }
    }
  }

  public static double normal(SplittableRandom random) {
    return draw(random, Double.POSITIVE_INFINITY);
  }
}
