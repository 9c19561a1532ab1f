package org.hlscan.engine.route;

import static org.hlscan.support.Messages.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hlscan.Adjustment;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.family.Multiplicity;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.pool.Moderation;
import org.hlscan.support.Messages;

/** Collects a method's notes on what it can and cannot do with groups of these sizes. */
public final class MethodNotes {
  /** An attainable p-value is compared with a level as the rounded p-value would be. */
  static final double ROUNDING = 1 - 1e-12;

  private final Settings options;
  private final Prepared prepared;
  private final List<Comparison> comparisons;
  private final List<Learnt> learnt;
  private final Tally tally;
  private final long[] significant;
  private final List<Note> notes = new ArrayList<>();

  private MethodNotes(
      List<Learnt> learnt, Settings options, Prepared prepared, Tally tally, long[] significant) {
    this.learnt = learnt;
    this.options = options;
    this.prepared = prepared;
    comparisons = IntStream.range(0, significant.length).mapToObj(prepared::groups).toList();
    this.tally = tally;
    this.significant = significant;
  }

  public static List<Note> of(
      List<Learnt> learnt, Settings options, Prepared prepared, Tally tally, long[] significant) {
    MethodNotes all = new MethodNotes(learnt, options, prepared, tally, significant);
    all.note(true, c -> all.smallerSize(c) < 2, "nothing can be tested: a group needs at least 2.");

    RouteNotes.add(all);
    if (options.drawsJointly()) {
      JointNotes.add(all, prepared);
    } else if (options.draws() > 0 && options.method() != Method.PAPER) {
      all.add(
          Note.info("`draws` has no effect here: `method=" + options.method() + "` takes none."));
    }
    return all.notes;
  }

  Settings settings() {
    return options;
  }

  Tally tally() {
    return tally;
  }

  int comparisons() {
    return comparisons.size();
  }

  Comparison comparison(int c) {
    return comparisons.get(c);
  }

  long significant(int c) {
    return significant[c];
  }

  boolean testsTwoGroups(int c) {
    return tally.tested(c) > 0 && !comparisons.get(c).isOneSample();
  }

  boolean testsSmallGroup(int c) {
    return tally.tested(c) > 0 && smallerSize(c) < Routing.LARGE_GROUP;
  }

  void add(Note note) {
    notes.add(note);
  }

  /** Adds one note for all the comparisons that it applies to; its figures are the first's. */
  void note(boolean needsAttention, IntPredicate applies, String text) {
    int[] found = shifts().filter(applies).toArray();
    if (found.length == 0) {
      return;
    }
    Comparison first = comparisons.get(found[0]);
    String where = comparisons.size() == 1 ? "" : " in " + Messages.quote(first.name());
    List<String> others =
        IntStream.of(found).skip(1).mapToObj(c -> comparisons.get(c).name()).toList();
    String also = others.isEmpty() ? "" : " This also concerns " + Messages.few(others) + ".";
    notes.add(new Note("With " + first.sizes() + where + ", " + text + also, needsAttention));
  }

  int first(IntPredicate applies) {
    return shifts().filter(applies).findFirst().orElse(-1);
  }

  /** These notes are about groups, which a slope does not have. */
  private IntStream shifts() {
    return IntStream.range(0, comparisons.size()).filter(c -> comparisons.get(c) != null);
  }

  boolean borrows(int c) {
    return learnt.get(c).features() > 0;
  }

  /** Tells whether p-values stop at the chance of the most extreme arrangement. */
  boolean isExact(int c) {
    return !borrows(c) && options.method() != Method.MEAN && options.method() != Method.PAPER;
  }

  /** Returns what would let an exact test's features pass. */
  String remedy(int c) {
    if (!new Routing(options.withMethod(Method.AUTO), prepared, c).borrows()) {
      return " That takes more samples.";
    }
    return options.mayBorrow() || !Learnt.canPool(prepared.question(c), tally.tested(c))
        ? " That takes more samples, or enough features to borrow strength from each other (at least "
            + Moderation.FEWEST_FEATURES
            + ")."
        : " `method=auto` borrows strength across features, and can find shifts in groups this small.";
  }

  int smallerSize(int c) {
    Comparison comparison = comparisons.get(c);
    return comparison.isOneSample()
        ? comparison.sizeX()
        : Math.min(comparison.sizeX(), comparison.sizeY());
  }

  double imbalance(int c) {
    return (double) Math.max(comparisons.get(c).sizeX(), comparisons.get(c).sizeY())
        / smallerSize(c);
  }

  /** Returns whether any feature passes if {@code features} of them have this p-value. */
  boolean passes(int c, double p, long features) {
    Multiplicity family = family(c);
    return family.bound(p * ROUNDING, family.stepsDown() ? 1 : features) <= options.alpha();
  }

  /** Returns how many times too large this p-value is to pass alone, rounded up. */
  double shortfall(int c, double p) {
    return Math.ceil(family(c).multiple(1) * p * ROUNDING / options.alpha());
  }

  private Multiplicity family(int c) {
    return new Multiplicity(options.adjustment(), tally.tested(c), tally.aboveHalf(c));
  }

  String threshold() {
    Adjustment adjustment = options.adjustment();
    String percent = number(100 * options.alpha(), 6) + "%";
    return switch (adjustment) {
      case BH, HIERARCHICAL, BY, STOREY -> percent + " FDR";
      case HOLM, BONFERRONI, STEP_DOWN -> "a family-wise error rate of " + percent;
      case NONE -> "the level of " + percent;
    };
  }
}
