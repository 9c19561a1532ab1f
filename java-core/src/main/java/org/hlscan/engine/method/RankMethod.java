package org.hlscan.engine.method;

import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.shift.Basis;

/** Wilcoxon's rank-sum and signed-rank tests. */
final class RankMethod extends PairsMethod {
  RankMethod() {
    super(Basis.RANK);
  }

  @Override
  public Calibration calibration() {
    return Calibration.BONFERRONI;
  }

  @Override
  void noteGuarantee(MethodNotes notes) {
    notes.note(
        false,
        notes::testsTwoGroups,
        "the p-values of `method=rank` hold if the groups differ only by a shift."
            + " `method=bootstrap` also allows for unequal spread.");
  }

  @Override
  public String source(Settings settings, boolean oneColumn) {
    return "the " + wilcoxon(oneColumn) + " distribution, conditional on ties";
  }
}
