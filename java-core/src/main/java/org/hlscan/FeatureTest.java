package org.hlscan;

import java.io.Serializable;
import java.util.Objects;
import java.util.OptionalInt;
import org.hlscan.engine.Scan;
import org.hlscan.entry.Unpack;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

/**
 * Tests every feature for a shift, and adjusts for their number. Immutable: each {@code with...}
 * method checks its value and returns a changed copy.
 *
 * <p>The same input and options give the same result, whatever the threads or the order of the
 * features.
 */
public final class FeatureTest implements Serializable {
  private static final long serialVersionUID = 1L;

  // These are set only on a fresh copy, before it is returned.
  private Method method = Method.AUTO;
  private Alternative alternative = Alternative.TWO_SIDED;
  private double nullValue = 0;
  private double minShift = 0;
  private double confLevel = 0.95;
  private double alpha = 0.05;
  private Adjustment adjustment = Adjustment.HIERARCHICAL;
  private Transform transform = Transform.NONE;
  private Weights weights = Weights.BERNOULLI;
  private int draws; // 0: the method's own number
  private long seed = 1;
  private boolean summaries;
  private boolean belowLimit;
  private boolean falseBound;
  private int threads; // 0: all cores of the machine that runs the test

  private FeatureTest() {}

  private FeatureTest(FeatureTest other) {
    method = other.method;
    alternative = other.alternative;
    nullValue = other.nullValue;
    minShift = other.minShift;
    confLevel = other.confLevel;
    alpha = other.alpha;
    adjustment = other.adjustment;
    transform = other.transform;
    weights = other.weights;
    draws = other.draws;
    seed = other.seed;
    summaries = other.summaries;
    belowLimit = other.belowLimit;
    falseBound = other.falseBound;
    threads = other.threads;
  }

  /** Returns the two-sided test of no shift, with 95% intervals and a 5% FDR. */
  public static FeatureTest withDefaults() {
    return new FeatureTest();
  }

  /**
   * Tests each feature in each comparison of the design.
   *
   * @throws InvalidInputException if the features, the design and the options do not fit together
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public TestResult test(Features features, Design design) {
    return test(features, design, Monitor.NONE);
  }

  /** Does what {@link #test(Features, Design)} does, under a monitor that can cancel it. */
  public TestResult test(Features features, Design design, Monitor monitor) {
    return Scan.run(
        Unpack.settings(this),
        Objects.requireNonNull(features, "features"),
        Objects.requireNonNull(design, "design"),
        Unpack.workers(this, monitor));
  }

  /** Returns a copy with this method. The default is {@link Method#AUTO}. */
  public FeatureTest withMethod(Method method) {
    FeatureTest copy = new FeatureTest(this);
    copy.method = Objects.requireNonNull(method, "method");
    return copy;
  }

  /** Returns a copy with this alternative. A one-sided test of two groups needs a reference. */
  public FeatureTest withAlternative(Alternative alternative) {
    FeatureTest copy = new FeatureTest(this);
    copy.alternative = Objects.requireNonNull(alternative, "alternative");
    return copy;
  }

  /**
   * Returns a copy that tests this shift, on the scale after the transform. The default is 0; with
   * another value, two groups need a reference.
   */
  public FeatureTest withNullValue(double nullValue) {
    require(Double.isFinite(nullValue), "`null_value` must be a finite number", nullValue);
    FeatureTest copy = new FeatureTest(this);
    copy.nullValue = nullValue + 0.0; // Turns -0.0 into 0.0.
    return copy;
  }

  /**
   * Tests whether the shift lies further than this from the null value; 0 by default. On a log2
   * scale, 1 asks for more than a two-fold change. The interval stays the ordinary one.
   */
  public FeatureTest withMinShift(double minShift) {
    require(
        minShift >= 0 && Double.isFinite(minShift),
        "`min_shift` must be 0 or a positive number",
        minShift);
    FeatureTest copy = new FeatureTest(this);
    copy.minShift = minShift + 0.0;
    return copy;
  }

  /** Returns a copy whose intervals have this level, above 0.5 and below 1. The default is 0.95. */
  public FeatureTest withConfLevel(double confLevel) {
    require(
        confLevel > 0.5 && confLevel < 1,
        "`conf_level` must be above 0.5 and below 1, such as 0.95",
        confLevel);
    FeatureTest copy = new FeatureTest(this);
    copy.confLevel = confLevel;
    return copy;
  }

  /** Returns a copy that calls adjusted p-values up to this significant. The default is 0.05. */
  public FeatureTest withAlpha(double alpha) {
    require(alpha > 0 && alpha < 1, "`alpha` must be above 0 and below 1, such as 0.05", alpha);
    FeatureTest copy = new FeatureTest(this);
    copy.alpha = alpha;
    return copy;
  }

