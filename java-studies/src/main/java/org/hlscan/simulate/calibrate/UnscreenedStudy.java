package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.TestResult.Row;
import org.hlscan.support.Messages;

/** Null rates with every feature tested: a check that needs no trust in screening or weights. */
final class UnscreenedStudy implements CalibrationStudy {
  private static final int FEATURES_PER_RUN = 2_000;

  /** A test that never rejects keeps its level too. On continuous data it should use most of it. */
  private static final double LEAST_RATIO = 0.8;

  @Override
  public String name() {
    return "nulls";
  }

  @Override
  public String description() {
    return "The bootstrap's error rates at 50 against 50, with no screening";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    int runs = trials.size(200, 2);
    long features = (long) runs * FEATURES_PER_RUN;
    MeasureTable table =
        new MeasureTable(
            "Actual over nominal rate among "
                + Messages.count(features)
                + " null features. Bounds: at most 1, and for t3 at least 0.8 at 0.05.",
            "Noise",
            "Sizes",
            "0.05",
            "1e-3",
            "1e-4");
    for (Noise noise : List.of(Noise.T3, Noise.poisson(0.3))) {
      Setting setting = Setting.of(noise, 50, 50);
      List<double[]> pValues = trials.repeat(setting.label(), runs, random -> run(setting, random));
      List<String> cells = new ArrayList<>(List.of(setting.name(), setting.sizes()));
      List<BoundCheck> verdicts = new ArrayList<>();
      for (int k = 0; k < NullRates.LEVELS.length; k++) {
        double level = NullRates.LEVELS[k];
        long events =
            pValues.stream().flatMapToDouble(Arrays::stream).filter(p -> p <= level).count();
        Measure ratio = Measure.share(events, features).over(level);
        cells.add(ratio.format(2));
        verdicts.add(ratio.atMost(1, RateTables.LEVEL_NAMES.get(k)));
        if (k == 0 && noise.equals(Noise.T3)) {
          verdicts.add(ratio.atLeast(LEAST_RATIO, "too low at 0.05"));
        }
      }
      table.add(cells, verdicts.toArray(BoundCheck[]::new));
    }
    return List.of(table);
  }

  private static double[] run(Setting setting, SplittableRandom random) {
    Features features = Features.inRows(setting.draw(FEATURES_PER_RUN, random));
    return Trials.OPTIONS
        .withMethod(Method.BOOTSTRAP)
        .test(features, setting.design())
        .rows()
        .stream()
        .mapToDouble(Row::pValue)
        .toArray();
  }
}
