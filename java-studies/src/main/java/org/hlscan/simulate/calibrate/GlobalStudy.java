package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.LOGNORMAL;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hlscan.Features;
import org.hlscan.GlobalTest;
import org.hlscan.Method;
import org.hlscan.support.Messages;

/** The size and power of the global test, on features of very unequal scale. */
final class GlobalStudy implements CalibrationStudy {
  private static final double LEVEL = 0.05;
  private static final int NULL_FEATURES = 100;

  private static final List<Setting> NULLS =
      List.of(
          Setting.of(NORMAL, 3, 3),
          Setting.of(NORMAL, 5, 5),
          Setting.of(NORMAL, 5, 50),
          Setting.of(NORMAL, 10, 10),
          Setting.of(CAUCHY, 10, 10),
          Setting.of(LOGNORMAL, 20, 20),
          Setting.of(NORMAL, 50, 50),
          Setting.oneSample(NORMAL, 6),
          Setting.oneSample(NORMAL, 10),
          Setting.oneSample(NORMAL, 20),
          Setting.oneSample(NORMAL, 50));

  private static final Noise UNIFORM = new Noise("uniform", random -> random.nextDouble(-1, 1));

  private static final Noise ARCSINE =
      new Noise("arcsine", random -> Math.cos(Math.PI * random.nextDouble()));

  private static final List<Setting> UNEQUAL =
      List.of(
          wider(UNIFORM, 8, 8),
          wider(UNIFORM, 10, 10),
          wider(UNIFORM, 20, 20),
          wider(UNIFORM, 100, 100),
          wider(UNIFORM, 5, 50),
          wider(UNIFORM, 10, 50),
          wider(UNIFORM, 20, 60),
          wider(UNIFORM, 60, 20),
          wider(ARCSINE, 30, 30));

  private static Setting wider(Noise noise, int sizeX, int sizeY) {
    return Setting.of(noise, sizeX, sizeY)
        .withX(noise.affine(3, 0))
        .named(noise.name() + ", first 3x as wide");
  }

  @Override
  public String name() {
    return "global";
  }

  @Override
  public String description() {
    return "Size and power of the global test";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    return List.of(sizes(trials), powers(trials), faintShifts(trials));
  }

  private static MeasureTable sizes(Trials trials) {
    int runs = trials.size(1000, 10);
    MeasureTable table =
        new MeasureTable(
            "Size of the default global test at a nominal 0.05, from "
                + Messages.count(runs)
                + " runs of "
                + NULL_FEATURES
                + " features whose scales run from 0.01 to 100. Bound: 0.075.",
            "Noise",
            "Sizes",
            "Size");
    for (Setting setting : Stream.concat(NULLS.stream(), UNEQUAL.stream()).toList()) {
      Measure size = size(trials, setting, runs);
      table.add(
          List.of(setting.name(), setting.sizes(), size.format(3)), size.atMost(0.075, "size"));
    }
    return table;
  }

  private static Measure size(Trials trials, Setting setting, int runs) {
    return rejections(
        trials,
        setting,
        Method.AUTO,
        runs,
        random -> rescale(setting.draw(NULL_FEATURES, random), random));
  }

  private static MeasureTable powers(Trials trials) {
    int runs = trials.size(100, 3);
    MeasureTable table =
        new MeasureTable(
            "Power of the global test at 0.05, from "
                + runs
                + " runs. Bound for the default: at least 0.9.",
            "Features",
            "Sizes",
            "auto",
            "paper",
            "mean");
    Setting normal = Setting.of(NORMAL, 20, 20).named("5 of 500 shifted by 6 standard errors");
    Setting shifted = normal.withX(NORMAL.affine(1, 6 * Math.sqrt(2.0 / 20)));
    addPower(table, trials, normal, runs, r -> rescale(mixed(shifted, 5, normal, 500, r), r));
    Setting counts = Setting.of(poisson(0.1), 50, 50).named("10 of 40 Poisson(0.6), not (0.1)");
    addPower(
        table, trials, counts, runs, r -> mixed(counts.withX(poisson(0.6)), 10, counts, 40, r));
    return table;
  }

  /** Power near a half shows a change best, and correlated features show what the draws gain. */
  private static MeasureTable faintShifts(Trials trials) {
    int runs = trials.size(400, 3);
    MeasureTable table =
        new MeasureTable(
            "The default global test of 100 normal features, from "
                + runs
                + " runs: its size, and its power when one is shifted by 4 standard errors.",
            "Correlation",
            "Sizes",
            "Size",
            "Power");
    for (double correlation : new double[] {0, 0.8}) {
      for (int[] sizes : new int[][] {{10, 10}, {20, 20}, {50, 50}, {5, 50}}) {
        Setting setting = Setting.of(NORMAL, sizes[0], sizes[1]).named("faint " + correlation);
        List<String> cells =
            new ArrayList<>(List.of(Messages.number(correlation), setting.sizes()));
        for (double shift : new double[] {0, 4 * Math.sqrt(1.0 / sizes[0] + 1.0 / sizes[1])}) {
          Function<SplittableRandom, double[][]> data =
              random -> {
                double[][] rows = correlated(setting, correlation, random);
                Arrays.setAll(rows[0], i -> rows[0][i] + (i < sizes[0] ? shift : 0));
                return rows;
              };
          cells.add(rejections(trials, setting, Method.AUTO, runs, data).format(3));
        }
        table.add(cells);
      }
    }
    return table;
  }

  private static double[][] correlated(
      Setting setting, double correlation, SplittableRandom random) {
    double[] common = setting.draw(1, random)[0];
    double[][] rows = setting.draw(NULL_FEATURES, random);
    for (double[] row : rows) {
      Arrays.setAll(
          row, i -> Math.sqrt(correlation) * common[i] + Math.sqrt(1 - correlation) * row[i]);
    }
    return rows;
  }

  private static void addPower(
      MeasureTable table,
      Trials trials,
      Setting setting,
      int runs,
      Function<SplittableRandom, double[][]> data) {
    Measure power = rejections(trials, setting, Method.AUTO, runs, data);
    List<String> cells = new ArrayList<>(List.of(setting.name(), setting.sizes(), power.format(2)));
    for (Method method : List.of(Method.PAPER, Method.MEAN)) {
      cells.add(rejections(trials, setting, method, runs, data).format(2));
    }
    table.add(cells, power.atLeast(0.9, "power"));
  }

  private static Measure rejections(
      Trials trials,
      Setting setting,
      Method method,
      int runs,
      Function<SplittableRandom, double[][]> data) {
    List<Double> pValues =
        trials.repeat(
            setting.label(),
            runs,
            random ->
                GlobalTest.of(Trials.OPTIONS.withMethod(method).withSeed(random.nextLong()))
                    .test(Features.inRows(data.apply(random)), setting.design())
                    .pValue());
    return Measure.share(pValues, p -> p <= LEVEL);
  }

  private static double[][] mixed(
      Setting changed, int signals, Setting nulls, int features, SplittableRandom random) {
    double[][] rows = nulls.draw(features, random);
    System.arraycopy(changed.draw(signals, random), 0, rows, 0, signals);
    return rows;
  }

  /** Gives each feature its own unit, spread evenly on the log scale over four decades. */
  private static double[][] rescale(double[][] rows, SplittableRandom random) {
    for (double[] row : rows) {
      double scale = Math.pow(10, random.nextDouble(-2, 2));
      for (int sample = 0; sample < row.length; sample++) {
        row[sample] *= scale;
      }
    }
    return rows;
  }
}
