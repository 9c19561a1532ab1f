package org.hlscan.engine.family;

import org.hlscan.Adjustment;

/** Gives each feature a number that depends on all the features of its comparison. */
@FunctionalInterface
public interface FamilyRule {
  /** Returns a number for each feature, or NaN for one that was not tested. */
  double[] apply(Family family);

  /** Returns the rule that gives p-values adjusted within a comparison. */
  static FamilyRule adjusting(Adjustment adjustment) {
    return switch (adjustment) {
      case BH, HIERARCHICAL, BY, HOLM, BONFERRONI, NONE, STOREY ->
          family -> Multiplicity.adjust(adjustment, family.pValues);
      case STEP_DOWN -> new StepDown();
    };
  }
}
