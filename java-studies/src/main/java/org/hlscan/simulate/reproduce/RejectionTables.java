package org.hlscan.simulate.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hlscan.GlobalResult;
import org.hlscan.GlobalTest;
import org.hlscan.Method;
import org.hlscan.simulate.Simulation;
import org.hlscan.simulate.calibrate.Measure;
import org.hlscan.simulate.calibrate.MeasureTable;
import org.hlscan.simulate.calibrate.Trials;
import org.hlscan.support.Messages;

/**
 * Table 2: the size and power of the global test in cases 1 to 6.
 *
 * <p>Shifting a feature shifts its estimate and leaves its bootstrap deviations alone. So one test
 * of the noise gives the critical value and the statistic at every shift.
 */
final class RejectionTables {
  static final double[] SHIFTS = {0, 0.05, 0.10, 0.15, 0.20, 0.25};

  private static final int CASES = 6;
  private static final double LARGEST_SIZE = 0.075;

  /** Whether one run rejected at each shift. */
  private record Run(List<Boolean> hodgesLehmann, List<Boolean> mean) {}

  private final int runs;
  private final List<List<Run>> byCase = new ArrayList<>();

  RejectionTables(Trials trials) {
    runs = trials.size(1000, 5);
    for (int number = 1; number <= CASES; number++) {
      int caseNumber = number;
      byCase.add(trials.repeat("Global test, case " + number, runs, r -> once(caseNumber, r)));
    }
  }

  private static Run once(int caseNumber, SplittableRandom random) {
    Simulation noise = Simulation.of(caseNumber, null, null, null, 0.0, null, random.nextLong());
    Simulation.Data data = noise.generate();
    long seed = random.nextLong();
    return new Run(
        rejections(test(Method.PAPER, data, seed), noise.signals()),
        rejections(test(Method.MEAN, data, seed), noise.signals()));
  }

  static GlobalResult test(Method method, Simulation.Data data, long seed) {
    return GlobalTest.of(Trials.OPTIONS.withMethod(method).withSeed(seed))
        .test(data.features(), data.design());
  }

  /** Returns whether the test would reject, had the first features been shifted by each shift. */
  static List<Boolean> rejections(GlobalResult ofNoise, int signals) {
    List<Boolean> rejections = new ArrayList<>();
    for (double shift : SHIFTS) {
      rejections.add(
          IntStream.range(0, ofNoise.intervals().size())
              .mapToDouble(f -> ofNoise.intervals().get(f).estimate() + (f < signals ? shift : 0))
              .anyMatch(estimate -> Math.abs(estimate) > ofNoise.criticalValue()));
    }
    return rejections;
  }

  MeasureTable table(boolean baseline) {
    MeasureTable table =
        new MeasureTable(
            "Table 2, "
                + (baseline ? "mean" : "Hodges-Lehmann")
                + ". Rejections by the global test at 0.05, from "
                + Messages.count(runs)
                + " runs. "
                + Cells.LEGEND,
            "Shift",
            "Case 1",
            "Case 2",
            "Case 3",
            "Case 4",
            "Case 5",
            "Case 6");
    for (int s = 0; s < SHIFTS.length; s++) {
      List<String> cells = new ArrayList<>(List.of(String.format(Locale.ROOT, "%.2f", SHIFTS[s])));
      for (int number = 1; number <= CASES; number++) {
        double published = Published.rejections(baseline, number, s);
        cells.add(Cells.ofShare(rate(baseline, number, s), runs, published, Published.GLOBAL_RUNS));
      }
      table.add(cells);
    }
    return table;
  }

  void judge(MeasureTable claims) {
    for (int number = 1; number <= CASES; number++) {
      Measure size = rate(false, number, 0);
      claims.add(
          List.of("Global size of `paper`, case " + number, size.format(3), "at most 0.075"),
          size.atMost(LARGEST_SIZE, "size"));
    }
  }

  private Measure rate(boolean baseline, int caseNumber, int shift) {
    return Measure.share(
        byCase.get(caseNumber - 1), run -> (baseline ? run.mean : run.hodgesLehmann).get(shift));
  }
}
