package org.hlscan.engine.method;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.moderated.Kind;
import org.hlscan.kernel.moderated.Moderation;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.support.Messages;
import org.hlscan.support.Workers;

/**
 * The spread is borrowed across features, and the null is pooled over them.
 *
 * @param lessons what the survey taught about each comparison; none before it
 */
record ModeratedMethod(List<Moderation> lessons) implements TestMethod {
  /** Below this, the priors are weak and the pool is short. */
  private static final int FEW_FEATURES = 100;

  /** Below this size of a group, even separated groups seldom pass an adjustment by their ranks. */
  private static final int FEW_FOR_RANKS = 6;

  @Override
  public boolean surveys() {
    return true;
  }

  @Override
  public TestMethod after(Survey survey, Settings settings, Prepared prepared, Workers workers) {
    return new ModeratedMethod(Learning.from(survey, settings, prepared, workers));
  }

  @Override
  public Procedure procedure(Settings settings, Prepared prepared) {
    return new ModeratedProcedure(
        SortedProcedure.of(Basis.RANK, settings.hypothesis(), prepared),
        prepared.comparisons(),
        settings.belowLimit(),
        lessons);
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(Ability.ADJUSTS, Ability.JOINS, Ability.CENSORS);
  }

  @Override
  public Calibration calibration() {
    return Calibration.BONFERRONI;
  }

  @Override
  public List<Note> featureNotes(Tally tally) {
    List<Note> notes = new ArrayList<>();
    notes.addAll(
        tally
            .with(Remark.RANKED)
            .info(
                " had so many ties that the exact rank test was used: %s. Those p-values hold if"
                    + " the groups differ only by a shift."));
    notes.addAll(
        tally
            .with(Remark.UNPOOLED)
            .info(
                " had an infinite value or too few others to borrow from: %s. There"
                    + " `method=bootstrap` was used, which finds little in small groups."));
    return notes;
  }

  @Override
  public void addNotes(MethodNotes notes) {
    IntPredicate tested = c -> notes.tally().tested(c) > 0;
    IntPredicate large = c -> notes.smallerSize(c) >= Kind.LARGE;
    notes.note(
        false,
        tested.and(large),
        "there is nothing to gain by borrowing, so `method=moderated` gives the answer of"
            + " `method=bootstrap` wherever a feature has "
            + Kind.LARGE
            + " values in each group and few ties.");
    notes.note(
        true,
        tested.and(
            c ->
                notes.smallerSize(c) < FEW_FOR_RANKS
                    && notes.tally().with(Status.CENSORED).features() > 0),
        "`method=moderated` can miss a feature that was seen in one group only: just its ranks are"
            + " known, and they say little in groups this small. Look for an auc of 0 or 1 with the"
            + " status censored.");
    IntPredicate borrows = c -> lessons.get(c).features() > 0;
    IntPredicate few = borrows.and(c -> lessons.get(c).features() < FEW_FEATURES);
    int first = notes.first(few);
    if (first >= 0) {
      notes.note(
          false,
          few,
          "`method=moderated` had only "
              + Messages.count(lessons.get(first).features(), "distinct feature")
              + " to learn from. It borrows little from under "
              + FEW_FEATURES
              + ", so it finds less, and p-values are rough.");
    }
    if (notes.first(borrows) >= 0) {
      notes.add(
          Note.info(
              "The p-values of `method=moderated` are right on average over the features, not for"
                  + " each by itself."
                  + (notes.comparison(0).levelY() == Comparison.NOTHING
                      ? " They take one sample to be symmetric about its centre, and can be too"
                          + " small for skewed values."
                      : "")));
    }
  }

  @Override
  public String source(Settings settings, boolean oneColumn) {
    return "the estimate divided by a robust standard error that was shrunk towards a trend across"
        + " features (after Smyth 2004), against a null distribution pooled over "
        + (oneColumn ? "sign flips" : "label shuffles")
        + " of the features. This moderated test is an extension by hlscan that rests on"
        + " simulation, and its p-values are right on average over the features. Mostly tied"
        + " features took the exact "
        + PairsMethod.wilcoxon(oneColumn)
        + " tail where the samples were enough for it, and features with "
        + Kind.LARGE
        + " or more values in each group took "
        + PaperMethod.BOOTSTRAP;
  }
}
