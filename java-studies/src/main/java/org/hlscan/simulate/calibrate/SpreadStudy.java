package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.LOGNORMAL;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.T3;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.hlscan.kernel.Normal;

/**
 * Error rates when the true shift is 0 but the groups differ in spread, or one sample is skewed.
 */
final class SpreadStudy implements CalibrationStudy {
  private static final int SPREAD = 3;

  @Override
  public String name() {
    return "spread";
  }

  @Override
  public String description() {
    return "The bootstrap's error rates under unequal spread or skew";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    RateTables tables =
        new RateTables(
            "The first group has three times the spread, and the median of X - Y is 0; a single"
                + " sample has a pseudo-median of 0. Bounds, from 20 a group: 1.2 at 0.05, and 1.5"
                + " further out.",
            trials);
    Noise wideLognormal = LOGNORMAL.affine(SPREAD, -lognormalDifference());
    List<Setting> covered =
        List.of(
            wider(NORMAL, 20, 20),
            wider(CAUCHY, 20, 20),
            Setting.of(LOGNORMAL, 20, 20).withX(wideLognormal),
            wider(T3, 50, 50),
            wider(NORMAL, 20, 40),
            wider(NORMAL, 20, 100),
            Setting.of(LOGNORMAL, 20, 100).withX(wideLognormal),
            wider(T3, 30, 100),
            wider(NORMAL, 100, 20));
    for (Setting setting : covered) {
      NullRates rates = NullRates.measure(setting, trials);
      tables.add(rates, RateTables.judge(rates, 1.2, 1.5, 1.5));
    }
    List<Setting> outside =
        List.of(
            wider(NORMAL, 10, 10),
            wider(NORMAL, 11, 27),
            wider(NORMAL, 5, 50),
            Setting.oneSample(LOGNORMAL.affine(1, -lognormalPseudoMedian()), 50));
    for (Setting setting : outside) {
      tables.add(NullRates.measure(setting, trials), List.of());
    }
    return tables.tables();
  }

  /** Symmetric noise needs no shift to keep the median difference at 0. */
  private static Setting wider(Noise noise, int nX, int nY) {
    return Setting.of(noise, nX, nY).withX(noise.affine(SPREAD, 0));
  }

  /** Returns the median of 3 X - Y for independent lognormals. */
  static double lognormalDifference() {
    return lognormalMedian((t, y) -> (t + y) / SPREAD);
  }

  /** Returns the median of (X + Y) / 2 for independent lognormals. */
  static double lognormalPseudoMedian() {
    return lognormalMedian((t, y) -> 2 * t - y);
  }

  /** Solves P(X &le; limit(t, Y)) = 1/2 for t, with the trapezoid rule over log Y. */
  private static double lognormalMedian(DoubleBinaryOperator limit) {
    double step = 1e-3;
    return new BrentSolver(1e-10)
        .solve(
            100,
            t -> {
              double sum = 0;
              for (int i = -8000; i <= 8000; i++) {
                double z = i * step;
                double x = limit.applyAsDouble(t, Math.exp(z));
                sum += x > 0 ? Math.exp(-z * z / 2) * Normal.tail(-Math.log(x)) : 0;
              }
              return sum * step / Math.sqrt(2 * Math.PI) - 0.5;
            },
            0.1,
            10);
  }
}
