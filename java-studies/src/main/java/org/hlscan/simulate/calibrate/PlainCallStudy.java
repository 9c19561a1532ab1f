package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.LOGNORMAL;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.T3;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hlscan.Method;
import org.hlscan.simulate.calibrate.GridCell.Run;
import org.hlscan.support.Messages;

/** The plain call over a grid of designs, beside the best method that one could have named. */
final class PlainCallStudy implements CalibrationStudy {
  private static final double MOST_FDR = 0.06;
  private static final double LEAST_RATIO = 0.75;

  /** A peer that finds less than this at its best shift is no yardstick. */
  private static final double LEAST_POWER = 0.2;

  private static final int WORST = 5;

  private static final int[][] SIZES = {
    {2, 2},
    {3, 3},
    {5, 5},
    {3, 12},
    {5, 30},
    {10, 10},
    {10, 40},
    {20, 20},
    {30, 100},
    {40, 40},
    {50, 200},
    {200, 200}
  };
  private static final List<Noise> NOISES = List.of(NORMAL, T3, CAUCHY, LOGNORMAL, GridCell.TIED);
  private static final double[] WIDTHS = {1, 3, 1.0 / 3};

  /** A method, and the shift at which it finds half. */
  private record Peer(Method method, double shift) {}

  /** The peer is null where none both holds its level and finds half. */
  private record Finding(GridCell cell, Measure fdr, Measure power, Method peer, Measure ratio) {
    static Finding of(GridCell cell, List<Run> runs, Method peer) {
      return new Finding(
          cell,
          Measure.mean(runs, run -> run.plain().falseShare()),
          Measure.mean(runs, run -> run.plain().power()),
          peer,
          Measure.ratio(runs, run -> run.plain().power(), run -> run.peer().power()));
    }
  }

  @Override
  public String name() {
    return "plain";
  }

  @Override
  public String description() {
    return "The plain call, from 2 v 2 to 200 v 200 and 1 to 5,000 features";
  }

  /** Each size meets four numbers of features, while the noises and widths take turns. */
  private static List<GridCell> cells() {
    List<GridCell> cells = new ArrayList<>();
    for (int s = 0; s < SIZES.length; s++) {
      for (int features : s % 2 == 0 ? List.of(1, 8, 30, 1000) : List.of(1, 15, 200, 5000)) {
        Noise noise = NOISES.get(cells.size() % NOISES.size());
        double width = WIDTHS[cells.size() % WIDTHS.length];
        cells.add(GridCell.of(noise, SIZES[s][0], SIZES[s][1], width, features));
      }
    }
    return cells;
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    List<GridCell> cells = cells();
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < cells.size(); i += trials.size(1, 7)) {
      findings.add(measure(cells.get(i), trials));
    }
    String caption =
        ("The plain call at 5%% FDR, where a tenth of the features shift, or at least one. Under %d"
                + " features, the FDR is that of runs in which none does. The peer is bootstrap or"
                + " moderated: of those that hold the bound on the FDR within two errors, the one"
                + " that finds about half at the smaller shift. Power is at that shift, or else where the plain call finds half. Bounds: FDR %s,"
                + " and %s of the peer's power.")
            .formatted(GridCell.FEW, MOST_FDR, LEAST_RATIO);
    return List.of(
        table(caption, findings.stream(), true),
        table(
            "The cells with the highest FDR.",
            findings.stream().sorted(Comparator.comparing(f -> -f.fdr.value())).limit(WORST),
            false),
        table(
            "The cells with the least power beside their peer.",
            findings.stream()
                .filter(f -> f.peer != null)
                .sorted(Comparator.comparing(f -> f.ratio.value()))
                .limit(WORST),
            false));
  }

  private static Finding measure(GridCell cell, Trials trials) {
    List<Peer> peers =
        Stream.of(Method.BOOTSTRAP, Method.MODERATED)
            .map(method -> new Peer(method, cell.halfShift(method, trials)))
            .sorted(Comparator.comparing(Peer::shift))
            .toList();
    for (Peer peer : peers) {
      List<Run> runs = cell.runsNearHalf(peer.method, peer.shift, trials);
      Measure fdr = Measure.mean(runs, run -> run.peer().falseShare());
      if (fdr.value() <= MOST_FDR + 2 * fdr.error()
          && Measure.mean(runs, run -> run.peer().power()).value() >= LEAST_POWER) {
        return Finding.of(cell, runs, peer.method);
      }
    }
    double own = cell.halfShift(Method.AUTO, trials);
    return Finding.of(cell, cell.runsNearHalf(Method.AUTO, own, trials), null);
  }

  private static MeasureTable table(String caption, Stream<Finding> findings, boolean isJudged) {
    MeasureTable table =
        new MeasureTable(
            caption, "Noise", "Sizes", "Features", "FDR", "Power", "Peer", "Over the peer's");
    for (Finding finding : findings.toList()) {
      List<BoundCheck> checks = new ArrayList<>(List.of(finding.fdr.atMost(MOST_FDR, "FDR")));
      if (finding.peer != null) {
        checks.add(finding.ratio.atLeast(LEAST_RATIO, "power"));
      }
      table.add(
          List.of(
              finding.cell.setting().name(),
              finding.cell.setting().sizes(),
              Messages.count(finding.cell.features()),
              finding.fdr.format(3),
              finding.power.format(2),
              finding.peer == null ? "none" : finding.peer.toString(),
              finding.peer == null ? "" : finding.ratio.format(2)),
          isJudged ? checks.toArray(BoundCheck[]::new) : new BoundCheck[0]);
    }
    return table;
  }
}
