package org.hlscan.engine.route;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.number;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.Note;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;
import org.hlscan.support.Limits;

/** Says what a method that was named can and cannot do with these data. */
public final class RouteNotes {
  private RouteNotes() {}

  /** Returns the notes on particular features, which hold in the global test too. */
  public static List<Note> ofFeatures(Tally tally) {
    return Stream.of(
            tally
                .with(Remark.INFINITE_MEAN)
                .warning(
                    " had an infinite value, so that `method=mean` can say nothing (p is 1, and the"
                        + " interval has no end): %s. `method=bootstrap` takes infinite values as extreme ones."),
            tally
                .with(Remark.FEW_FOR_PAPER)
                .warning(
                    " had under "
                        + PaperTest.FEW
                        + " values in a group once missing ones were left out: %s. There `method=paper`"
                        + " rejects far too often; `method=bootstrap` does not."),
            tally
                .with(Remark.WANDERS)
                .warning(
                    " wandered or trended over time, as prices do, with no steady level to test: %s. Their"
                        + " p-values can be too small even with `time`. Test their changes from one time"
                        + " to the next instead."))
        .flatMap(List::stream)
        .toList();
  }

  static void add(MethodNotes notes, List<Learnt> learnt) {
    switch (notes.settings().method()) {
      case AUTO, MODERATED -> new ReachNotes(notes, c -> learnt.get(c).features() == 0).add();
      case BOOTSTRAP -> {
        new ReachNotes(notes, c -> true).add();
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
      case RANK -> {
        new ReachNotes(notes, c -> true).add();
        notes.note(
            false,
            notes::testsTwoGroups,
            "the p-values of `method=rank` hold if the groups differ only by a shift."
                + " `method=auto` also allows for unequal spread.");
      }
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
                      + " table has %s. Use `method=bootstrap`%s.")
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
