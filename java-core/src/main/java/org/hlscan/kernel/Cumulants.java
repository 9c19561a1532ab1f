package org.hlscan.kernel;

/** The first four cumulants of a statistic, and the Cornish-Fisher tail that they give. */
public record Cumulants(double mean, double variance, double third, double fourth) {
  /** Returns how many standard deviations a value lies above the mean. */
  public double z(double value) {
    return (value - mean) / Math.sqrt(variance);
  }

  double skewness() {
    return third / (variance * Math.sqrt(variance));
  }

  double kurtosis() {
    return fourth / (variance * variance);
  }

  /**
   * Returns log P(statistic &gt; value). Far out the expansion turns back on itself, so it is held
   * within Cantelli's bound: at most 1 / (1 + z^2) lies beyond z standard deviations.
   */
  public double logTail(double value) {
    double z = z(value);
    double skew = skewness();
    double correction =
        skew * skew * z * (4 * z * z - 7) / 36
            - skew * (z * z - 1) / 6
            - kurtosis() * z * (z * z - 3) / 24;
    double logTail = Normal.logTail(z + correction);
    if (Math.abs(correction) < 0.5) {
      // So small a correction cannot reach the bound.
      return logTail;
    }
    return z > 0
        ? Math.min(logTail, -Math.log(1 + z * z))
        : Math.max(logTail, -Math.log(1 + 1 / (z * z)));
  }

  /** Returns the size of the expansion's last terms at this value, as an error of the log tail. */
  public double doubt(double value) {
    double z = 1 + Math.abs(z(value));
    double skew = skewness();
    return z * z * z * z * (Math.abs(kurtosis()) / 24 + skew * skew / 9);
  }

  /** Returns the cumulants of the sum with an independent statistic. */
  public Cumulants plus(Cumulants other) {
    return new Cumulants(
        mean + other.mean, variance + other.variance, third + other.third, fourth + other.fourth);
  }

  public Cumulants negated() {
    return new Cumulants(-mean, variance, -third, fourth);
  }
}
