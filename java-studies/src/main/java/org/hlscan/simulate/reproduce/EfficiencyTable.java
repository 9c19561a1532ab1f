package org.hlscan.simulate.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.hlscan.HodgesLehmann;
import org.hlscan.simulate.Student;
import org.hlscan.simulate.calibrate.Measure;
import org.hlscan.simulate.calibrate.MeasureTable;
import org.hlscan.simulate.calibrate.Trials;
import org.hlscan.support.Messages;

/** Table 1: the variance of the sample median over that of the Hodges-Lehmann estimate. */
final class EfficiencyTable {
  private static final double[] DEGREES = {1, 2, 4, 8, 16, Double.POSITIVE_INFINITY};
  private static final int SAMPLES = 1001;

  /** One run's squared errors. */
  private record Squares(double median, double hodgesLehmann) {}

  private EfficiencyTable() {}

  static MeasureTable run(Trials trials) {
    int runs = trials.size(10_000, 200);
    MeasureTable table =
        new MeasureTable(
            "Table 1. Efficiency of the Hodges-Lehmann estimate against the median, on t noise: by"
                + " integration, and from "
                + Messages.count(runs)
                + " samples of "
                + Messages.count(SAMPLES)
                + " (with its Monte Carlo error).",
            "Degrees of freedom",
            "Integrated",
            "Simulated",
            "Paper");
    for (int i = 0; i < DEGREES.length; i++) {
      double degrees = DEGREES[i];
      String name = Messages.number(degrees);
      table.add(
          List.of(
              name,
              String.format(Locale.ROOT, "%.4f", integrated(degrees)),
              ratio(trials.repeat("Efficiency, t(" + name + ")", runs, r -> once(degrees, r)))
                  .format(3),
              String.format(Locale.ROOT, "%.2f", Published.EFFICIENCY[i])));
    }
    return table;
  }

  /** Returns 3 U'(0)^2 / (4 f(0)^2), where U'(0) is twice the integral of f^2. */
  static double integrated(double degrees) {
    DoubleUnaryOperator density =
        Double.isInfinite(degrees)
            ? new NormalDistribution()::density
            : new TDistribution(degrees)::density;
    // x = tan(u) brings the whole line into a finite range.
    double integral =
        new IterativeLegendreGaussIntegrator(16, 1e-10, 1e-12)
            .integrate(
                100_000,
                u -> Math.pow(density.applyAsDouble(Math.tan(u)) / Math.cos(u), 2),
                -Math.PI / 2,
                Math.PI / 2);
    return 3 * Math.pow(integral / density.applyAsDouble(0), 2);
  }

  private static Squares once(double degrees, SplittableRandom random) {
    double[] values = new double[SAMPLES];
    Arrays.setAll(values, unused -> Student.draw(random, degrees));
    double median = new Median().evaluate(values);
    double estimate = HodgesLehmann.of(Trials.OPTIONS).estimate(values);
    return new Squares(median * median, estimate * estimate);
  }

  /** Returns the ratio of the two means, with its error by the delta method. */
  private static Measure ratio(List<Squares> runs) {
    double denominator = Measure.mean(runs, Squares::hodgesLehmann).value();
    double ratio = Measure.mean(runs, Squares::median).value() / denominator;
    Measure residual = Measure.mean(runs, run -> run.median() - ratio * run.hodgesLehmann());
    return new Measure(ratio, residual.error() / denominator);
  }
}
