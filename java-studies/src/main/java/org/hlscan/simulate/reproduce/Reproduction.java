package org.hlscan.simulate.reproduce;

import java.util.function.Consumer;
import org.hlscan.simulate.calibrate.BoundCheck;
import org.hlscan.simulate.calibrate.MeasureTable;
import org.hlscan.simulate.calibrate.Trials;

/** Runs every table of the paper at the paper's sizes, and checks its main claims. */
public final class Reproduction {
  private Reproduction() {}

  /** Hands over each table as it is finished, and returns whether the claims hold. */
  public static boolean run(Trials trials, Consumer<MeasureTable> finished) {
    MeasureTable claims =
        new MeasureTable(
            "The paper's main claims, each judged within three Monte Carlo errors.",
            "Claim",
            "Found",
            "Bound");
    finished.accept(EfficiencyTable.run(trials));

    RejectionTables rejections = new RejectionTables(trials);
    finished.accept(rejections.table(false));
    finished.accept(rejections.table(true));
    rejections.judge(claims);

    DiscoveryTables discoveries = new DiscoveryTables(trials);
    for (int shift = 0; shift < DiscoveryTables.SHIFTS.size(); shift++) {
      finished.accept(discoveries.table(shift, false));
      finished.accept(discoveries.table(shift, true));
    }
    discoveries.judge(claims);
    finished.accept(MixtureTable.run(trials));

    finished.accept(claims);
    return claims.verdicts().stream().allMatch(BoundCheck::isMet);
  }
}
