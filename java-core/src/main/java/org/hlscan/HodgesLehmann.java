package org.hlscan;

import java.util.List;
import java.util.Objects;
import org.hlscan.engine.estimate.EstimateScan;
import org.hlscan.entry.Unpack;

/**
 * Hodges-Lehmann estimates alone, with no test. Immutable: each {@code with...} method checks its
 * value and returns a changed copy.
 *
 * <p>For one sample the estimate is the median of {@code (x[i] + x[j]) / 2} over i &lt; j, a
 * pseudo-median; for two it is the median of all {@code x[i] - y[j]}. Pairs are never stored, so
 * the time is that of sorting. NaN is a missing value, and an estimate without any pair is NaN.
 */
public final class HodgesLehmann {
  /**
   * The estimate of one feature in one comparison.
   *
   * @param feature the feature's name
   * @param comparison "A vs B", "A vs rest", "x vs y" or "x"
   * @param nX the values used in the first group: samples, subjects or complete pairs
   * @param nY the same in the group subtracted; 0 for one sample
   * @param estimate the shift, or NaN
   */
  public record Row(String feature, String comparison, int nX, int nY, double estimate) {}

  /** The estimates of a table. Only hlscan implements this interface, and it may gain methods. */
  public interface Result {
    /** Returns a row for each comparison and feature, by comparison and then in input order. */
    List<Row> rows();

    /** Returns what was left out, and what else the reader should know. */
    List<Note> notes();
  }

  private final FeatureTest options;
  private final boolean selfPairs;
  private final int permutations;

  private HodgesLehmann(FeatureTest options, boolean selfPairs, int permutations) {
    this.options = options;
    this.selfPairs = selfPairs;
    this.permutations = permutations;
  }

  /** Returns the exact estimator over distinct pairs. */
  public static HodgesLehmann withDefaults() {
    return of(FeatureTest.withDefaults());
  }

  /** Returns that estimator with the transform, the seed and the threads of a test. */
  public static HodgesLehmann of(FeatureTest options) {
    return new HodgesLehmann(Objects.requireNonNull(options, "options"), false, 0);
  }

  /**
   * Returns a copy that, in one sample, also averages each value with itself, as R's {@code
   * wilcox.test} does. On 1, 2, 4, 8 that gives 3.5 for 3.75.
   */
  public HodgesLehmann withSelfPairs(boolean selfPairs) {
    return new HodgesLehmann(options, selfPairs, permutations);
  }

  /**
   * Returns a copy that approximates the estimate of one sample in linear time: it shuffles the
   * values this many times, takes the median of the averages of disjoint pairs each time, and
   * averages those medians. Five is usually enough. The default, 0, is the exact estimate.
   */
  public HodgesLehmann withPermutations(int permutations) {
    return new HodgesLehmann(options, selfPairs, EstimateScan.checkPermutations(permutations));
  }

  /** Returns the estimate of one sample. */
  public double estimate(double[] x) {
    return only(Design.oneSample(), Objects.requireNonNull(x, "x"));
  }

  /** Returns the shift of x from y. */
  public double estimate(double[] x, double[] y) {
    double[] both = new double[Math.addExact(x.length, y.length)];
    System.arraycopy(x, 0, both, 0, x.length);
    System.arraycopy(y, 0, both, x.length, y.length);
    return only(Design.twoSamples(x.length, y.length), both);
  }

  /**
   * Estimates each feature in each comparison of the design.
   *
   * @throws InvalidInputException if the features, the design and the options do not fit together
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Result estimate(Features features, Design design) {
    return estimate(features, design, Monitor.NONE);
  }

  /** Does what {@link #estimate(Features, Design)} does, under a monitor that can cancel it. */
  public Result estimate(Features features, Design design, Monitor monitor) {
    return new EstimateScan(
            Unpack.settings(options.withMethod(Method.BOOTSTRAP)), selfPairs, permutations)
        .run(
            Objects.requireNonNull(features, "features"),
            Objects.requireNonNull(design, "design"),
            Unpack.workers(options, monitor));
  }

  private double only(Design design, double[] values) {
    return estimate(Features.inRows(values), design).rows().get(0).estimate();
  }
}