  /** Returns a copy with this adjustment. The default is {@link Adjustment#HIERARCHICAL}. */
  public FeatureTest withAdjustment(Adjustment adjustment) {
    FeatureTest copy = new FeatureTest(this);
    copy.adjustment = Objects.requireNonNull(adjustment, "adjustment");
    return copy;
  }

  /**
   * Returns a copy that adds the column false_at_most: how many of the features whose p-value is no
   * larger than a row's can be null. It holds for all rows at once, at the level of the intervals.
   */
  public FeatureTest withFalseBound(boolean falseBound) {
    FeatureTest copy = new FeatureTest(this);
    copy.falseBound = falseBound;
    return copy;
  }

  /** Returns a copy with this transform. The default is {@link Transform#NONE}. */
  public FeatureTest withTransform(Transform transform) {
    FeatureTest copy = new FeatureTest(this);
    copy.transform = Objects.requireNonNull(transform, "transform");
    return copy;
  }

  /** Returns a copy with these weights, which only {@link Method#PAPER} can change. */
  public FeatureTest withWeights(Weights weights) {
    FeatureTest copy = new FeatureTest(this);
    copy.weights = Objects.requireNonNull(weights, "weights");
    return copy;
  }

  /**
   * Returns a copy with this many bootstrap draws, at most 10 million. {@link Method#PAPER} takes
   * 300 by default; {@link Adjustment#STEP_DOWN} and {@link #withFalseBound} take 1,000.
   */
  public FeatureTest withDraws(int draws) {
    require(
        draws >= 1 && draws <= Limits.MAX_DRAWS,
        "`draws` must be from 1 to " + Messages.count(Limits.MAX_DRAWS),
        draws);
    FeatureTest copy = new FeatureTest(this);
    copy.draws = draws;
    return copy;
  }

  /** Returns a copy with this seed for the draws. The default is 1. */
  public FeatureTest withSeed(long seed) {
    FeatureTest copy = new FeatureTest(this);
    copy.seed = seed;
    return copy;
  }

  /**
   * Returns a copy whose result also describes each group, in the columns from "median_x" to
   * "log2_fold". Get them with {@link TestResult#column}.
   */
  public FeatureTest withSummaries(boolean summaries) {
    FeatureTest copy = new FeatureTest(this);
    copy.summaries = summaries;
    return copy;
  }

  /**
   * Returns a copy that takes missing values to lie under a detection limit. They then tie below
   * all of a feature's other values, and stand at the lowest of those in the estimate.
   */
  public FeatureTest withBelowLimit(boolean belowLimit) {
    FeatureTest copy = new FeatureTest(this);
    copy.belowLimit = belowLimit;
    return copy;
  }

  /** Returns a copy that uses at most this many threads. The default is one for each core. */
  public FeatureTest withThreads(int threads) {
    require(threads >= 1, "`threads` must be at least 1", threads);
    FeatureTest copy = new FeatureTest(this);
    copy.threads = threads;
    return copy;
  }

  /** Returns the method. */
  public Method method() {
    return method;
  }

  /** Returns the alternative. */
  public Alternative alternative() {
    return alternative;
  }

  /** Returns the shift under the null. */
  public double nullValue() {
    return nullValue;
  }

  /** Returns how far from the null value a shift must lie to count. */
  public double minShift() {
    return minShift;
  }

  /** Returns the level of the intervals. */
  public double confLevel() {
    return confLevel;
  }

  /** Returns the largest adjusted p-value that is significant. */
  public double alpha() {
    return alpha;
  }

  /** Returns the adjustment. */
  public Adjustment adjustment() {
    return adjustment;
  }

  /** Returns whether false discoveries are bounded. */
  public boolean falseBound() {
    return falseBound;
  }

  /** Returns the transform. */
  public Transform transform() {
    return transform;
  }

  /** Returns the bootstrap weights. */
  public Weights weights() {
    return weights;
  }

  /** Returns the number of draws, or nothing if it is left to the method. */
  public OptionalInt draws() {
    return draws == 0 ? OptionalInt.empty() : OptionalInt.of(draws);
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns whether missing values lie under a detection limit. */
  public boolean belowLimit() {
    return belowLimit;
  }

  /** Returns whether the result describes each group. */
  public boolean summaries() {
    return summaries;
  }

  /** Returns the most threads that a test will use. */
  public int threads() {
    return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
  }

  private static void require(boolean holds, String rule, double value) {
    if (!holds) {
      throw new InvalidInputException(rule + ", but it is " + Messages.number(value) + ".");
    }
  }
}
