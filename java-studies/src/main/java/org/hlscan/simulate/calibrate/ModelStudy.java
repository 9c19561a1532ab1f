package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Assay.OUTLIERS;
import static org.hlscan.simulate.calibrate.Experiment.batches;
import static org.hlscan.simulate.calibrate.Experiment.factorial;
import static org.hlscan.simulate.calibrate.Experiment.groups;
import static org.hlscan.simulate.calibrate.Experiment.lopsided;
import static org.hlscan.simulate.calibrate.Experiment.pairs;
import static org.hlscan.simulate.calibrate.Experiment.slope;
import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.LOGNORMAL;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hlscan.TestResult.Row;
import org.hlscan.support.Messages;

/** The false discovery rate, power, level and coverage of the test of a model's terms. */
final class ModelStudy implements CalibrationStudy {
  private static final Experiment FANNED =
      slope(40).withSpread("spread grows", (f, i) -> 0.3 + 2.0 * i * i / (39 * 39));
  private static final Experiment WIDE_CELL =
      factorial(5, 10, 10, 15).withSpread("first cell 3x as wide", (f, i) -> i < 5 ? 3 : 1);
  private static final Experiment WIDE_GROUP =
      groups(5, 10, 10, 15).withSpread("first 3x as wide", (f, i) -> i < 5 ? 3 : 1);

  private static final Experiment WIDE_FEW =
      lopsided(4, 16).withSpread("the 4 3x as wide", (f, i) -> i < 4 ? 3 : 1);
  private static final Experiment SOME_WIDE_FEW =
      lopsided(4, 16)
          .withSpread("so in a fifth of features", (f, i) -> i < 4 && f % 5 == 0 ? 3 : 1);
  private static final Experiment SOME_WIDE_THREE =
      groups(3, 3, 3)
          .withSpread(
              "first 3x as wide in a fifth of features", (f, i) -> i < 3 && f % 5 == 0 ? 3 : 1);

  private record Shifted(Experiment experiment, double shift, double bound) {}

  private static final List<Shifted> SHIFTED =
      List.of(
          new Shifted(batches(8), 3.7, 0.06),
          new Shifted(factorial(3, 3, 3, 3), 5.5, 0.06),
          new Shifted(groups(3, 3, 3), 4, 0.06),
          new Shifted(slope(40), 2.9, 0.06),
          new Shifted(pairs(15), 1.7, 0.06),
          new Shifted(FANNED, 4, 0.06),
          new Shifted(WIDE_CELL, 7, 0.06),
          new Shifted(WIDE_GROUP, 3, 0.08),
          new Shifted(WIDE_FEW, 7, 0.06),
          new Shifted(SOME_WIDE_FEW, 5, 0.06),
          new Shifted(SOME_WIDE_THREE, 5, 0.06));

  /**
   * A setting with no effect to find.
   *
   * @param zeros the share of values that are cut off at 0, wherever the nuisance has put them
   */
  private record Null(Experiment experiment, Noise noise, double zeros) {}

  private static final List<Null> NULLS =
      List.of(
          new Null(batches(8), NORMAL, 0),
          new Null(batches(8), CAUCHY, 0),
          new Null(factorial(3, 3, 3, 3), NORMAL, 0),
          new Null(factorial(3, 3, 3, 3), LOGNORMAL, 0),
          new Null(factorial(3, 3, 3, 3), CAUCHY, 0),
          new Null(pairs(4), NORMAL, 0),
          new Null(pairs(15), CAUCHY, 0),
          new Null(slope(40), NORMAL, 0),
          new Null(slope(40), LOGNORMAL, 0),
          new Null(slope(40), CAUCHY, 0),
          new Null(FANNED, NORMAL, 0),
          new Null(WIDE_CELL, NORMAL, 0),
          new Null(WIDE_GROUP, NORMAL, 0),
          new Null(WIDE_FEW, NORMAL, 0),
          new Null(SOME_WIDE_FEW, NORMAL, 0),
          new Null(SOME_WIDE_THREE, NORMAL, 0),
          new Null(lopsided(5, 35), LOGNORMAL, 0),
          new Null(batches(12), LOGNORMAL, 0.7),
          new Null(batches(60), LOGNORMAL, 0.5),
          new Null(batches(60), LOGNORMAL, 0.85),
          new Null(slope(60), LOGNORMAL, 0.85),
          new Null(groups(6, 24, 30), LOGNORMAL, 0.85));

  /** The standard deviation of a nuisance effect, in those of the noise. */
  private static final double LARGE = 5;

  @Override
  public String name() {
    return "model";
  }

  @Override
  public String description() {
    return "Slopes, interactions and several groups, by hlscan model";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    return List.of(discoveries(trials), levels(trials), margins(trials));
  }

