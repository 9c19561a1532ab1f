package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/**
 * Refuses a target that the samples cannot estimate. Other terms may overlap: in "~ group * time +
 * subject" the subjects determine the group, and the interaction can still be tested.
 */
final class Estimability {
  private final ModelMatrix matrix;
  private final List<TermColumns> terms;

  Estimability(ModelMatrix matrix, List<TermColumns> terms) {
    this.matrix = matrix;
    this.terms = terms;
  }

  /** Throws for a model that cannot be tested, and returns the notes on one that can. */
  List<Note> check() {
    Set<String> overlapping = new LinkedHashSet<>();
    int alone = 0;
    for (Target target : matrix.targets()) {
      var term = matrix.term(target, IntStream.range(0, matrix.rows()).toArray());
      if (term.degrees() < 1) {
        throw saturated();
      }
      Set<String> confounded = matrix.confounded(target, term, true);
      if (!confounded.isEmpty()) {
        throw new InvalidInputException(
            "%s %s cannot be estimated: %s"
                .formatted(
                    target.isContrast() ? "The contrast" : "The term",
                    quote(target.name()),
                    causeAndCure(
                        terms.stream().filter(t -> confounded.contains(t.toString())).toList())));
      }
      overlapping.addAll(matrix.confounded(target, term, false));
      alone = Math.max(alone, matrix.rows() - term.size());
    }
    List<Note> notes = new ArrayList<>();
    if (!overlapping.isEmpty()) {
      notes.add(
          Note.info(
              "Some effects of %s cannot be told apart. What is tested does not rest on them."
                  .formatted(
                      Messages.few(names(terms).stream().filter(overlapping::contains).toList()))));
    }
    if (alone > 0) {
      notes.add(
          Note.info(
              "Left out %s that the formula fits whatever the value, as when a level has no other sample."
                  .formatted(count(alone, "sample"))));
    }
    return notes;
  }

  private InvalidInputException saturated() {
    TermColumns widest =
        Collections.max(
            terms,
            Comparator.comparingInt(TermColumns::width).thenComparingInt(t -> t.term().order()));
    return new InvalidInputException(
        ("No degrees of freedom are left for the noise: `formula` takes %s, %s of them for %s, and"
                + " there are %s. Leave out a term or an interaction, use trend() or spline() for"
                + " ordered levels, or add replicates. If a variable is meant to be numeric, look"
                + " for text in it.")
            .formatted(
                count(1 + terms.stream().mapToLong(TermColumns::width).sum(), "coefficient"),
                count(widest.width()),
                quote(widest.toString()),
                count(matrix.rows(), "sample")));
  }

  private String causeAndCure(List<TermColumns> terms) {
    Optional<String> cell = terms.stream().flatMap(term -> emptyCell(term).stream()).findFirst();
    if (cell.isPresent()) {
      return cell.get()
          + ". Use + in place of the interaction, leave out a level, or compare the cells that"
          + " have samples with `contrast`.";
    }
    if (terms.size() == 1) {
      return ("%s varies too little among the samples to have all its effects. Leave it out, or"
              + " give it fewer degrees of freedom.")
          .formatted(quote(terms.get(0).toString()));
    }
    return ("%s are confounded, so the effect of one cannot be told from the rest. Leave one of"
            + " them out of `formula`, or add samples in which they do not go together. If each"
            + " subject has one level of what is tested, give the subjects as `subject`, not as"
            + " a term.")
        .formatted(Messages.names(names(terms)));
  }

  /** Describes the first combination of an interaction's factors that no sample has. */
  private Optional<String> emptyCell(TermColumns term) {
    List<ModelVariable> factors =
        term.codings().stream().filter(Coding::isFactor).map(Coding::variable).distinct().toList();
    Set<List<Integer>> seen = new HashSet<>();
    IntStream.range(0, matrix.rows())
        .forEach(row -> seen.add(factors.stream().map(factor -> factor.codes()[row]).toList()));
    // Of any cells that are one more than those seen, one is empty unless they repeat.
    for (int number = 0; number <= seen.size(); number++) {
      List<Integer> cell = new ArrayList<>();
      List<String> parts = new ArrayList<>();
      int rest = number;
      for (ModelVariable factor : factors) {
        int level = rest % factor.levels().size();
        rest /= factor.levels().size();
        cell.add(level);
        parts.add(quote(factor.name()) + " is " + quote(factor.levels().get(level)));
      }
      if (!seen.contains(cell)) {
        return Optional.of(
            "%s has an empty cell, where %s"
                .formatted(quote(term.toString()), Messages.and(parts)));
      }
    }
    return Optional.empty();
  }

  private static List<String> names(List<TermColumns> terms) {
    return terms.stream().map(TermColumns::toString).toList();
  }
}
