package org.hlscan.kernel.mean;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.FastMath;
import org.hlscan.kernel.Normal;

/** The upper tail of Student's t on the log scale, where the library's would underflow. */
final class StudentTail {
  private static final double LOG_HALF = FastMath.log(0.5);

  private StudentTail() {}

  /** Returns log P(T &gt; t). */
  static double log(double t, double degrees) {
    if (t < 0) {
      return FastMath.log1p(-FastMath.exp(log(-t, degrees)));
    }
    // P(|T| > t) is the incomplete beta function I_x(degrees / 2, 1 / 2), x = 1 / (1 + ratio).
    double a = degrees / 2;
    double ratio = t * t / degrees;
    double twoSided =
        t < 1
            ? 1 - Beta.regularizedBeta(ratio / (1 + ratio), 0.5, a)
            : Beta.regularizedBeta(1 / (1 + ratio), a, 0.5);
    if (twoSided > 1e-290) {
      return LOG_HALF + FastMath.log(twoSided);
    }
    // This far out, the function's series is geometric to three digits.
    double logX =
        Double.isInfinite(ratio)
            ? FastMath.log(degrees) - 2 * FastMath.log(t)
            : -FastMath.log1p(ratio);
    double x = FastMath.exp(logX);
    return LOG_HALF
        + a * logX
        + FastMath.log(Math.sqrt(1 - x) / (a * (1 - x * (a + 0.5) / (a + 1))))
        - Beta.logBeta(a, 0.5);
  }

  /**
   * Returns the t with this upper tail, which is under 1/2. Newton's method on the logs of both
   * takes a few steps, where the library's solver takes dozens for each feature.
   */
  static double quantile(double tail, double degrees) {
    double target = FastMath.log(tail);
    double logScale = Beta.logBeta(degrees / 2, 0.5) + FastMath.log(degrees) / 2;
    double z = Normal.upperQuantile(target);
    double t = z + z * (z * z + 1) / (4 * degrees);
    for (int step = 0; step < 50; step++) {
      double logTail = log(t, degrees);
      double logDensity = -(degrees + 1) / 2 * FastMath.log1p(t * t / degrees) - logScale;
      double change = (logTail - target) * FastMath.exp(logTail - logDensity) / t;
      t *= FastMath.exp(change);
      if (Math.abs(change) < 1e-8) {
        break;
      }
    }
    return t;
  }
}
