package org.hlscan.engine.prepare;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Design.Labels;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.engine.formula.Formula;
import org.hlscan.support.Messages;

/**
 * The samples of a model, as the one group that the other stages know. A row of the model is a
 * sample, or else those samples of a subject that agree in every variable.
 */
final class ModelSamples {
  private ModelSamples() {}

  /** Returns the design in which each row is a subject. It refuses what a formula says instead. */
  static Design design(ModelSpec spec, Design given) {
    if (given.groupLabels().isPresent()
        || given.pairLabels().isPresent()
        || given.timeLabels().isPresent()
        || given.reference().isPresent()) {
      throw new InvalidInputException(
          "A model takes its groups, pairs and times as terms of `formula`. Give it a design of"
              + " variables.");
    }
    List<String> named = Formula.parse(spec.formula()).variables();
    for (Covariate variable : given.covariates()) {
      if (!named.contains(variable.name())) {
        throw new InvalidInputException(
            "The design has the variable %s, and `formula` does not. Add it there, or leave it out."
                .formatted(quote(variable.name())));
      }
    }
    return given
        .subjectLabels()
        .map(s -> given.withSubjects(s.name(), rows(s, given)))
        .orElse(given);
  }

  /** Names each sample's row: its subject and, if that has several rows, the row's values. */
  private static List<String> rows(Labels subjects, Design design) {
    List<List<String>> variables = design.covariates().stream().map(ModelSamples::labels).toList();
    List<String> rows = new ArrayList<>(subjects.values());
    if (variables.stream().anyMatch(labels -> labels.size() != rows.size())) {
      return rows; // The layout refuses them.
    }
    List<List<String>> cells = new ArrayList<>();
    Map<String, Set<List<String>>> bySubject = new HashMap<>();
    for (String subject : rows) {
      int sample = cells.size();
      cells.add(variables.stream().map(labels -> labels.get(sample)).toList());
      bySubject.computeIfAbsent(subject, unused -> new HashSet<>()).add(cells.get(sample));
    }
    for (int sample = 0; sample < rows.size(); sample++) {
      if (rows.get(sample) != null && bySubject.get(rows.get(sample)).size() > 1) {
        rows.set(sample, rows.get(sample) + " " + cells.get(sample));
      }
    }
    return rows;
  }

  private static List<String> labels(Covariate variable) {
    return variable.isNumeric()
        ? Arrays.stream(variable.values()).mapToObj(Messages::number).toList()
        : variable.labels();
  }

  /**
   * Warns of subjects that have several rows, unless a variable tells the subjects apart.
   *
   * @param layout that of {@link #design}
   */
  static Optional<Note> repeated(Design given, Layout layout) {
    if (given.subjectLabels().isEmpty()) {
      return Optional.empty();
    }
    Labels subjects = given.subjectLabels().get();
    List<Integer> rows = Arrays.stream(layout.units(0).firstSamples()).boxed().toList();
    Map<String, List<Integer>> bySubject =
        rows.stream().collect(Collectors.groupingBy(subjects.values()::get));
    long several = bySubject.values().stream().filter(own -> own.size() > 1).count();
    boolean isTerm =
        given.covariates().stream()
            .map(ModelSamples::labels)
            .anyMatch(
                labels ->
                    rows.stream().map(labels::get).distinct().count() == bySubject.size()
                        && bySubject.values().stream()
                            .allMatch(
                                own -> own.stream().map(labels::get).distinct().count() == 1));
    return several == 0 || isTerm
        ? Optional.empty()
        : Optional.of(
            Note.warning(
                ("The samples of %s in %s differ in the formula's variables, and were tested as"
                        + " independent. To compare within subjects, add that column to `formula`.")
                    .formatted(count(several, "subject"), quote(subjects.name()))));
  }
}
