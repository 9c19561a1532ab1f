package org.hlscan.engine.method;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hlscan.Adjustment;
import org.hlscan.Alternative;
import org.hlscan.FeatureTest;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.engine.Plan;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.family.Multiplicity;
import org.hlscan.engine.result.Tally;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

/** Notes on what the method can and cannot do with groups of these sizes. */
public final class MethodNotes {
  /** From this size on, the bootstrap holds its level under unequal spread. */
  private static final int LARGE_GROUP = 20;

  /** An attainable p-value is compared with a level as the rounded p-value would be. */
  private static final double ROUNDING = 1 - 1e-12;

  private final FeatureTest options;
  private final List<Comparison> comparisons;
  private final Tally tally;
  private final long[] significant;
  private final List<Note> notes = new ArrayList<>();

  private MethodNotes(FeatureTest options, Layout layout, Tally tally, long[] significant) {
    this.options = options;
    this.comparisons = layout.comparisons();
    this.tally = tally;
    this.significant = significant;
  }

  public static List<Note> of(FeatureTest options, Layout layout, Tally tally, long[] significant) {
    return new MethodNotes(options, layout, tally, significant).write();
  }

  private List<Note> write() {
    note(true, c -> smallerSize(c) < 2, "nothing can be tested: a group needs at least 2.");
    if (PairsTester.covers(options)) {
      noteReach();
    }
    noteGuarantee();
    if (options.method() == Method.PAPER) {
      noteTooFewDraws();
    } else if (options.draws().isPresent()) {
      notes.add(
          Note.info("`draws` has no effect here: `method=" + options.method() + "` takes none."));
    }
    return notes;
  }

  /** An exact test's p-value is at least the chance of the one most extreme arrangement. */
  private void noteReach() {
    IntPredicate hopeless = c -> tally.tested(c) > 0 && !passes(c, smallestP(c), tally.tested(c));
    int first = first(hopeless);
    if (first >= 0) {
      note(
          true,
          hopeless,
          "no feature can pass "
              + threshold()
              + ": the smallest possible p-value is "
              + number(smallestP(first), 2)
              + ". Use the estimates to rank features. Finding any takes more samples, or a model"
              + " that assumes more.");
    }
    IntPredicate onlyTogether =
        hopeless
            .negate()
            .and(c -> tally.tested(c) > 0 && significant[c] == 0 && !passes(c, smallestP(c), 1));
    first = first(onlyTogether);
    if (first >= 0) {
      note(
          true,
          onlyTogether,
          "the smallest possible p-value is "
              + number(smallestP(first), 2)
              + ", and it takes "
              + count(fewestToPass(first), "feature")
              + " at that value for any to pass "
              + threshold()
              + ". Finding none says little.");
    }
    note(
        false,
        c -> tally.tested(c) > 0 && smallestP(c) > (1 - options.confLevel()) / ROUNDING,
        "no finite interval reaches the level " + number(options.confLevel()) + ".");
  }

  private void noteGuarantee() {
    IntPredicate twoGroups = c -> tally.tested(c) > 0 && !comparisons.get(c).isOneSample();
    IntPredicate small = c -> tally.tested(c) > 0 && smallerSize(c) < LARGE_GROUP;
    switch (options.method()) {
      case BOOTSTRAP -> {
        String limit =
            "p-values hold if the groups differ only by a shift. With under "
                + LARGE_GROUP
                + " in a group, they can be too small for a feature that is much more spread out"
                + " in one group, above all in the smaller.";
        IntPredicate outside = twoGroups.and(small);
        note(
            first(outside.and(c -> smallerSize(c) < 10 && imbalance(c) >= 4)) >= 0, outside, limit);
      }
      case RANK ->
          note(
              false,
              twoGroups,
              "the p-values of `method=rank` hold if the groups differ only by a shift."
                  + " `method=bootstrap` also allows for unequal spread.");
      case PAPER ->
          note(
              true,
              small,
              "`method=paper` rejects too often: it relies on large samples. `method=bootstrap`"
                  + " holds its level at any size.");
      case MEAN ->
          note(
              false,
              small,
              "the p-values of `method=mean` hold only if the values are close to normal.");
    }
    if (PairsTester.covers(options) && comparisons.get(0).levelY() == Comparison.NOTHING) {
      notes.add(
          Note.info(
              "The one-sample test is exact for values that are symmetric about their centre. For"
                  + " skewed values the estimate is neither the mean nor the median, and very small"
                  + " p-values can be too small."));
    }
  }

