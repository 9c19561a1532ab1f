package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hlscan.Combine;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.Transform;

/** Single cells of a few donors, tested by each donor's sums and as if they were replicates. */
final class PseudobulkStudy implements CalibrationStudy {
  private static final int GENES = 1000;
  private static final int SIGNALS = 100;
  private static final int DONORS = 4;
  private static final double FOLD = 3;
  private static final FeatureTest COUNTS = Trials.OPTIONS.withTransform(Transform.LOG_COUNTS);

  private record Run(Discoveries cells, Discoveries sums, boolean warned) {}

  @Override
  public String name() {
    return "pseudobulk";
  }

  @Override
  public String description() {
    return "Single cells of 4 donors against 4, summed by donor or tested as replicates";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    int runs = trials.size(30, 2);
    MeasureTable table =
        new MeasureTable(
            ("4 donors against 4, in %d runs of 1,000 genes, of which 100 change threefold. Donors"
                    + " differ by about 30%%, and the median gene has 0.2 counts a cell. Cells are"
                    + " tested by rank, and sums by the plain call. Bound: an FDR of 0.05 for sums of"
                    + " like numbers of cells.")
                .formatted(runs),
            "Cells a donor",
            "Cells: FDR",
            "Cells: power",
            "Sums: FDR",
            "Sums: power",
            "Warned");
    for (int[] cells : new int[][] {{20, 20}, {100, 100}, {100, 50}, {200, 20}}) {
      String setting = cells[0] + " v " + cells[1];
      List<Run> done = trials.repeat(name() + " " + setting, runs, random -> run(cells, random));
      Measure fdr = Measure.mean(done, run -> run.sums().falseShare());
      List<String> row =
          List.of(
              setting,
              Measure.mean(done, run -> run.cells().falseShare()).format(3),
              Measure.mean(done, run -> run.cells().power()).format(3),
              fdr.format(3),
              Measure.mean(done, run -> run.sums().power()).format(3),
              Measure.share(done, Run::warned).format(2));
      if (cells[0] == cells[1]) {
        table.add(row, fdr.atMost(0.05, "FDR"));
      } else {
        table.add(row);
      }
    }
    return List.of(table);
  }

  private static Run run(int[] typicalCells, SplittableRandom random) {
    List<String> groups = new ArrayList<>();
    List<String> donors = new ArrayList<>();
    int[] cells = new int[2 * DONORS];
    for (int donor = 0; donor < cells.length; donor++) {
      cells[donor] = (int) Math.ceil(typicalCells[donor / DONORS] * lognormal(0.3, random));
      groups.addAll(Collections.nCopies(cells[donor], donor < DONORS ? "x" : "y"));
      donors.addAll(Collections.nCopies(cells[donor], "donor " + donor));
    }
    double[] depths =
        DoubleStream.generate(() -> lognormal(0.3, random)).limit(groups.size()).toArray();
    Features counts =
        Features.inRows(
            IntStream.range(0, GENES)
                .mapToObj(gene -> counts(gene, cells, depths, random))
                .toArray(double[][]::new));
    Design design = Design.groups(groups).withReference("y");
    TestResult sums = COUNTS.test(counts, design.withSubjects(donors).withCombine(Combine.SUM));
    return new Run(
        Discoveries.of(COUNTS.withMethod(Method.RANK).test(counts, design), SIGNALS),
        Discoveries.of(sums, SIGNALS),
        sums.notes().stream().anyMatch(Note::needsAttention));
  }

  /**
   * Poisson counts whose rate varies by gene, by donor and by cell. Half the signals go each way.
   */
  private static double[] counts(int gene, int[] cells, double[] depths, SplittableRandom random) {
    double level = 0.2 * lognormal(1.5, random);
    double betweenDonors = 0.3 * lognormal(0.3, random);
    double[] counts = new double[depths.length];
    for (int donor = 0, cell = 0; donor < cells.length; donor++) {
      boolean raised = gene < SIGNALS && gene % 2 == donor / DONORS;
      double rate = level * (raised ? FOLD : 1) * lognormal(betweenDonors, random);
      for (int end = cell + cells[donor]; cell < end; cell++) {
        counts[cell] = Noise.arrivals(rate * depths[cell] * lognormal(0.5, random), random);
      }
    }
    return counts;
  }

  private static double lognormal(double spread, SplittableRandom random) {
    return Math.exp(spread * random.nextGaussian());
  }
}
