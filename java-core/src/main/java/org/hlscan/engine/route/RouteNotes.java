package org.hlscan.engine.route;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.number;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hlscan.Note;
import org.hlscan.engine.result.Tally;
import org.hlscan.support.Limits;

/** Says what a method that was named can and cannot do with these data. */
final class RouteNotes {
  private RouteNotes() {}

  static void add(MethodNotes notes) {
    new ReachNotes(notes).add();
    switch (notes.settings().method()) {
      case AUTO, MODERATED -> {}
      case BOOTSTRAP -> {
        IntPredicate outside = c -> notes.testsTwoGroups(c) && notes.testsSmallGroup(c);
        notes.note(
            notes.first(outside.and(c -> notes.smallerSize(c) < 10 && notes.imbalance(c) >= 4))
                >= 0,
            outside,
            "p-values hold if the groups differ only by a shift. With under "
                + Routing.LARGE_GROUP
                + " in a group, they can be too small for a feature that is much more spread out"
                + " in one group, above all in the smaller. `method=auto` allows for that, and"
                + " usually finds more.");
      }
      case RANK ->
          notes.note(
              false,
              notes::testsTwoGroups,
              "the p-values of `method=rank` hold if the groups differ only by a shift."
                  + " `method=auto` also allows for unequal spread.");
      case MEAN ->
          notes.note(
              false,
              notes::testsSmallGroup,
              "the p-values of `method=mean` hold only if the values are close to normal.");
      case PAPER -> {
        notes.note(
            true,
            notes::testsSmallGroup,
            "`method=paper` rejects too often: it relies on large samples. `method=auto` holds its"
                + " level in small groups too.");
        noteTooFewDraws(notes);
      }
    }
  }

  private static void noteTooFewDraws(MethodNotes notes) {
    Tally tally = notes.tally();
    int draws = Calibration.RAW.draws(notes.settings());
    int first = notes.first(c -> tally.tested(c) > 0 && !notes.passes(c, 1.0 / draws, 1));
    if (first >= 0) {
      long zeros = IntStream.range(0, notes.comparisons()).mapToLong(tally::zeroP).sum();
      double needed = notes.shortfall(first, 1);
      notes.add(
          Note.warning(
              ("With %s, a p-value is 0 or at least %s, which is too coarse for %s at %s. A p-value"
                      + " of 0 passes any adjustment, and about 1 null feature in %s gets one; the"
                      + " table has %s. Use `method=auto`%s.")
                  .formatted(
                      count(draws, "draw"),
                      number(1.0 / draws, 2),
                      count(tally.tested(first), "feature"),
                      notes.threshold(),
                      count(draws + 1L),
                      count(zeros),
                      needed <= Limits.MAX_DRAWS
                          ? ", or raise `draws` to at least " + count((long) needed)
                          : "")));
    }
  }
}