  private static MeasureTable discoveries(Trials trials) {
    int runs = trials.size(3, 2);
    int features = trials.size(5000, 300);
    MeasureTable table =
        new MeasureTable(
            ("False discovery rate and power at a nominal 0.05, from %d runs of %s features, a"
                    + " tenth of them changed. Outliers are 5%% of values, ten times as wide. Bound:"
                    + " 0.06, or 0.08 for four groups of unequal spread.")
                .formatted(runs, Messages.count(features)),
            "Design",
            "Samples",
            "Effect",
            "FDR, normal",
            "Power",
            "FDR, outliers",
            "Power");
    for (Shifted setting : trials.quick() ? SHIFTED.subList(0, 2) : SHIFTED) {
      Experiment experiment = setting.experiment();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  experiment.name(),
                  Messages.count(experiment.samples()),
                  Messages.number(setting.shift())));
      List<BoundCheck> checks = new ArrayList<>();
      for (Noise noise : List.of(NORMAL, OUTLIERS)) {
        List<Discoveries> found =
            trials.repeat(
                experiment.name() + ", " + noise.name(),
                runs,
                random -> {
                  double[][] rows =
                      experiment.draw(noise, features, features / 10, setting.shift(), 1, random);
                  return Discoveries.of(experiment.test(rows, random.nextLong()), features / 10);
                });
        Measure rate = Measure.mean(found, Discoveries::falseShare);
        cells.add(rate.format(3));
        cells.add(Measure.mean(found, Discoveries::power).format(2));
        checks.add(rate.atMost(setting.bound(), "FDR, " + noise.name()));
      }
      table.add(cells, checks.toArray(BoundCheck[]::new));
    }
    return table;
  }

  private static MeasureTable levels(Trials trials) {
    int runs = trials.size(2, 1);
    int features = trials.size(20_000, 1000);
    MeasureTable table =
        new MeasureTable(
            ("Rejections as multiples of the nominal rate, and the coverage of 95%% intervals, in"
                    + " %s null features. Any other term has a large effect. Bounds: 1.2 at 0.05, 1.5"
                    + " at 0.001, and a coverage of 0.94.")
                .formatted(Messages.count((long) runs * features)),
            "Design",
            "Samples",
            "Noise",
            "At 0.05",
            "At 0.001",
            "Coverage");
    for (Null setting :
        trials.quick() ? List.of(NULLS.get(1), NULLS.get(NULLS.size() - 1)) : NULLS) {
      Experiment experiment = setting.experiment();
      String noise =
          setting.zeros() == 0
              ? setting.noise().name()
              : Math.round(100 * setting.zeros()) + "% zeros";
      List<Row> rows =
          trials
              .repeat(
                  experiment.name() + experiment.samples() + noise,
                  runs,
                  random ->
                      experiment.test(draw(setting, features, random), random.nextLong()).rows())
              .stream()
              .flatMap(List::stream)
              .filter(row -> row.status().isTested())
              .toList();
      Measure usual = Measure.share(rows, row -> row.pValue() <= 0.05).over(0.05);
      Measure far = Measure.share(rows, row -> row.pValue() <= 1e-3).over(1e-3);
      List<BoundCheck> checks =
          new ArrayList<>(List.of(usual.atMost(1.2, "0.05"), far.atMost(1.5, "0.001")));
      List<Row> estimated = rows.stream().filter(row -> !Double.isNaN(row.estimate())).toList();
      Measure coverage = Measure.share(estimated, row -> row.confLow() <= 0 && row.confHigh() >= 0);
      if (!estimated.isEmpty()) {
        checks.add(coverage.atLeast(0.94, "coverage"));
      }
      table.add(
          List.of(
              experiment.name(),
              Messages.count(experiment.samples()),
              noise,
              usual.format(2),
              far.format(2),
              estimated.isEmpty() ? "no estimate" : coverage.format(3)),
          checks.toArray(BoundCheck[]::new));
    }
    return table;
  }

  private static MeasureTable margins(Trials trials) {
    int runs = trials.size(2, 1);
    int features = trials.size(5000, 100);
    MeasureTable table =
        new MeasureTable(
            ("Rejections at a nominal 0.05, in %s features whose effect is exactly `min_shift`."
                    + " Bounds: 0.03 and 0.055.")
                .formatted(Messages.count((long) runs * features)),
            "Design",
            "Samples",
            "Noise",
            "min_shift",
            "Rejected");
    List<Null> settings =
        List.of(
            new Null(batches(8), NORMAL, 0),
            new Null(factorial(3, 3, 3, 3), OUTLIERS, 0),
            new Null(slope(40), CAUCHY, 0),
            new Null(WIDE_FEW, NORMAL, 0));
    for (Null setting : trials.quick() ? settings.subList(0, 1) : settings) {
      Experiment experiment = setting.experiment();
      for (double margin : trials.quick() ? new double[] {3} : new double[] {0.5, 3}) {
        List<Row> rows =
            trials
                .repeat(
                    experiment.name() + ", margin " + margin,
                    runs,
                    random -> atMargin(setting, features, margin, random))
                .stream()
                .flatMap(List::stream)
                .toList();
        Measure rate = Measure.share(rows, row -> row.pValue() <= 0.05);
        table.add(
            List.of(
                experiment.name(),
                Messages.count(experiment.samples()),
                setting.noise().name(),
                Messages.number(margin),
                rate.format(3)),
            rate.atLeast(0.03, "level"),
            rate.atMost(0.055, "level"));
      }
    }
    return table;
  }

  private static List<Row> atMargin(
      Null setting, int features, double margin, SplittableRandom random) {
    Experiment experiment = setting.experiment();
    double[][] rows = draw(setting, features, random);
    for (double[] row : rows) {
      double shift = random.nextBoolean() ? margin : -margin;
      Arrays.setAll(row, i -> row[i] + shift * experiment.effect().applyAsDouble(i));
    }
    return experiment
        .test(rows, Trials.OPTIONS.withSeed(random.nextLong()).withMinShift(margin))
        .rows();
  }

  private static double[][] draw(Null setting, int features, SplittableRandom random) {
    double[][] rows = setting.experiment().draw(setting.noise(), features, 0, 0, LARGE, random);
    for (double[] row : setting.zeros() == 0 ? new double[0][] : rows) {
      double cut = Arrays.stream(row).sorted().toArray()[(int) (setting.zeros() * row.length) - 1];
      Arrays.setAll(row, i -> Math.max(0, row[i] - cut));
    }
    return rows;
  }
}
