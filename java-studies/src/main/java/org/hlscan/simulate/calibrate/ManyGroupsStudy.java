package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hlscan.Adjustment;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.TestResult.Row;

/** What the adjustment across comparisons prevents, and what it costs. */
final class ManyGroupsStudy implements CalibrationStudy {
  private static final int COMPARISONS = 19;
  private static final int EACH = 25;
  private static final int FEATURES = 100;
  private static final int SIGNALS = 10;
  private static final double SHIFT = 1.5;

  private record Run(Discoveries across, Discoveries within) {}

  @Override
  public String name() {
    return "many-groups";
  }

  @Override
  public String description() {
    return "FDR and power where many groups are compared with one";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    int runs = trials.size(200, 8);
    MeasureTable table =
        new MeasureTable(
            ("%d runs of %d t3 features in %d groups of %d, each against one more. In a changed"
                    + " group, %d features rise by %s. FDR and power are over the whole table."
                    + " The method is bootstrap. Bound for the default adjustment: FDR 0.05.")
                .formatted(runs, FEATURES, COMPARISONS, EACH, SIGNALS, SHIFT),
            "Changed groups",
            "FDR",
            "Power",
            "bh: FDR",
            "bh: power");
    for (int changed : new int[] {0, 2, COMPARISONS}) {
      List<Run> results = trials.repeat(changed + " changed", runs, random -> run(changed, random));
      Measure fdr = Measure.mean(results, run -> run.across.falseShare());
      table.add(
          List.of(
              Integer.toString(changed),
              fdr.format(3),
              changed == 0 ? "" : Measure.mean(results, run -> run.across.power()).format(2),
              Measure.mean(results, run -> run.within.falseShare()).format(3),
              changed == 0 ? "" : Measure.mean(results, run -> run.within.power()).format(2)),
          fdr.atMost(0.05, "FDR"));
    }
    return List.of(table);
  }

  /** The last group is the reference. */
  private static Run run(int changed, SplittableRandom random) {
    double[][] values = new double[FEATURES][(COMPARISONS + 1) * EACH];
    for (int f = 0; f < FEATURES; f++) {
      double shift = f < SIGNALS ? SHIFT : 0;
      Arrays.setAll(values[f], i -> Noise.T3.draw(random) + (i / EACH < changed ? shift : 0));
    }
    Design design =
        Design.groups(IntStream.range(0, values[0].length).mapToObj(i -> "" + i / EACH).toList())
            .withReference("" + COMPARISONS);
    // The adjustment is what is measured, and a pooled null for each comparison would take an hour.
    FeatureTest across = Trials.OPTIONS.withMethod(Method.BOOTSTRAP);
    FeatureTest within = across.withAdjustment(Adjustment.BH);
    return new Run(
        judge(across.test(Features.inRows(values), design).rows(), changed),
        judge(within.test(Features.inRows(values), design).rows(), changed));
  }

  private static Discoveries judge(List<Row> rows, int changed) {
    double all = (double) rows.stream().filter(Row::significant).count();
    double right =
        (double)
            IntStream.range(0, changed * FEATURES)
                .filter(row -> row % FEATURES < SIGNALS && rows.get(row).significant())
                .count();
    return new Discoveries((all - right) / Math.max(1, all), right / (changed * SIGNALS));
  }
}
