package org.hlscan.engine.prepare;

import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.ContinuousGroups;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.engine.design.Units;
import org.hlscan.engine.formula.Formula;
import org.hlscan.engine.formula.Predictor;
import org.hlscan.engine.formula.Predictor.Use;
import org.hlscan.support.Messages;

/**
 * Decides whether a covariate of whole numbers is a slope or categories, before any matrix is
 * built. Categories allow for a slope too, at the cost of a few columns, but a slope leaves most of
 * a batch's effect in. So a few well-filled values that are only adjusted for are categories.
 */
final class WholeNumbers {
  private static final int MOST_CATEGORIES = 8;
  private static final int FEWEST_IN_EACH = 3;

  /** Up to this many values, each used twice on average, may be categories all the same. */
  private static final int MOST_IN_DOUBT = 12;

  /** Null, as the formula is, unless a model is tested. */
  private final ModelSpec spec;

  private final Formula formula;
  private final Layout layout;
  private final List<Note> notes;
  private final StringBuilder cures = new StringBuilder();

  private WholeNumbers(ModelSpec spec, Layout layout) {
    this.spec = spec;
    this.formula = spec == null ? null : Formula.parse(spec.formula());
    this.layout = layout;
    this.notes = new ArrayList<>(layout.notes());
  }

  /** Fits the design with its covariates settled. A refusal also says how to get a slope back. */
  static <T> T settled(
      ModelSpec spec, Design design, Layout layout, BiFunction<Design, Layout, T> fit) {
    WholeNumbers rule = new WholeNumbers(spec, layout);
    Design settled = design.withCovariates(design.covariates().stream().map(rule::settle).toList());
    try {
      return fit.apply(settled, layout.withNotes(rule.notes));
    } catch (InvalidInputException refusal) {
      throw new InvalidInputException(refusal.getMessage() + rule.cures, refusal);
    }
  }

  private Covariate settle(Covariate covariate) {
    String name = covariate.name();
    if (!covariate.mayBeCategories() || (formula != null && !formula.leavesOpen(name))) {
      return covariate;
    }
    double[] values = covariate.values();
    Map<Double, Integer> units = unitsByValue(values);
    if (units.size() < 2 || units.keySet().stream().anyMatch(value -> value != Math.rint(value))) {
      return covariate;
    }
    boolean isTested = formula != null && formula.asksAbout(name, spec);
    if (isTested
        || units.size() > MOST_CATEGORIES
        || Collections.min(units.values()) < FEWEST_IN_EACH) {
      noteSlope(name, List.copyOf(units.values()), isTested);
      return covariate;
    }
    if (formula == null && layout.levels().size() == 1) {
      // An indicator's line passes through both its levels, and 0 is one of them.
      if (units.size() == 2 && units.containsKey(0.0)) {
        return covariate;
      }
      throw new InvalidInputException(
          ("The %d whole numbers of %s may be categories or amounts, and with one sample that"
                  + " changes the question. In `covariates`, name the column as %s to test the"
                  + " samples' own mix of them, or as %s to test the value where it is 0.")
              .formatted(
                  units.size(), quote(name), call(Use.FACTOR, name), call(Use.NUMERIC, name)));
    }
    if (units.size() > 2) {
      String text =
          "The %d whole numbers of %s were taken as categories. For one slope, name it as %s in %s."
              .formatted(units.size(), quote(name), call(Use.NUMERIC, name), option());
      notes.add(Note.info(text));
      cures.append(' ').append(text);
    }
    List<String> labels =
        Arrays.stream(values)
            .mapToObj(value -> Double.isNaN(value) ? null : Messages.number(value + 0.0))
            .toList();
    // In an interaction, the other variable's effect stays the one at 0, if that is a value.
    return Covariate.categorical(name, labels).withLevelOrder(List.of("0"));
  }

  /** A subject counts once, or the ages of a few donors with many cells would be categories. */
  private Map<Double, Integer> unitsByValue(double[] values) {
    Map<Double, Integer> counts = new HashMap<>();
    for (int level = 0; level < layout.levels().size(); level++) {
      Units units = layout.units(level);
      for (int unit = 0; unit < units.size(); unit++) {
        Arrays.stream(units.samples(unit))
            .mapToDouble(sample -> values[sample] + 0.0)
            .distinct()
            .forEach(value -> counts.merge(value, 1, Integer::sum));
      }
    }
    return counts;
  }

  /** Says where a slope may still have been meant as levels, which only the user can know. */
  private void noteSlope(String name, List<Integer> sizes, boolean isTested) {
    int total = sizes.stream().mapToInt(size -> size).sum();
    boolean areSubjects = formula != null && ContinuousGroups.repeatAlike(sizes);
    if (sizes.size() > 2 && (areSubjects || sizes.size() <= Math.min(MOST_IN_DOUBT, total / 2))) {
      notes.add(
          new Note(
              ("%s was fitted as a number, with one slope. If its %d values are categories, such as"
                      + " batches or subjects, name it as %s in %s; if not, as %s.")
                  .formatted(
                      quote(name),
                      sizes.size(),
                      call(Use.FACTOR, name),
                      option(),
                      call(Use.NUMERIC, name)),
              !isTested));
    }
  }

  private String option() {
    return formula == null ? "`covariates`" : "`formula`";
  }

  /** Only a formula puts backquotes around an odd name. */
  private String call(Use use, String name) {
    return quote(
        formula == null
            ? (use == Use.FACTOR ? "factor(" : "numeric(") + name + ")"
            : new Predictor(name, use, 0, List.of()).toString());
  }
}
