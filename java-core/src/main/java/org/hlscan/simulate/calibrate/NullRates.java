package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.Messages;

/**
 * How often each method rejects a true null, and how often its interval misses.
 *
 * <p>A rate of 1e-4 takes a million features to measure, and nearly all of them are dull. So every
 * feature is drawn and screened; all that look extreme are tested, and of the others one in {@link
 * #THINNING}, which then counts that many times. The rates are unbiased however poor the screen is
 * (Horvitz and Thompson), and the standard errors allow for the weights.
 */
final class NullRates {
  static final double[] LEVELS = {0.05, 1e-3, 1e-4};

  private static final int THINNING = 50;
  private static final double EXTREME = 2.8;
  private static final int FEATURES_PER_RUN = 10_000;

  /** The interval's misses are tallied after the levels. */
  private static final int MISSES = LEVELS.length;

  private final Setting setting;
  private final double[][] weights = new double[Method.values().length][MISSES + 1];
  private final double[][] squaredWeights = new double[Method.values().length][MISSES + 1];
  private long features;

  private NullRates(Setting setting) {
    this.setting = setting;
  }

  static NullRates measure(Setting setting, Trials trials) {
    NullRates total = new NullRates(setting);
    trials
        .repeat(setting.label(), runs(trials), random -> run(setting, random))
        .forEach(total::add);
    return total;
  }

  /** Returns the words for how many features each setting gets. */
  static String effort(Trials trials) {
    return Messages.count((long) runs(trials) * FEATURES_PER_RUN) + " null features";
  }

  private static int runs(Trials trials) {
    return trials.size(100, 1);
  }

  private static NullRates run(Setting setting, SplittableRandom random) {
    List<double[]> chosen = new ArrayList<>();
    DoubleStream.Builder counts = DoubleStream.builder();
    for (int feature = 0; feature < FEATURES_PER_RUN; feature++) {
      double[] values = setting.draw(random);
      boolean extreme =
          Screen.meanT(values, setting.nX()) > EXTREME
              || Screen.rankZ(values, setting.nX()) > EXTREME;
      if (extreme || feature % THINNING == 0) {
        chosen.add(values);
        counts.add(extreme ? 1 : THINNING);
      }
    }
    NullRates rates = new NullRates(setting);
    rates.features = FEATURES_PER_RUN;
    Features table = Features.inRows(chosen.toArray(double[][]::new));
    double[] weight = counts.build().toArray();
    long seed = random.nextLong();
    for (Method method : Method.values()) {
      List<Row> rows =
          Trials.OPTIONS.withMethod(method).withSeed(seed).test(table, setting.design()).rows();
      for (int i = 0; i < weight.length; i++) {
        rates.count(method, rows.get(i), weight[i]);
      }
    }
    return rates;
  }

  @SuppressWarnings("EnumOrdinal") // The tallies are arrays by method.
  private void count(Method method, Row row, double weight) {
    for (int k = 0; k <= MISSES; k++) {
      if (k == MISSES ? row.confLow() > 0 || row.confHigh() < 0 : row.pValue() <= LEVELS[k]) {
        weights[method.ordinal()][k] += weight;
        squaredWeights[method.ordinal()][k] += weight * weight;
      }
    }
  }

  private void add(NullRates other) {
    features += other.features;
    for (int m = 0; m < weights.length; m++) {
      for (int k = 0; k <= MISSES; k++) {
        weights[m][k] += other.weights[m][k];
        squaredWeights[m][k] += other.squaredWeights[m][k];
      }
    }
  }

  Setting setting() {
    return setting;
  }

  /** Returns the actual over the nominal rate at {@code LEVELS[level]}. */
  Measure ratio(Method method, int level) {
    return rate(method, level).over(LEVELS[level]);
  }

  /** Returns the share of 95% intervals that hold the true shift of 0. */
  Measure coverage(Method method) {
    Measure misses = rate(method, MISSES);
    return new Measure(1 - misses.value(), misses.error());
  }

  /** The variance leaves out a factor of about 1 - rate, so it errs on the large side. */
  @SuppressWarnings("EnumOrdinal") // The tallies are arrays by method.
  private Measure rate(Method method, int k) {
    return new Measure(
        weights[method.ordinal()][k] / features,
        Math.sqrt(squaredWeights[method.ordinal()][k]) / features);
  }
}
