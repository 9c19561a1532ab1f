package org.hlscan.engine.route;

import static org.hlscan.support.Messages.number;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.hlscan.Adjustment;
import org.hlscan.Note;
import org.hlscan.engine.family.JointDraws;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.Side;

/** Says how the features were drawn together, and what that assumes or cannot reach. */
final class JointNotes {
  /** From this ratio of sizes on, unequal spread can then multiply the error. */
  private static final int UNEQUAL_SIZES = 3;

  private JointNotes() {}

  static void add(MethodNotes notes, Prepared prepared) {
    Settings settings = notes.settings();
    boolean stepsDown = settings.adjustment() == Adjustment.STEP_DOWN;
    String columns =
        !settings.falseBound()
            ? "p_adjusted"
            : stepsDown ? "p_adjusted and false_at_most" : "false_at_most";
    IntFunction<JointDraws> kind =
        c ->
            notes.tally().tested(c) == 0
                ? null
                : JointDraws.of(settings, prepared, c, notes.tally().tested(c));
    String statistic = settings.comparesMeans() ? "a t statistic" : "a robust t statistic";
    notes.note(
        false,
        c -> kind.apply(c) == JointDraws.FLIPS,
        "signs were flipped for %s, on %s. That is exact for symmetric values."
            .formatted(columns, statistic));
    IntPredicate shuffled = c -> kind.apply(c) == JointDraws.SHUFFLES;
    IntPredicate tiny = c -> notes.smallerSize(c) < JointDraws.FLIPPED_GROUP;
    String shuffles =
        "labels were shuffled for %s, on %s. That is exact if the groups differ only by a shift"
            .formatted(columns, statistic);
    notes.note(
        false,
        shuffled.and(tiny.negate()),
        shuffles + ". Sign flips within the groups allow for unequal spread too.");
    notes.note(
        notes.first(shuffled.and(tiny).and(c -> notes.imbalance(c) >= UNEQUAL_SIZES)) >= 0,
        shuffled.and(tiny),
        shuffles
            + ". A group of under "
            + JointDraws.FLIPPED_GROUP
            + " may also be the wider in all features alike, but errors are more common if it is much wider in only some.");
    notes.note(
        false,
        c ->
            kind.apply(c) == JointDraws.ROTATIONS
                && !prepared.layout().isSeries()
                && JointDraws.isSmall(notes.comparison(c), notes.tally().tested(c)),
        "this design cannot be relabelled, so the features' own p-values are used for %s. In small"
                .formatted(columns)
            + " groups they may be unable to fall far enough, and finding none says little.");
    double level =
        Math.min(
            stepsDown ? settings.alpha() : 1, settings.falseBound() ? 1 - settings.confLevel() : 1);
    IntPredicate relabelled = c -> kind.apply(c) != null && kind.apply(c) != JointDraws.ROTATIONS;
    notes.note(
        true,
        relabelled.and(c -> smallestShare(notes, c) * MethodNotes.ROUNDING > level),
        "there are too few ways to relabel the samples for %s to show anything at the level of %s."
            .formatted(columns, number(level, 6)));
    if ((JointDraws.draws(settings) + 1) * level < MethodNotes.ROUNDING) {
      notes.add(
          Note.warning(
              "The draws are too few for the level of %s. Raise `draws` well above %s."
                  .formatted(number(level, 6), number(1 / level, 3))));
    }
  }

  /** Returns the share of all relabellings that must reach the data: they, and their mirror. */
  private static double smallestShare(MethodNotes notes, int c) {
    boolean mirrored =
        notes.settings().side() == Side.TWO_SIDED
            && (notes.comparison(c).isOneSample() || notes.imbalance(c) == 1);
    return (mirrored ? 2 : 1) * ReachNotes.oneArrangement(notes.comparison(c));
  }
}
