package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.TestResult.Row;
import org.hlscan.support.Messages;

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

  /** The methods that test each feature by itself, as they must if features are to be skipped. */
  private static final List<Method> METHODS =
      List.of(Method.BOOTSTRAP, Method.PAPER, Method.RANK, Method.MEAN);

  private final Setting setting;
  private final Map<Method, Sums> sums = new EnumMap<>(Method.class);
  private long features;

  private NullRates(Setting setting) {
    this.setting = setting;
    for (Method method : METHODS) {
      sums.put(method, new Sums());
    }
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
    for (Method method : METHODS) {
      List<Row> rows =
          Trials.OPTIONS.withMethod(method).withSeed(seed).test(table, setting.design()).rows();
      for (int i = 0; i < weight.length; i++) {
        rates.sums.get(method).count(rows.get(i), weight[i]);
      }
    }
    return rates;
  }

  private void add(NullRates other) {
    features += other.features;
    sums.forEach((method, own) -> own.add(other.sums.get(method)));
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
  private Measure rate(Method method, int k) {
    Sums own = sums.get(method);
    return new Measure(own.weights[k] / features, Math.sqrt(own.squares[k]) / features);
  }

  /**
   * The weights of one method's errors at each level and then in its intervals, and their squares.
   */
  private static final class Sums {
    final double[] weights = new double[MISSES + 1];
    final double[] squares = new double[MISSES + 1];

    void count(Row row, double weight) {
      for (int k = 0; k <= MISSES; k++) {
        if (k == MISSES ? row.confLow() > 0 || row.confHigh() < 0 : row.pValue() <= LEVELS[k]) {
          weights[k] += weight;
          squares[k] += weight * weight;
        }
      }
    }

    void add(Sums other) {
      for (int k = 0; k <= MISSES; k++) {
        weights[k] += other.weights[k];
        squares[k] += other.squares[k];
      }
    }
  }
}
