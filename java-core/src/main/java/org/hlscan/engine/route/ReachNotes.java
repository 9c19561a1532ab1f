package org.hlscan.engine.route;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.number;

import java.util.function.IntPredicate;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.Side;

/** An exact test's p-value is at least the chance of the one most extreme arrangement. */
final class ReachNotes {
  private final MethodNotes notes;

  ReachNotes(MethodNotes notes) {
    this.notes = notes;
  }

  /** Says where that keeps every feature from passing, or every interval from being finite. */
  void add() {
    Tally tally = notes.tally();
    double confLevel = notes.settings().confLevel();
    IntPredicate isExact = c -> notes.isExact(c) && tally.tested(c) > 0;
    // A discovery shows that some features took a route without this floor.
    IntPredicate foundNone = isExact.and(c -> notes.significant(c) == 0);
    IntPredicate hopeless = foundNone.and(c -> !notes.passes(c, smallestP(c), tally.tested(c)));
    int first = notes.first(hopeless);
    if (first >= 0) {
      notes.note(
          true,
          hopeless,
          "no feature can pass "
              + notes.threshold()
              + ": the smallest possible p-value is "
              + number(smallestP(first), 2)
              + "."
              + notes.remedy(first));
    }
    IntPredicate onlyTogether =
        foundNone.and(hopeless.negate()).and(c -> !notes.passes(c, smallestP(c), 1));
    first = notes.first(onlyTogether);
    if (first >= 0) {
      notes.note(
          true,
          onlyTogether,
          "the smallest possible p-value is "
              + number(smallestP(first), 2)
              + ", and it takes "
              + count((long) notes.shortfall(first, smallestP(first)), "feature")
              + " at that value for any to pass "
              + notes.threshold()
              + ". Finding none says little."
              + notes.remedy(first));
    }
    notes.note(
        false,
        isExact
            .and(hopeless.negate())
            .and(c -> smallestP(c) > (1 - confLevel) / MethodNotes.ROUNDING),
        "no finite interval reaches the level " + number(confLevel) + ".");
  }

  private double smallestP(int c) {
    int sides = notes.settings().side() == Side.TWO_SIDED ? 2 : 1;
    return Math.min(1, sides * oneArrangement(notes.comparison(c)));
  }

  /** The chance of one of 2^n sign patterns, or of one of the ways to choose the smaller group. */
  static double oneArrangement(Comparison comparison) {
    int size =
        comparison.isOneSample()
            ? comparison.sizeX()
            : Math.min(comparison.sizeX(), comparison.sizeY());
    double others = (double) comparison.sizeX() + comparison.sizeY() - size;
    double p = 1;
    for (int k = 1; k <= size && p > 0; k++) {
      p *= comparison.isOneSample() ? 0.5 : k / (others + k);
    }
    return p;
  }
}
