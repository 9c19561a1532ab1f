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
import java.util.Set;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.engine.formula.ContrastParser.Contrast;
import org.hlscan.support.Limits;

/** Makes the columns of a model, and the weights of what is tested. Used once. */
public final class MatrixBuilder {
  /** A fit takes time in proportion to the square of this. */
  private static final int MAX_COLUMNS = 200;

  private static final int MAX_TARGETS = 1000;

  /** Numbers that take more combinations of values than this make slopes, not cells. */
  private static final int MAX_CELLS = 8;

  private final Map<String, ModelVariable> variables;
  private final int rows;
  private final List<TermColumns> terms;
  private final List<FormulaTerm> tested;
  private final List<Contrast> contrasts;

  /** The term that each column belongs to. */
  private final List<TermColumns> owners = new ArrayList<>();

  private final String written;

  /** Takes the sample whose values of the variables stand for each row. */
  public MatrixBuilder(ModelSpec spec, List<Covariate> given, int[] samples) {
    written = spec.formula();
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

  /** Returns the matrix, of which every target can be estimated, and adds the notes on it. */
  public ModelMatrix build(List<Note> notes) {
    TermColumns blocks =
        terms.stream()
            .filter(this::canBlock)
            .max(
                Comparator.comparingInt(TermColumns::width)
                    .thenComparing(term -> term.term().variables().get(0)))
            .orElse(null);
    List<double[]> columns = columns(terms.stream().filter(term -> term != blocks).toList());
    List<Target> targets = new ArrayList<>();
    tested.forEach(term -> targets.add(target(term, columns)));
    contrasts.forEach(contrast -> targets.add(target(contrast)));
    ModelMatrix matrix =
        new ModelMatrix(
            columns,
            owners.stream().map(TermColumns::toString).toList(),
            blocks == null ? new int[rows] : blocks.codings().get(0).variable().codes(),
            blocks == null ? null : blocks.toString(),
            targets);
    FormulaNotes reading = new FormulaNotes(terms, tested, notes);
    reading.noteCoding(variables.values());
    tested.forEach(term -> reading.noteConditions(term.toString(), term.variables()));
    contrasts.forEach(reading::noteConditions);
    notes.addAll(new Estimability(matrix, terms).check());
    return matrix;
  }

  /** Returns what was asked, with the terms under their own names and every baseline. */
  public ModelSpec resolved() {
    return new ModelSpec(
        written,
        tested.stream().map(FormulaTerm::toString).toList(),
        contrasts.stream().map(Contrast::text).toList(),
        variables.values().stream()
            .filter(ModelVariable::isCategorical)
            .map(v -> v.name() + "=" + v.baselineLevel())
            .toList());
  }

  /** A factor can serve as blocks if it is not asked about, and stands in no other term. */
  private boolean canBlock(TermColumns term) {
    String name = term.term().variables().get(0);
    return term.isFactor()
        && !tested.contains(term.term())
        && contrasts.stream().noneMatch(contrast -> contrast.names().contains(name))
        && termsOf(name).size() == 1;
  }

  private List<TermColumns> termsOf(String variable) {
    return terms.stream().filter(term -> term.term().variables().contains(variable)).toList();
  }

  private List<double[]> columns(List<TermColumns> fitted) {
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
    return columns;
  }

  private Target target(FormulaTerm term, List<double[]> columns) {
    int[] own =
        IntStream.range(0, owners.size()).filter(j -> owners.get(j).term().equals(term)).toArray();
    double[][] weights = new double[own.length][owners.size()];
    for (int a = 0; a < own.length; a++) {
      weights[a][own[a]] = 1;
    }
    double[] column = columns.get(own[0]);
    double low = Arrays.stream(column).min().orElseThrow();
    if (own.length == 1
        && standsAlone(term.variables())
        && Arrays.stream(column).allMatch(x -> x == low || x == low + 1)) {
      int[] levels = Arrays.stream(column).mapToInt(x -> x == low ? 0 : 1).toArray();
      return Target.of(term.toString(), false, weights[0], new Target.Shift(levels, 1, 0));
    }
    return new Target(term.toString(), false, weights, cells(term.variables()), null);
  }

  /** Tells whether these are one variable that is in no interaction, so that it can be a shift. */
  private boolean standsAlone(List<String> names) {
    List<TermColumns> own = termsOf(names.get(0));
    return names.size() == 1 && own.size() == 1 && own.get(0).codings().size() == 1;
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
    Map<Double, Integer> levels = new HashMap<>();
    contrast.weights().forEach((cell, weight) -> levels.put(weight, cell.get(0)));
    if (standsAlone(contrast.names())
        && termsOf(contrast.names().get(0)).get(0).isFactor()
        && contrast.weights().size() == 2
        && levels.keySet().equals(Set.of(1.0, -1.0))) {
      int[] codes = contrast.variables().get(0).codes();
      return Target.of(
          contrast.text(),
          true,
          weights,
          new Target.Shift(codes, levels.get(1.0), levels.get(-1.0)));
    }
    return new Target(
        contrast.text(), true, new double[][] {weights}, cells(contrast.names()), null);
  }

  private int[] cells(List<String> names) {
    boolean areLevels = names.stream().allMatch(name -> variables.get(name).isCategorical());
    int most = Math.min(areLevels ? rows : MAX_CELLS, rows / 2);
    Map<List<Double>, Integer> seen = new HashMap<>();
    int[] cells = new int[rows];
    for (int row = 0; row < rows && seen.size() <= most; row++) {
      int at = row;
      List<Double> values = names.stream().map(name -> variables.get(name).valueIn(at)).toList();
      cells[row] = seen.computeIfAbsent(values, unused -> seen.size());
    }
    return seen.size() <= most ? cells : null;
  }
}
