package org.hlscan.simulate.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.hlscan.Adjustment;
import org.hlscan.Method;
import org.hlscan.TestResult.Row;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.mean.MeanShift;
import org.hlscan.simulate.Simulation;
import org.hlscan.simulate.calibrate.Discoveries;
import org.hlscan.simulate.calibrate.Measure;
import org.hlscan.simulate.calibrate.MeasureTable;
import org.hlscan.simulate.calibrate.Trials;
import org.hlscan.support.Messages;

/**
 * Tables 3 to 6: false and true discoveries in cases 1 to 8. The two shifts share their noise, so
 * only the shifted features are tested twice.
 */
final class DiscoveryTables {
  static final List<Double> SHIFTS = List.of(0.5, 0.3);

  private static final double[] LEVELS = {0.05, 0.10, 0.15, 0.20, 0.25};
  private static final int CASES = 8;
  private static final int FIRST_CAUCHY_CASE = 7;

  /** One run at one shift: the discoveries at each level. */
  private record Run(List<Discoveries> hodgesLehmann, List<Discoveries> student) {}

  private final int runs;

  /** By case, run and shift. */
  private final List<List<List<Run>>> results = new ArrayList<>();

  DiscoveryTables(Trials trials) {
    runs = trials.size(200, 3);
    for (int number = 1; number <= CASES; number++) {
      int caseNumber = number;
      results.add(trials.repeat("Discoveries, case " + number, runs, r -> once(caseNumber, r)));
    }
  }

  private static List<Run> once(int caseNumber, SplittableRandom random) {
    Simulation all = Simulation.of(caseNumber, null, null, null, 0.0, null, random.nextLong());
    long seed = random.nextLong();
    double[] bootstrapP = new double[all.nFeatures()];
    double[] studentP = new double[all.nFeatures()];
    List<Run> byShift = new ArrayList<>();
    for (double shift : SHIFTS) {
      int features = byShift.isEmpty() ? all.nFeatures() : all.signals();
      Simulation.Data data =
          new Simulation(caseNumber, all.nX(), all.nY(), features, shift, all.signals(), all.seed())
              .generate();
      List<Row> rows =
          Trials.OPTIONS
              .withMethod(Method.PAPER)
              .withSeed(seed)
              .test(data.features(), data.design())
              .rows();
      double[] values = new double[all.nX() + all.nY()];
      for (int f = 0; f < features; f++) {
        bootstrapP[f] = rows.get(f).pValue();
        data.features().read(f, values);
        studentP[f] = normalP(values, all.nX());
      }
      byShift.add(new Run(discover(bootstrapP, all.signals()), discover(studentP, all.signals())));
    }
    return byShift;
  }

  /** The paper's baseline reads the t statistic against the normal distribution. */
  static double normalP(double[] values, int sizeX) {
    MeanShift shift = MeanShift.of(Arrays.copyOf(values, sizeX));
    if (sizeX < values.length) {
      shift = shift.minus(MeanShift.of(Arrays.copyOfRange(values, sizeX, values.length)));
    }
    return 2 * Normal.tail(Math.abs(shift.estimate()) / shift.error());
  }

  static List<Discoveries> discover(double[] pValues, int signals) {
    double[] adjusted = Adjustment.BH.apply(pValues);
    List<Discoveries> byLevel = new ArrayList<>();
    for (double level : LEVELS) {
      long right = Arrays.stream(adjusted, 0, signals).filter(p -> p <= level).count();
      long found = Arrays.stream(adjusted).filter(p -> p <= level).count();
      byLevel.add(
          new Discoveries((double) (found - right) / Math.max(1, found), (double) right / signals));
    }
    return byLevel;
  }

  /** Returns the true or the false discoveries at one of the {@link #SHIFTS}. */
  MeasureTable table(int shift, boolean trueOnes) {
    MeasureTable table =
        new MeasureTable(
            "Tables %d and %d, shift %s. The %s proportion at each FDR level, from %d runs. %s"
                .formatted(
                    3 + shift,
                    5 + shift,
                    Messages.number(SHIFTS.get(shift)),
                    trueOnes ? "true positive" : "false discovery",
                    runs,
                    Cells.LEGEND),
            "Test",
            "Case",
            "0.05",
            "0.10",
            "0.15",
            "0.20",
            "0.25");
    for (boolean baseline : new boolean[] {false, true}) {
      for (int number = 1; number <= CASES; number++) {
        double[] published = Published.discoveries(baseline, number, SHIFTS.get(shift));
        List<String> cells = new ArrayList<>(List.of(baseline ? "t" : "HL", "" + number));
        for (int level = 0; level < LEVELS.length; level++) {
          cells.add(
              Cells.ofMean(
                  mean(baseline, number, shift, level, trueOnes),
                  runs,
                  published[level + (trueOnes ? LEVELS.length : 0)],
                  Published.DISCOVERY_RUNS));
        }
        table.add(cells);
      }
    }
    return table;
  }

  void judge(MeasureTable claims) {
    for (int number = FIRST_CAUCHY_CASE; number <= CASES; number++) {
      for (int shift = 0; shift < SHIFTS.size(); shift++) {
        String where = " at 5% FDR, case " + number + ", shift " + SHIFTS.get(shift);
        Measure ours = mean(false, number, shift, 0, true);
        claims.add(
            List.of("Signals found by `paper`" + where, ours.format(3), "at least 0.99"),
            ours.atLeast(0.99, "share"));
        Measure baseline = mean(true, number, shift, 0, true);
        claims.add(
            List.of("Signals found by t" + where, baseline.format(3), "under 0.5"),
            baseline.atMost(0.5, "share"));
      }
    }
  }

  private Measure mean(boolean baseline, int caseNumber, int shift, int level, boolean trueOnes) {
    ToDoubleFunction<Discoveries> figure = trueOnes ? Discoveries::power : Discoveries::falseShare;
    List<Run> atShift = results.get(caseNumber - 1).stream().map(run -> run.get(shift)).toList();
    return Measure.mean(
        atShift,
        run -> figure.applyAsDouble((baseline ? run.student : run.hodgesLehmann).get(level)));
  }
}