  private void noteTooFewDraws() {
    int draws = Plan.draws(options);
    int first = first(c -> tally.tested(c) > 0 && !passes(c, 1.0 / draws, 1));
    if (first >= 0) {
      long zeros = IntStream.range(0, comparisons.size()).mapToLong(tally::zeroP).sum();
      double needed = Math.ceil(family(first).multiple(1) * ROUNDING / options.alpha());
      notes.add(
          Note.warning(
              "With "
                  + count(draws, "draw")
                  + ", a p-value is 0 or at least "
                  + number(1.0 / draws, 2)
                  + ", which is too coarse for "
                  + count(tally.tested(first), "feature")
                  + " at "
                  + threshold()
                  + ". A p-value of 0 passes any adjustment, and about 1 null feature in "
                  + count(draws + 1L)
                  + " gets one; the table has "
                  + count(zeros)
                  + ". Use `method=bootstrap`"
                  + (needed <= Limits.MAX_DRAWS
                      ? ", or raise `draws` to at least " + count((long) needed) + "."
                      : ".")));
    }
  }

  /** Adds one note for all the comparisons that it applies to; its figures are the first's. */
  private void note(boolean needsAttention, IntPredicate applies, String text) {
    int[] found = IntStream.range(0, comparisons.size()).filter(applies).toArray();
    if (found.length == 0) {
      return;
    }
    Comparison first = comparisons.get(found[0]);
    String where = comparisons.size() == 1 ? "" : " in " + Messages.quote(first.name());
    List<String> others =
        IntStream.of(found).skip(1).mapToObj(c -> comparisons.get(c).name()).toList();
    String also = others.isEmpty() ? "" : " This also concerns " + Messages.names(others) + ".";
    notes.add(new Note("With " + first.sizes() + where + ", " + text + also, needsAttention));
  }

  private int first(IntPredicate applies) {
    return IntStream.range(0, comparisons.size()).filter(applies).findFirst().orElse(-1);
  }

  private int smallerSize(int c) {
    Comparison comparison = comparisons.get(c);
    return comparison.isOneSample()
        ? comparison.sizeX()
        : Math.min(comparison.sizeX(), comparison.sizeY());
  }

  private double imbalance(int c) {
    return (double) Math.max(comparisons.get(c).sizeX(), comparisons.get(c).sizeY())
        / smallerSize(c);
  }

  /** One of 2^n sign patterns, or one of the ways to choose the smaller group. */
  private double smallestP(int c) {
    Comparison comparison = comparisons.get(c);
    int size = smallerSize(c);
    double others = (double) comparison.sizeX() + comparison.sizeY() - size;
    double p = options.alternative() == Alternative.TWO_SIDED ? 2 : 1;
    for (int k = 1; k <= size && p > 0; k++) {
      p *= comparison.isOneSample() ? 0.5 : k / (others + k);
    }
    return Math.min(1, p);
  }

  /** Returns whether any feature passes if {@code features} of them have this p-value. */
  private boolean passes(int c, double p, long features) {
    Multiplicity family = family(c);
    return family.bound(p * ROUNDING, family.stepsDown() ? 1 : features) <= options.alpha();
  }

  private long fewestToPass(int c) {
    double alone = family(c).multiple(1) * smallestP(c);
    return (long) Math.ceil(alone * ROUNDING / options.alpha());
  }

  private Multiplicity family(int c) {
    return new Multiplicity(options.adjustment(), tally.tested(c), tally.aboveHalf(c));
  }

  private String threshold() {
    Adjustment adjustment = options.adjustment();
    String percent = number(100 * options.alpha(), 6) + "%";
    return switch (adjustment) {
      case BH, BY, STOREY -> percent + " FDR";
      case HOLM, BONFERRONI -> "a family-wise error rate of " + percent;
      case NONE -> "the level of " + percent;
    };
  }
}
