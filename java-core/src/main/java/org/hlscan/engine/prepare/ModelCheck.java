package org.hlscan.engine.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.LinearModel.Cost;
import org.hlscan.kernel.regression.Regressors;
import org.hlscan.kernel.regression.Regressors.Direction;
import org.hlscan.support.Messages;

/** Refuses a model that cannot be fitted, and says what is weak in one that can. */
final class ModelCheck {
  /** From this variance inflation on, intervals are at least twice as wide. */
  private static final double STRONG_VIF = 4;

  /** With fewer residuals free, it matters that their ranks are not exchangeable. */
  private static final int FEW_DEGREES = 15;

  private final LinearModel model;
  private final Regressors regressors;
  private final List<String> owners;
  private final boolean paired;

  private ModelCheck(LinearModel model, Terms terms) {
    this.model = model;
    this.regressors = model.whole().regressors();
    this.owners = terms.owners();
    this.paired = model.rows().arePairs();
  }

  /** Throws for a model that cannot be fitted, and returns the notes on one that can. */
  static List<Note> of(LinearModel model, Terms terms) {
    ModelCheck check = new ModelCheck(model, terms);
    List<Note> notes = new ArrayList<>();
    check.noteCancelled(notes);
    // With too few samples every covariate looks collinear, which would hide the real cause.
    check.checkSize(check.regressors.residualDegrees() == 0);
    check.regressors.redundant().forEach(check::checkRedundant);
    check.checkSize(true);
    check.noteAlone(notes);
    check.noteCosts(notes);
    return notes;
  }

  private void noteCancelled(List<Note> notes) {
    Set<String> cancelled = new LinkedHashSet<>(owners);
    cancelled.removeAll(names(this::varies));
    if (!cancelled.isEmpty()) {
      notes.add(
          Note.info(
              "%s%s did not differ within any pair, so pairing alone adjusts for %s."
                  .formatted(
                      where(),
                      Messages.and(List.copyOf(cancelled)),
                      cancelled.size() == 1 ? "it" : "them")));
    }
  }

  private void checkSize(boolean now) {
    boolean tooFew =
        Arrays.stream(model.whole().costs())
            .anyMatch(cost -> Double.isInfinite(cost.inflation()) && Double.isFinite(cost.vif()));
    List<String> names = names(this::varies);
    if (now && !names.isEmpty() && (tooFew || regressors.residualDegrees() == 0)) {
      long slopes = IntStream.range(0, owners.size()).filter(this::varies).count();
      throw new InvalidInputException(
          "%sAdjusting for %s takes %s, and so at least %s, but there are %s. Adjust for less."
              .formatted(
                  where(),
                  Messages.and(names),
                  Messages.count(slopes, "slope"),
                  Messages.count(slopes + regressors.groups() + LinearModel.MIN_DEGREES, unit()),
                  Messages.count(model.units())));
    }
  }

  /** A combination of covariates is constant within groups: it mimics the groups, or nothing. */
  private void checkRedundant(Direction direction) {
    List<String> names =
        names(
            j ->
                Arrays.stream(model.columns()[j])
                    .anyMatch(value -> regressors.isDifference(value * direction.weights[j])));
    String subject = Messages.and(names);
    double[] means = direction.means;
    double gap =
        paired
            ? means[0]
            : Arrays.stream(means).max().orElseThrow() - Arrays.stream(means).min().orElseThrow();
    if (regressors.isDifference(gap)) {
      throw new InvalidInputException(
          ("%sThe group is determined by %s, so the effect of one cannot be told from "
                  + "that of the other. Leave %s out, or add samples in which they do not go "
                  + "together.")
              .formatted(where(), subject, names.size() == 1 ? "it" : "one of these"));
    }
    // Within pairs, some levels of a covariate can cancel while others do not, and that is
    // harmless.
    if (names.size() > 1) {
      throw new InvalidInputException(
          ("%s%s are collinear: one follows from the rest, wholly or in some of its "
                  + "levels. Leave one of them out of `covariates`.")
              .formatted(where(), subject));
    }
    if (!paired) {
      throw new InvalidInputException(
          ("Cannot adjust for %s, which is given twice or hardly varies for its size. Give a"
                  + " covariate once in `covariates`, measured from a value within its range.")
              .formatted(subject));
    }
  }

  private void noteAlone(List<Note> notes) {
    int alone = model.rows().size() - model.complete().present().length;
    if (alone > 0) {
      notes.add(
          Note.info(
              ("%sLeft out %s that the covariates fit whatever the value, as when a "
                      + "level has no other sample.")
                  .formatted(where(), Messages.count(alone, paired ? "pair" : "sample"))));
    }
  }

  private void noteCosts(List<Note> notes) {
    Cost[] costs = model.complete().costs();
    int worst = 0;
    for (int c = 1; c < costs.length; c++) {
      worst = costs[c].vif() > costs[worst].vif() ? c : worst;
    }
    String names = Messages.and(names(this::varies));
    if (costs[worst].vif() >= STRONG_VIF) {
      Comparison comparison = model.comparisons().get(worst);
      String cause =
          comparison.levelY() == Comparison.NOTHING
              ? "The estimate is the value at 0 of %s, far from the values seen".formatted(names)
              : "The groups of %s are strongly confounded with %s"
                  .formatted(Messages.quote(comparison.name()), names);
      notes.add(
          Note.warning(
              ("%s (variance inflation %s). Intervals are %s times as wide for it, and "
                      + "the result leans on the effects being linear.")
                  .formatted(
                      cause,
                      Messages.number(costs[worst].vif(), 3),
                      Messages.number(Math.sqrt(costs[worst].vif()), 2))));
    }
    int degrees = Math.min(regressors.residualDegrees(), model.units() - regressors.groups());
    if (!regressors.directions().isEmpty() && degrees < FEW_DEGREES) {
      notes.add(
          Note.warning(
              "%sWith only %s, p-values adjusted for %s are approximate."
                  .formatted(where(), Messages.count(model.units(), unit()), names)));
    }
  }

  private boolean varies(int column) {
    return Arrays.stream(model.columns()[column]).anyMatch(value -> value != 0);
  }

  private List<String> names(IntPredicate involved) {
    Set<String> names = new LinkedHashSet<>();
    for (int j = 0; j < owners.size(); j++) {
      if (involved.test(j)) {
        names.add(owners.get(j));
      }
    }
    return List.copyOf(names);
  }

  private String unit() {
    return paired ? "pair" : model.units() < model.rows().size() ? "subject" : "sample";
  }

  /** Paired comparisons have a model each, so their messages say which is meant. */
  private String where() {
    return paired ? Messages.quote(model.comparisons().get(0).name()) + ": " : "";
  }
}
