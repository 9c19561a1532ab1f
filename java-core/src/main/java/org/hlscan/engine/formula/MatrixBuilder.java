package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.engine.formula.ContrastParser.Contrast;
import org.hlscan.support.Limits;

/** Makes the columns of a model, and the weights of what is tested. Used once. */
final class MatrixBuilder {
  /** A fit takes time in proportion to the square of this. */
  private static final int MAX_COLUMNS = 200;

  private static final int MAX_TARGETS = 1000;

  /** From this many levels on, a factor is cheaper to take out by centring than as columns. */
  private static final int MANY_LEVELS = 12;

  /** A feature shows too little of the spread in each of more cells than this. */
  private static final int MAX_CELLS = 8;

  private final Map<String, ModelVariable> variables;
  private final int rows;
  private final List<TermColumns> terms;
  private final List<Term> tested;
  private final List<Contrast> contrasts;

  /** The term that each column belongs to. */
  private final List<TermColumns> owners = new ArrayList<>();

  MatrixBuilder(ModelSpec spec, List<Covariate> given, int[] samples) {
    Limits.check(
        (long) spec.tests().size() + spec.contrasts().size(),
        MAX_TARGETS,
        "tests and contrasts",
        "Ask for fewer at a time.");
    Formula formula = Formula.parse(spec.formula());
    variables = Variables.of(formula, given, samples, spec.references());
    rows = samples.length;
    terms = formula.terms().stream().map(t -> new TermColumns(t, formula, variables)).toList();
    contrasts =
        spec.contrasts().stream()
            .map(String::strip)
            .distinct()
            .map(text -> ContrastParser.parse(text, variables))
            .toList();
    tested = formula.tested(spec);
  }

  ModelMatrix build() {
    TermColumns blocks =
        terms.stream()
            .filter(this::canBlock)
            .max(Comparator.comparingInt(TermColumns::width))
            .orElse(null);
    double[][] columns = columns(terms.stream().filter(term -> term != blocks).toList());
    List<Target> targets = new ArrayList<>();
    tested.forEach(term -> targets.add(target(term)));
    contrasts.forEach(contrast -> targets.add(target(contrast)));
    List<ModelVariable> categorical =
        variables.values().stream().filter(ModelVariable::isCategorical).toList();
    List<Note> notes = new ArrayList<>();
    ModelMatrix matrix =
        new ModelMatrix(
            columns,
            blocks == null ? null : blocks.codings().get(0).variable().codes(),
            categorical.stream()
                .sorted(Comparator.comparingInt(variable -> -variable.distinct()))
                .map(ModelVariable::codes)
                .toList(),
            targets,
            categorical.stream().map(v -> v.name() + "=" + v.baselineLevel()).toList(),
            notes,
            1);
    FormulaNotes reading = new FormulaNotes(terms, tested, notes);
    reading.noteCoding(variables.values());
    tested.forEach(term -> reading.noteConditions(term.toString(), term.variables()));
    contrasts.forEach(c -> reading.noteConditions(c));
    notes.addAll(new Estimability(matrix, owners, blocks).check());
    return matrix;
  }

  /** A factor can serve as blocks if it is not asked about, and stands in no other term. */
  private boolean canBlock(TermColumns term) {
    String name = term.term().variables().get(0);
    return term.isFactor()
        && term.width() + 1 >= MANY_LEVELS
        && !tested.contains(term.term())
        && contrasts.stream().noneMatch(contrast -> contrast.names().contains(name))
        && terms.stream().filter(other -> other.term().variables().contains(name)).count() == 1;
  }

  private double[][] columns(List<TermColumns> fitted) {
    long width = fitted.stream().mapToLong(TermColumns::width).sum();
    if (width > MAX_COLUMNS) {
      TermColumns widest = Collections.max(fitted, Comparator.comparingInt(TermColumns::width));
      throw new InvalidInputException(
          ("`formula` takes %s, %s of them for %s, and the limit is %d. One factor, such as the"
                  + " subjects, may have any number of levels if it is neither tested nor in an"
                  + " interaction. If a variable is meant to be numeric, look for text in it.")
              .formatted(
                  count(width, "column"),
                  count(widest.width()),
                  quote(widest.toString()),
                  MAX_COLUMNS));
    }
    List<double[]> columns = new ArrayList<>();
    for (TermColumns term : fitted) {
      for (int j = 0; j < term.width(); j++) {
        int column = j;
        double[] values = new double[rows];
        Arrays.setAll(values, row -> term.value(column, (coding, k) -> coding.inRow(k, row)));
        if (!Arrays.stream(values).allMatch(value -> Math.abs(value) < 1e100)) {
          throw new InvalidInputException(
              quote(term.toString()) + " has values beyond 1e100. Give it in larger units.");
        }
        columns.add(values);
        owners.add(term);
      }
    }
    return columns.toArray(double[][]::new);
  }

  private Target target(Term term) {
    int[] own =
        IntStream.range(0, owners.size()).filter(j -> owners.get(j).term().equals(term)).toArray();
    double[][] weights = new double[own.length][owners.size()];
    for (int a = 0; a < own.length; a++) {
      weights[a][own[a]] = 1;
    }
    return new Target(term.toString(), false, weights, cells(term.variables()));
  }

  /** A contrast weighs what the model predicts for its cells, with all else at the baseline. */
  private Target target(Contrast contrast) {
    double[] weights = new double[owners.size()];
    for (int j = 0; j < weights.length; j++) {
      TermColumns term = owners.get(j);
      double size = 0;
      for (Map.Entry<List<Integer>, Double> cell : contrast.weights().entrySet()) {
        double value =
            term.value(
                j - owners.indexOf(term),
                (coding, k) -> {
                  int at = contrast.variables().indexOf(coding.variable());
                  return coding.inContrast(k, at < 0 ? -1 : cell.getKey().get(at));
                });
        weights[j] += cell.getValue() * value;
        size += Math.abs(cell.getValue() * value);
      }
      weights[j] = Math.abs(weights[j]) <= ContrastParser.ROUNDING * size ? 0 : weights[j];
    }
    if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
      throw new InvalidInputException(
          ("`contrast` %s cannot be estimated: this formula makes it 0 whatever the data. Add the"
                  + " interaction that it asks about, or use factor() in place of trend().")
              .formatted(quote(contrast.text())));
    }
    return new Target(contrast.text(), true, new double[][] {weights}, cells(contrast.names()));
  }

  private int[] cells(List<String> names) {
    Map<List<Double>, Integer> seen = new HashMap<>();
    int[] cells = new int[rows];
    for (int row = 0; row < rows && seen.size() <= MAX_CELLS; row++) {
      int at = row;
      List<Double> values = names.stream().map(name -> variables.get(name).valueIn(at)).toList();
      cells[row] = seen.computeIfAbsent(values, unused -> seen.size());
    }
    return seen.size() <= MAX_CELLS ? cells : null;
  }
}
