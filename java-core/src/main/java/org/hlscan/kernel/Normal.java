package org.hlscan.kernel;

import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal tail, on the log scale and fast enough for inner loops. */
public final class Normal {
  static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private static final int ROUGH_END = 12;
  private static final int ROUGH_STEPS = 128;
  private static final double[] ROUGH = new double[2 * ROUGH_END * ROUGH_STEPS + 1];

  static {
    for (int i = 0; i < ROUGH.length; i++) {
      ROUGH[i] = tail((double) i / ROUGH_STEPS - ROUGH_END);
    }
  }

  private Normal() {}

  /** Returns P(Z &gt; z) to 0.1%, or 0 where it is under 1e-32. */
  public static double roughTail(double z) {
    double at = (z + ROUGH_END) * ROUGH_STEPS;
    if (!(at > 0 && at < ROUGH.length - 1)) {
      return z > 0 ? 0 : 1;
    }
    int i = (int) at;
    return ROUGH[i] + (at - i) * (ROUGH[i + 1] - ROUGH[i]);
  }

  /** Returns P(Z &gt; z). */
  public static double tail(double z) {
    double far = density(z) * mills(Math.abs(z));
    return z >= 0 ? far : 1 - far;
  }

  /** Returns log P(Z &gt; z), also where the tail underflows. */
  public static double logTail(double z) {
    return z >= 0 ? Math.log(mills(z)) - z * z / 2 - LOG_ROOT_TWO_PI : Math.log1p(-tail(-z));
  }

  /** Returns the z whose upper tail has this log. */
  public static double upperQuantile(double logTail) {
    if (logTail > -700) {
      return Math.sqrt(2) * InverseErfc.value(2 * Math.exp(logTail));
    }
    double z = Math.sqrt(-2 * logTail);
    for (int step = 0; step < 6 && z < Double.POSITIVE_INFINITY; step++) {
      z += (logTail(z) - logTail) * mills(z);
    }
    return z;
  }

  static double density(double z) {
    return Math.exp(-z * z / 2 - LOG_ROOT_TWO_PI);
  }

  /** Returns Mills' ratio, the tail over the density. */
  private static double mills(double z) {
    return Math.sqrt(Math.PI / 2) * Erfcx.value(z * Math.sqrt(0.5));
  }
}
