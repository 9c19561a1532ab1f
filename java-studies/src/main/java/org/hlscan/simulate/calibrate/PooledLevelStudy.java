package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Assay.OUTLIERS;
import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.LOGNORMAL;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.T3;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hlscan.TestResult;
import org.hlscan.support.Messages;

/**
 * How often the plain call in small groups rejects true nulls, and how often its intervals cover.
 */
final class PooledLevelStudy implements CalibrationStudy {
  private static final double[] LEVELS = {0.05, 1e-3, 1e-4};
  private static final double[] BOUNDS = {1.2, 1.3, 1.3};
  private static final String WIDER = "3x as wide";

  private static List<Assay> assays() {
    return List.of(
        Assay.of(NORMAL, 3, 3, 0),
        Assay.of(NORMAL, 3, 3, 0).firstWider(3, WIDER),
        Assay.of(LOGNORMAL, 3, 3, 0),
        Assay.of(LOGNORMAL, 3, 3, 0).firstWider(3, WIDER),
        Assay.of(OUTLIERS, 5, 5, 0),
        Assay.of(CAUCHY, 6, 6, 0),
        Assay.of(NORMAL, 10, 10, 0),
        Assay.of(LOGNORMAL, 10, 10, 0).firstWider(3, WIDER),
        Assay.of(NORMAL, 5, 30, 0).firstWider(3, WIDER),
        Assay.of(T3, 5, 30, 0).firstWider(3, WIDER),
        Assay.of(LOGNORMAL, 5, 30, 0).firstWider(3, WIDER),
        Assay.of(LOGNORMAL, 5, 30, 0).firstWider(1.0 / 3, "a third as wide"),
        Assay.of(NORMAL, 2, 2, 0),
        Assay.of(NORMAL, 3, 3, 0).with("paired", Twists::paired),
        Assay.of(NORMAL, 3, 3, 0).with("a batch", Twists::batch),
        Assay.of(T3, 6, 6, 0).with("missing values", Twists::missing),
        Assay.of(NORMAL, 3, 3, 0).with("counts to 100,000", Twists::counts));
  }

  @Override
  public String name() {
    return "pooled-level";
  }

  @Override
  public String description() {
    return "Level and coverage of the plain call in small groups";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    int count = trials.size(8, 3);
    int features = trials.size(40_000, 500);
    MeasureTable table =
        new MeasureTable(
            "Rejections over the nominal rate, and coverage of 95% intervals, in "
                + count
                + " runs of "
                + Messages.count(features)
                + " null features of unlike levels and spreads. Bounds: 1.2, 1.3, 1.3 and 0.94.",
            "Noise",
            "Sizes",
            "at 0.05",
            "at 1e-3",
            "at 1e-4",
            "Coverage");
    List<Assay> all = assays();
    for (int i = 0; i < all.size(); i += trials.size(1, 4)) {
      Assay assay = all.get(i).sized(features, 0);
      Setting setting = assay.setting();
      List<double[]> runs = trials.repeat(setting.label(), count, random -> shares(assay, random));
      List<String> cells = new ArrayList<>(List.of(setting.name(), setting.sizes()));
      List<BoundCheck> checks = new ArrayList<>();
      for (int level = 0; level < LEVELS.length; level++) {
        Measure rate = rate(runs, level, LEVELS[level], features).over(LEVELS[level]);
        cells.add(rate.format(2));
        checks.add(rate.atMost(BOUNDS[level], "level " + Messages.number(LEVELS[level])));
      }
      Measure coverage = rate(runs, LEVELS.length, 0.95, features);
      cells.add(coverage.format(3));
      checks.add(coverage.atLeast(0.94, "coverage"));
      table.add(cells, checks.toArray(BoundCheck[]::new));
    }
    return List.of(table);
  }

  /** The features of a run share a pool, so the error is that between runs, or else binomial. */
  private static Measure rate(List<double[]> runs, int figure, double nominal, int features) {
    Measure mean = Measure.mean(runs, run -> run[figure]);
    double binomial = Math.sqrt(nominal * (1 - nominal) / features / runs.size());
    return new Measure(mean.value(), Math.max(mean.error(), binomial));
  }

  /** Returns the share of tested features rejected at each level, and then the share covered. */
  private static double[] shares(Assay assay, SplittableRandom random) {
    TestResult result = assay.draw(random).test(Trials.OPTIONS);
    double each = 1.0 / result.counts().get(0).tested();
    double[] shares = new double[LEVELS.length + 1];
    for (TestResult.Row row : result.rows()) {
      for (int level = 0; level < LEVELS.length; level++) {
        shares[level] += row.pValue() <= LEVELS[level] ? each : 0;
      }
      shares[LEVELS.length] += row.confLow() <= 0 && row.confHigh() >= 0 ? each : 0;
    }
    return shares;
  }
}
