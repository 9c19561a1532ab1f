package org.hlscan.kernel;

/** Binomial coefficients, from tables where they are small. */
public final class Combinations {
  public static final double LOG_TWO = Math.log(2);

  private static final double[] LOG_FACTORIALS = new double[2048];
  private static final double[][] PASCAL = new double[57][];

  static {
    for (int n = 2; n < LOG_FACTORIALS.length; n++) {
      LOG_FACTORIALS[n] = LOG_FACTORIALS[n - 1] + Math.log(n);
    }
    for (int n = 0; n < PASCAL.length; n++) {
      PASCAL[n] = new double[n + 1];
      PASCAL[n][0] = 1;
      PASCAL[n][n] = 1;
      for (int k = 1; k < n; k++) {
        PASCAL[n][k] = PASCAL[n - 1][k - 1] + PASCAL[n - 1][k];
      }
    }
  }

  private Combinations() {}

  public static double choose(int n, int k) {
    return n < PASCAL.length ? PASCAL[n][k] : Math.exp(logChoose(n, k));
  }

  /** Returns the chance of k heads in n tosses. */
  public static double halves(int n, int k) {
    return n < PASCAL.length ? PASCAL[n][k] / (1L << n) : Math.exp(logChoose(n, k) - n * LOG_TWO);
  }

  public static double logChoose(int n, int k) {
    return logFactorial(n) - (logFactorial(k) + logFactorial(n - k));
  }

  private static double logFactorial(int n) {
    // Beyond the table, the next term of Stirling's series is below the rounding error.
    return n < LOG_FACTORIALS.length
        ? LOG_FACTORIALS[n]
        : (n + 0.5) * Math.log(n) - n + Normal.LOG_ROOT_TWO_PI + 1 / (12.0 * n);
  }

  /** Returns log(exp(a) + exp(b)). */
  public static double logSum(double a, double b) {
    double larger = Math.max(a, b);
    // Math.log1p would be a call to native code, and gain no digit of the sum.
    return Double.isInfinite(a) || Double.isInfinite(b)
        ? larger
        : larger + Math.log(1 + Math.exp(-Math.abs(a - b)));
  }
}
