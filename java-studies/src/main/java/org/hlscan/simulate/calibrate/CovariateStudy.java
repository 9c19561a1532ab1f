package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.T3;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.support.Messages;

/** The false discovery rate and power with known covariates, beside least squares. */
final class CovariateStudy implements CalibrationStudy {
  static final List<Noise> NOISES = List.of(NORMAL, T3, CAUCHY);

  private record Run(Discoveries ours, Discoveries leastSquares) {}

  /** Cauchy noise of scale 1 is wider, and takes this much more shift for similar power. */
  static double unitShift(Noise noise) {
    return noise.equals(CAUCHY) ? 1.6 : 1;
  }

  @Override
  public String name() {
    return "covariates";
  }

  @Override
  public String description() {
    return "FDR and power with known covariates, beside least squares";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    int runs = trials.size(50, 4);
    int features = trials.size(1000, 100);
    MeasureTable table =
        new MeasureTable(
            ("Three known covariates with standard normal slopes, one of them a standard deviation"
                    + " higher in the first group: %d runs of %s features, a tenth shifted, at 5%%"
                    + " FDR. Bounds: FDR 0.07; for two groups at the largest shift, 90%% of the power"
                    + " of least squares (LS) on normal noise, and more than its power otherwise.")
                .formatted(runs, Messages.count(features)),
            "Noise",
            "Sizes",
            "Shift",
            "FDR",
            "Power",
            "LS: FDR",
            "LS: power");
    for (Noise noise : NOISES) {
      for (double share : trials.quick() ? new double[] {1} : new double[] {1, 0.8, 0.6}) {
        add(table, trials, runs, features, noise, 50, share);
      }
    }
    NOISES.forEach(noise -> add(table, trials, runs, features, noise, 0, 1));
    return List.of(table);
  }

  private static void add(
      MeasureTable table,
      Trials trials,
      int runs,
      int features,
      Noise noise,
      int sizeY,
      double share) {
    double shift = share * unitShift(noise);
    List<String> cells =
        new ArrayList<>(
            List.of(noise.name(), sizeY == 0 ? "100" : "50 v 50", Messages.number(shift, 3)));
    List<Run> results =
        trials.repeat(
            "covariates, " + String.join(", ", cells),
            runs,
            random -> {
              Confounded data =
                  new Confounded(
                      100 - sizeY, sizeY, features, noise, shift, random::nextGaussian, random);
              return new Run(data.judge(data.test(data.known())), data.leastSquares());
            });
    Measure fdr = Measure.mean(results, run -> run.ours.falseShare());
    cells.add(fdr.format(3));
    cells.add(Measure.mean(results, run -> run.ours.power()).format(2));
    cells.add(Measure.mean(results, run -> run.leastSquares.falseShare()).format(3));
    cells.add(Measure.mean(results, run -> run.leastSquares.power()).format(2));
    if (sizeY > 0 && share == 1) {
      double part = noise.equals(NORMAL) ? 0.9 : 1;
      Measure lead =
          Measure.mean(results, run -> run.ours.power() - part * run.leastSquares.power());
      table.add(cells, fdr.atMost(0.07, "FDR"), lead.atLeast(0, "power"));
    } else {
      table.add(cells, fdr.atMost(0.07, "FDR"));
    }
  }
}
