package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.T3;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.support.Messages;

/** The error rates and power of the step-down test and of the bound, on correlated features. */
final class JointStudy implements CalibrationStudy {
  private static final int FEATURES = 100;
  private static final int SIGNALS = 10;

  /**
   * One kind of data.
   *
   * @param sizeY 0 for pairs
   * @param spread how many times as wide x is
   * @param shift in standard errors at a scale of 1
   */
  private record Case(
      Noise noise, int sizeX, int sizeY, double spread, double correlation, double shift) {
    List<String> cells() {
      return List.of(
          noise.name() + (spread == 1 ? "" : ", x " + Messages.number(spread) + " times as wide"),
          sizeY == 0 ? sizeX + " pairs" : sizeX + " v " + sizeY,
          Messages.number(correlation));
    }

    JointRun run(SplittableRandom random) {
      double[][] rows = noise.correlated(FEATURES, sizeX + sizeY, correlation, random);
      double error = Math.sqrt(spread * spread / sizeX + (sizeY == 0 ? 0 : 1.0 / sizeY));
      for (int feature = 0; feature < FEATURES; feature++) {
        double scale = Assay.scale(random);
        for (int i = 0; i < sizeX + sizeY; i++) {
          double value = rows[feature][i];
          rows[feature][i] =
              scale
                  * (i >= sizeX ? value : spread * value + (feature < SIGNALS ? shift * error : 0));
        }
      }
      Design design = sizeY == 0 ? Design.oneSample() : Design.twoSamples(sizeX, sizeY);
      return JointRun.of(Features.inRows(rows), design, SIGNALS, random.nextLong());
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case(NORMAL, 30, 30, 1, 0, 3.8),
          new Case(NORMAL, 30, 30, 1, 0.8, 3.8),
          new Case(T3, 50, 50, 1, 0.5, 4.8),
          new Case(NORMAL, 30, 60, 3, 0, 4),
          new Case(NORMAL, 30, 60, 3, 0.8, 4),
          new Case(T3, 50, 0, 1, 0.8, 4.8),
          new Case(NORMAL, 8, 0, 1, 0.5, 4),
          new Case(T3, 15, 0, 1, 0.5, 4.8),
          new Case(NORMAL, 29, 0, 1, 0.8, 3),
          new Case(NORMAL, 8, 8, 1, 0.5, 3.8),
          new Case(T3, 20, 20, 1, 0.5, 4.8),
          new Case(NORMAL, 10, 10, 3, 0.5, 3.8),
          new Case(NORMAL, 15, 15, 3, 0, 3.8),
          new Case(NORMAL, 8, 24, 3, 0.5, 3.8),
          new Case(NORMAL, 10, 40, 3, 0, 4.8),
          new Case(NORMAL, 25, 100, 3, 0, 4),
          new Case(NORMAL, 5, 30, 3, 0, 4.8),
          new Case(NORMAL, 3, 12, 3, 0, 4.8));

  @Override
  public String name() {
    return "step-down";
  }

  @Override
  public String description() {
    return "The step-down test and the bound on false discoveries";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    int runs = trials.size(1000, 4);
    MeasureTable table =
        new MeasureTable(
            ("Step-down at 0.05 and false_at_most at 95%% with %d draws, from %s runs of %d"
                    + " features, %d of them shifted. Bounds: each errs in at most 0.06 of the runs;"
                    + " and at a correlation of 0.8, 1.2 times"
                    + " Holm's power.")
                .formatted(JointRun.DRAWS, Messages.count(runs), FEATURES, SIGNALS),
            Stream.concat(Stream.of("Noise", "Sizes", "Correlation"), JointRun.HEADINGS.stream())
                .toArray(String[]::new));
    for (Case each : CASES) {
      List<JointRun> found = trials.repeat(String.join(", ", each.cells()), runs, each::run);
      List<String> cells = new ArrayList<>(each.cells());
      cells.addAll(JointRun.cells(found));
      List<BoundCheck> checks = new ArrayList<>(JointRun.checks(found));
      if (each.correlation() == 0.8) {
        checks.add(
            Measure.mean(found, run -> run.power() - 1.2 * run.holmPower()).atLeast(0, "power"));
      }
      table.add(cells, checks.toArray(BoundCheck[]::new));
    }
    return List.of(table);
  }
}
