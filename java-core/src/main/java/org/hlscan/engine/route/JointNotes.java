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

/** Says where drawing the features together cannot be trusted, or can show nothing. */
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
    notes.note(
        true,
        c ->
            kind.apply(c) == JointDraws.SHUFFLES
                && notes.smallerSize(c) < JointDraws.FLIPPED_GROUP
                && notes.imbalance(c) >= UNEQUAL_SIZES,
        ("labels were shuffled for %s. A group of under %d may be the wider in all features alike,"
                + " but errors are more common if it is much wider in only some.")
            .formatted(columns, JointDraws.FLIPPED_GROUP));
    double level =
        Math.min(
            stepsDown ? settings.alpha() : 1, settings.falseBound() ? 1 - settings.confLevel() : 1);
    IntPredicate relabelled = c -> kind.apply(c) != null && kind.apply(c) != JointDraws.ROTATIONS;
    IntPredicate hopeless =
        relabelled.and(c -> smallestShare(notes, c) * MethodNotes.ROUNDING > level);
    int first = notes.first(hopeless);
    notes.note(
        true,
        hopeless,
        "there are too few ways to relabel the samples for %s to show anything at the level of %s.%s"
            .formatted(
                columns,
                number(level, 6),
                stepsDown && first >= 0 && notes.borrows(first)
                    ? " Use `adjust=holm`, which needs none."
                    : ""));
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
