package org.hlscan.simulate.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.TestResult.Row;
import org.hlscan.simulate.Simulation;
import org.hlscan.simulate.Student;
import org.hlscan.simulate.calibrate.Measure;
import org.hlscan.simulate.calibrate.MeasureTable;
import org.hlscan.simulate.calibrate.Trials;

/**
 * Case 2 read as a true mixture, as the paper's text has it, and not as the weighted sum of its
 * notation: with probability 0.2 the difference of two Pareto(2) values, and otherwise N(0, 1).
 */
final class MixtureTable {
  private static final int CASE = 2;
  private static final double SHIFT = 0.3;

  /** The positions of 0, 0.10 and 0.15 among the shifts of the global test. */
  private static final List<Integer> GLOBAL_SHIFTS = List.of(0, 2, 3);

  /** Where the paper's true positive proportion at an FDR of 0.05 is in its row. */
  private static final int FOUND_AT_FIVE_PERCENT = 5;

  /** One test in one run: whether it rejected at each shift, and the share of signals found. */
  private record Run(List<Boolean> rejections, double found) {}

  private MixtureTable() {}

  static MeasureTable run(Trials trials) {
    int runs = trials.size(500, 3);
    List<List<Run>> results = trials.repeat("Case 2 as a mixture", runs, MixtureTable::once);
    MeasureTable table =
        new MeasureTable(
            "Case 2 as a true mixture, from " + runs + " runs. " + Cells.LEGEND,
            "Test",
            "Global size",
            "Power at 0.10",
            "Power at 0.15",
            "Signals found at 0.3");
    for (boolean baseline : new boolean[] {false, true}) {
      List<Run> own = results.stream().map(both -> both.get(baseline ? 1 : 0)).toList();
      List<String> cells = new ArrayList<>(List.of(baseline ? "mean or t" : "HL"));
      for (int shift : GLOBAL_SHIFTS) {
        Measure rate = Measure.share(own, run -> run.rejections.get(shift));
        double published = Published.rejections(baseline, CASE, shift);
        cells.add(Cells.ofShare(rate, runs, published, Published.GLOBAL_RUNS));
      }
      double published = Published.discoveries(baseline, CASE, SHIFT)[FOUND_AT_FIVE_PERCENT];
      cells.add(
          Cells.ofMean(Measure.mean(own, Run::found), runs, published, Published.DISCOVERY_RUNS));
      table.add(cells);
    }
    return table;
  }

  private static List<Run> once(SplittableRandom random) {
    Simulation sizes = Simulation.of(CASE, null, null, null, null, null, null);
    int signals = sizes.signals();
    double[][] noise = new double[sizes.nFeatures()][sizes.nX()];
    double[][] shifted = new double[noise.length][];
    for (int f = 0; f < noise.length; f++) {
      Arrays.setAll(noise[f], i -> draw(random));
      double shift = f < signals ? SHIFT : 0;
      shifted[f] = Arrays.stream(noise[f]).map(value -> value + shift).toArray();
    }
    Simulation.Data data =
        new Simulation.Data(Features.inRows(noise), Design.oneSample(), List.of(), List.of());
    long seed = random.nextLong();
    List<Row> rows =
        Trials.OPTIONS
            .withMethod(Method.PAPER)
            .withSeed(seed)
            .test(Features.inRows(shifted), data.design())
            .rows();
    double[] bootstrapP = rows.stream().mapToDouble(Row::pValue).toArray();
    double[] studentP =
        Arrays.stream(shifted).mapToDouble(v -> DiscoveryTables.normalP(v, v.length)).toArray();
    return List.of(
        new Run(
            RejectionTables.rejections(RejectionTables.test(Method.PAPER, data, seed), signals),
            DiscoveryTables.discover(bootstrapP, signals).get(0).power()),
        new Run(
            RejectionTables.rejections(RejectionTables.test(Method.MEAN, data, seed), signals),
            DiscoveryTables.discover(studentP, signals).get(0).power()));
  }

  private static double draw(SplittableRandom random) {
    if (random.nextDouble() >= 0.2) {
      return Student.normal(random);
    }
    double first = pareto(random);
    return first - pareto(random);
  }

  private static double pareto(SplittableRandom random) {
    return 1 / Math.sqrt(1 - random.nextDouble());
  }
}
