package org.hlscan;

import java.io.Serializable;
import java.util.Objects;
import org.hlscan.engine.global.GlobalScan;
import org.hlscan.entry.Unpack;

/**
 * Tests whether any feature at all is shifted, and gives intervals that hold for all features at
 * once. Immutable.
 *
 * <pre>{@code
 * GlobalResult result = GlobalTest.of(FeatureTest.withDefaults().withConfLevel(0.99))
 *     .test(features, Design.groups(labels));
 * }</pre>
 *
 * <p>The statistic is the largest shift from the null, and it is compared with the largest
 * deviation in each random draw. By method:
 *
 * <ul>
 *   <li>{@link Method#AUTO} and {@link Method#BOOTSTRAP} take the largest z score of the features'
 *       own tests, and 1,000 draws that correlate as the features do. In small groups they take the
 *       smallest Bonferroni-adjusted p-value instead, as the setting "calibration" then says.
 *   <li>{@link Method#PAPER} takes raw shifts and 300 draws, so the noisiest features dominate.
 *   <li>{@link Method#MEAN} takes raw means and 300 Gaussian draws with their covariance.
 *   <li>{@link Method#RANK} always takes the smallest Bonferroni-adjusted p-value.
 * </ul>
 *
 * <p>With {@link Design#withTime}, every method takes its smallest p-value, and corrects it by
 * 1,000 draws that weigh blocks of time.
 *
 * <p>The same input and options give the same result, whatever the threads or the order of the
 * features.
 */
public final class GlobalTest implements Serializable {
  private static final long serialVersionUID = 1L;

  private final FeatureTest options;

  private GlobalTest(FeatureTest options) {
    this.options = options;
  }

  /** Returns the two-sided standardised test of no shift, with 95% intervals. */
  public static GlobalTest withDefaults() {
    return of(FeatureTest.withDefaults());
  }

  /**
   * Returns the global test with the options of a test of each feature. The confidence level sets
   * the critical value too; alpha and the adjustment play no part.
   */
  public static GlobalTest of(FeatureTest options) {
    return new GlobalTest(Objects.requireNonNull(options, "options"));
  }

  /**
   * Tests the one comparison of a design.
   *
   * @throws InvalidInputException if the design has several comparisons, or the features, the
   *     design and the options do not fit together
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public GlobalResult test(Features features, Design design) {
    return test(features, design, Monitor.NONE);
  }

  /** Does what {@link #test(Features, Design)} does, under a monitor that can cancel it. */
  public GlobalResult test(Features features, Design design, Monitor monitor) {
    return GlobalScan.run(
        Unpack.settings(options.withAdjustment(Adjustment.BH).withFalseBound(false)),
        Objects.requireNonNull(features, "features"),
        Objects.requireNonNull(design, "design"),
        Unpack.workers(options, monitor));
  }
}
