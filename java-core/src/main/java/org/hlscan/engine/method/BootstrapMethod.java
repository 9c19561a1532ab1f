package org.hlscan.engine.method;

import java.util.function.IntPredicate;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.shift.Basis;

/** The equal-tailed weighted bootstrap, guarded by the exact rank tail. */
final class BootstrapMethod extends PairsMethod {
  BootstrapMethod() {
    super(Basis.BOOTSTRAP);
  }

  @Override
  public Calibration calibration() {
    return Calibration.STANDARDISED;
  }

  @Override
  void noteGuarantee(MethodNotes notes) {
    IntPredicate outside = c -> notes.testsTwoGroups(c) && notes.testsSmallGroup(c);
    notes.note(
        notes.first(outside.and(c -> notes.smallerSize(c) < 10 && notes.imbalance(c) >= 4)) >= 0,
        outside,
        "p-values hold if the groups differ only by a shift. With under "
            + MethodNotes.LARGE_GROUP
            + " in a group, they can be too small for a feature that is much more spread out"
            + " in one group, above all in the smaller. With many features, `method=moderated`"
            + " allows for that, and usually finds more.");
  }

  @Override
  public String source(Settings settings, boolean oneColumn) {
    return PaperMethod.BOOTSTRAP
        + ", modified to use equal tails, to count ties as half, and to take the tail of the "
        + wilcoxon(oneColumn)
        + " distribution wherever that is the larger";
  }
}
