package org.hlscan.engine.route;

import java.util.HashMap;
import java.util.Map;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.draws.PaperBootstrap;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.shift.Inference;

/** The recipe of Fan, Lou and Yu: the share of draws that lie as far out as the null does. */
public final class PaperTest {
  /** With fewer values in a group it rejects far too often. */
  public static final int FEW = 10;

  private final Draws draws;
  private final Map<Hypothesis, PaperBootstrap> bootstraps = new HashMap<>();

  PaperTest(Draws draws) {
    this.draws = draws;
  }

  Inference test(Observations groups, Pairs pairs, Hypothesis h, Outcome outcome) {
    Split split = pairs.split(h.nullValue());
    double estimate = pairs.median(split, h.nullValue());
    PaperBootstrap.Result result =
        bootstraps
            .computeIfAbsent(h, key -> new PaperBootstrap(draws, h.side(), h.confLevel()))
            .test(groups.x(), groups.y(), estimate, h.nullValue());
    if (isThinned(outcome.nX, groups.x()) || isThinned(outcome.nY, groups.y())) {
      outcome.mark(Remark.FEW_FOR_PAPER);
    }
    // A share of 0 is read as half a draw, since an infinite z could not be ranked or plotted.
    double resolved = Math.max(result.twoSidedP(), 0.5 / draws.count());
    return new Inference(
        estimate,
        result.low(),
        result.high(),
        Math.log(result.p()),
        StrictMath.log(resolved),
        split);
  }

  private static boolean isThinned(int present, double[] group) {
    return group != null && present < FEW && group.length >= FEW;
  }
}
