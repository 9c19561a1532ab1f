package org.hlscan.simulate.calibrate;

import java.util.List;
import java.util.SplittableRandom;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.TestResult;
import org.hlscan.support.Messages;

/** What {@code below_limit} finds where low values go missing, and whether it holds the FDR. */
final class LimitStudy implements CalibrationStudy {
  private static final int EACH = 15;
  private static final double SHIFT = 4;

  private record Run(Discoveries flagged, Discoveries dropped, double coverage) {}

  @Override
  public String name() {
    return "limit";
  }

  @Override
  public String description() {
    return "FDR and power with values under a detection limit";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    int runs = trials.size(10, 2);
    int features = trials.size(1000, 200);
    MeasureTable table =
        new MeasureTable(
            ("%d runs of %s t3 features at %d v %d, whose levels lie 0 to 3 above the limit. A"
                    + " tenth fall by 4. Bounds for below_limit at 5%% FDR: FDR 0.05, power 0.8, and"
                    + " 0.95 of the intervals hold the true shift.")
                .formatted(runs, Messages.count(features), EACH, EACH),
            "Method",
            "FDR",
            "Power",
            "Coverage",
            "Dropped: power");
    for (Method method : List.of(Method.AUTO, Method.BOOTSTRAP)) {
      FeatureTest test = Trials.OPTIONS.withMethod(method);
      List<Run> results = trials.repeat("limit", runs, random -> run(test, features, random));
      Measure fdr = Measure.mean(results, run -> run.flagged.falseShare());
      Measure power = Measure.mean(results, run -> run.flagged.power());
      Measure coverage = Measure.mean(results, Run::coverage);
      table.add(
          List.of(
              method.toString(),
              fdr.format(3),
              power.format(2),
              coverage.format(3),
              Measure.mean(results, run -> run.dropped.power()).format(2)),
          fdr.atMost(0.05, "FDR"),
          power.atLeast(0.8, "power"),
          coverage.atLeast(0.95, "coverage"));
    }
    return List.of(table);
  }

  private static Run run(FeatureTest test, int features, SplittableRandom random) {
    int signals = features / 10;
    double[][] rows = new double[features][2 * EACH];
    for (int f = 0; f < features; f++) {
      double level = random.nextDouble(3);
      for (int i = 0; i < 2 * EACH; i++) {
        double value = level + Noise.T3.draw(random) - (f < signals && i < EACH ? SHIFT : 0);
        rows[f][i] = value < 0 ? Double.NaN : value;
      }
    }
    Design design = Design.twoSamples(EACH, EACH);
    TestResult flagged = test.withBelowLimit(true).test(Features.inRows(rows), design);
    int covered = 0;
    for (int f = 0; f < features; f++) {
      TestResult.Row row = flagged.rows().get(f);
      double truth = f < signals ? -SHIFT : 0;
      covered += row.confLow() <= truth && truth <= row.confHigh() ? 1 : 0;
    }
    return new Run(
        Discoveries.of(flagged, signals),
        Discoveries.of(test.test(Features.inRows(rows), design), signals),
        (double) covered / features);
  }
}
