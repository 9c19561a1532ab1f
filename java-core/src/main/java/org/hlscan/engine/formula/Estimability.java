package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.kernel.model.ModelSpace;
import org.hlscan.kernel.regression.Vectors;
import org.hlscan.support.Messages;

/**
 * Refuses a target that the samples cannot estimate. Other terms may overlap: in "~ group * time +
 * subject" the subjects determine the group, and the interaction can still be tested.
 */
final class Estimability {
  private final ModelMatrix matrix;
  private final ModelSpace space;
  private final List<TermColumns> owners;
  private final TermColumns blocks;

  /** Takes the term of each column, and that of the blocks or null. */
  Estimability(ModelMatrix matrix, List<TermColumns> owners, TermColumns blocks) {
    this.matrix = matrix;
    this.space = matrix.space();
    this.owners = owners;
    this.blocks = blocks;
  }

  /** Throws for a model that cannot be tested, and returns the notes on one that can. */
  List<Note> check() {
    if (space.degrees() < 1) {
      throw saturated();
    }
    for (Target target : matrix.targets()) {
      for (double[] dependency : space.dependencies()) {
        if (Arrays.stream(target.weights()).anyMatch(row -> space.restsOn(row, dependency))) {
          throw new InvalidInputException(
              "%s %s cannot be estimated: %s"
                  .formatted(
                      target.isContrast() ? "The contrast" : "The term",
                      quote(target.name()),
                      causeAndCure(involved(dependency))));
        }
      }
    }
    List<Note> notes = new ArrayList<>();
    Set<String> overlapping = new LinkedHashSet<>();
    space.dependencies().forEach(dependency -> overlapping.addAll(names(involved(dependency))));
    if (!overlapping.isEmpty()) {
      notes.add(
          Note.info(
              "Some effects of %s cannot be told apart. What is tested does not rest on them."
                  .formatted(Messages.names(overlapping))));
    }
    int alone = matrix.rows() - space.rows().length;
    if (alone > 0) {
      notes.add(
          Note.info(
              "Left out %s alone in a level of %s, with no other to be compared with."
                  .formatted(count(alone, "sample"), quote(blocks.toString()))));
    }
    return notes;
  }

  private InvalidInputException saturated() {
    List<TermColumns> terms =
        Stream.concat(owners.stream().distinct(), Stream.ofNullable(blocks)).toList();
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

  /** Returns the terms of a combination of columns that has no effect on the fit. */
  private List<TermColumns> involved(double[] dependency) {
    Set<TermColumns> terms = new LinkedHashSet<>();
    double[] combined = new double[matrix.rows()];
    double size = 0;
    for (int j = 0; j < dependency.length; j++) {
      double[] alone = new double[dependency.length];
      alone[j] = 1;
      if (space.restsOn(alone, dependency)) {
        terms.add(owners.get(j));
        Vectors.addScaled(combined, dependency[j], matrix.columns()[j]);
        size = Math.max(size, Math.abs(dependency[j]) * range(matrix.columns()[j]));
      }
    }
    if (blocks != null && range(combined) > 1e-5 * size) {
      terms.add(blocks);
    }
    return List.copyOf(terms);
  }

  private static double range(double[] values) {
    return Arrays.stream(values).max().orElseThrow() - Arrays.stream(values).min().orElseThrow();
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
