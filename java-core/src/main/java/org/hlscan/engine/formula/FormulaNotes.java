package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.quote;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hlscan.Note;
import org.hlscan.engine.formula.Predictor.Use;
import org.hlscan.support.Messages;

/** Says how a formula was read, wherever that changes what an estimate means. */
record FormulaNotes(List<TermColumns> terms, List<FormulaTerm> tested, List<Note> notes) {
  /** Tells the baselines that give an estimate its sign, and the order of each trend. */
  void noteCoding(Collection<ModelVariable> variables) {
    List<String> baselines =
        variables.stream()
            .filter(variable -> variable.isCategorical() && variable.levels().size() == 2)
            .filter(
                variable ->
                    tested.stream()
                        .anyMatch(
                            term ->
                                term.variables().contains(variable.name())
                                    && needsBaseline(term, variable)))
            .map(variable -> quote(variable.baselineLevel()) + " for " + quote(variable.name()))
            .toList();
    if (!baselines.isEmpty()) {
      notes.add(
          Note.info(
              "Effects are measured from the baseline, which is %s. Set `reference` to choose another."
                  .formatted(Messages.and(baselines))));
    }
    Set<Note> once = new LinkedHashSet<>();
    for (TermColumns term : terms) {
      for (int i = 0; i < term.codings().size(); i++) {
        Predictor predictor = term.term().predictors().get(i);
        ModelVariable variable = term.codings().get(i).variable();
        if (predictor.use() == Use.TREND && predictor.order().isEmpty()) {
          once.add(trend(predictor, variable));
        }
      }
    }
    notes.addAll(once);
  }

  /** The summary has the baseline of a term that is just the variable. */
  private boolean needsBaseline(FormulaTerm term, ModelVariable variable) {
    return !term.toString().equals(variable.name())
        && terms.stream().anyMatch(own -> own.term().equals(term) && own.width() == 1);
  }

  private static Note trend(Predictor predictor, ModelVariable variable) {
    List<String> order = variable.levels();
    // B1 to B4 sort as they are meant, but neither low, mid and high nor day1, day2 and day10 do.
    boolean isEvident =
        variable.hasOwnOrder()
            || order.stream().allMatch(level -> level.matches("-?[0-9.]+"))
            || order.stream().map(level -> level.replaceAll("[0-9]", "0")).distinct().count() == 1;
    return new Note(
        "%s takes one step for each of %s, in that order. For another, list the levels, as in %s."
            .formatted(
                quote(predictor.toString()),
                Messages.names(order),
                quote("trend(" + Tokens.spell(variable.name()) + ", low, mid, high)")),
        !isEvident);
  }

  /** Says that an effect which interacts with other variables is the one at their baselines. */
  void noteConditions(String target, List<String> own) {
    // "a + a:b" has a's effect where b is at its baseline, and none of b where a is.
    noteConditions(
        target,
        own,
        terms.stream()
            .filter(term -> term.term().variables().containsAll(own))
            .flatMap(term -> term.codings().stream())
            .filter(coding -> !coding.isComplete()));
  }

  /** Says the same of a contrast, unless the interactions cancel in it. */
  void noteConditions(ContrastParser.Contrast contrast) {
    noteConditions(
        contrast.text(),
        contrast.names(),
        terms.stream()
            .filter(term -> contrast.dependsOn(term.term().variables()))
            .flatMap(term -> term.codings().stream()));
  }

  private void noteConditions(String target, List<String> own, Stream<Coding> interacting) {
    List<ModelVariable> others =
        interacting
            .map(Coding::variable)
            .filter(variable -> !own.contains(variable.name()))
            .distinct()
            .toList();
    if (!others.isEmpty()) {
      notes.add(
          new Note(
              ("Because of the interaction, %s is the effect where %s. For one effect in all"
                      + " samples, leave the interaction out of `formula`.")
                  .formatted(
                      quote(target),
                      Messages.and(
                          others.stream()
                              .map(v -> quote(v.name()) + " is " + v.origin())
                              .toList())),
              others.stream().anyMatch(ModelVariable::startsOutsideItsValues)));
    }
  }
}
