package org.hlscan.engine.method;

import java.util.EnumSet;
import java.util.Set;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.ShiftTest;

/** A method that needs only the sorted pairs, and whose p-value is never under Wilcoxon's. */
abstract class PairsMethod implements TestMethod {
  private final Basis basis;

  PairsMethod(Basis basis) {
    this.basis = basis;
  }

  /** Says when this method's p-values hold. */
  abstract void noteGuarantee(MethodNotes notes);

  @Override
  public Procedure procedure(Settings settings, Prepared prepared) {
    return prepared.keepsRepeats()
        ? new ClusteredProcedure(
            settings.hypothesis(), prepared.comparisons(), prepared.model().fit())
        : SortedProcedure.of(basis, settings.hypothesis(), prepared);
  }

  @Override
  public TailTest newTailTest(Hypothesis hypothesis) {
    ShiftTest test = new ShiftTest(basis, hypothesis.side(), hypothesis.confLevel());
    return (x, y, pairs, tail, outcome) -> test.test(pairs, hypothesis.nullValue(), tail);
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(
        Ability.ADJUSTS,
        Ability.FOLLOWS_TIME,
        Ability.JOINS,
        Ability.KEEPS_REPEATS,
        Ability.CENSORS);
  }

  @Override
  public void addNotes(MethodNotes notes) {
    new ReachNotes(notes).add();
    noteGuarantee(notes);
    if (notes.comparison(0).levelY() == Comparison.NOTHING) {
      notes.add(
          Note.info(
              "The one-sample test is exact for values that are symmetric about their centre. For"
                  + " skewed values the estimate is neither the mean nor the median, and very small"
                  + " p-values can be too small."));
    }
  }

  static String wilcoxon(boolean oneColumn) {
    return oneColumn ? "Wilcoxon signed-rank" : "Wilcoxon rank-sum";
  }
}
