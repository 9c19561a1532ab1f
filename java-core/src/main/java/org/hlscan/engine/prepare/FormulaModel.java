package org.hlscan.engine.prepare;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hlscan.Alternative;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.formula.ModelMatrix;
import org.hlscan.engine.formula.Target;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.regression.VaryingEffect.Alignment;
import org.hlscan.kernel.regression.Vectors;
import org.hlscan.support.Workers;

/** Turns a formula, and any hidden factors, into the matrix that every feature is fitted with. */
final class FormulaModel {
  /**
   * The search for hidden factors gives blocks a column each, and fits every feature many times.
   */
  private static final int MOST_COLUMNS_WITH_FACTORS = 150;

  private FormulaModel() {}

  /**
   * Builds and checks the matrix.
   *
   * @param features the transformed features; null, as {@code workers} is, if they will come one at
   *     a time, in which case the design has no hidden factors
   */
  static Model fit(
      Settings settings, Design design, Layout layout, Features features, Workers workers) {
    int[] samples = layout.units(0).firstSamples();
    ModelMatrix matrix = ModelMatrix.of(settings.model(), design.covariates(), samples);
    matrix.targets().forEach(target -> check(target, settings));
    List<Note> notes = new ArrayList<>(matrix.notes());
    if (design.hiddenFactors().equals(OptionalInt.of(0))) {
      return new Model(null, matrix, List.of(), Alignment.NONE, notes);
    }
    List<Target> targets = matrix.targets();
    int[] tested =
        IntStream.range(0, matrix.columns().length)
            .filter(
                j ->
                    targets.stream()
                        .flatMap(t -> Arrays.stream(t.weights()))
                        .anyMatch(row -> row[j] != 0))
            .toArray();
    HiddenFactors.Found factors =
        new HiddenFactors(layout, terms(matrix, layout), 0, workers, notes)
            .along(tested)
            .estimate(features, design.hiddenFactors());
    double[][] byRow =
        Arrays.stream(factors.scores())
            .map(s -> Vectors.select(s, samples))
            .toArray(double[][]::new);
    return new Model(
        null,
        matrix.with(byRow, byRow.length == 0 ? 1 : factors.scoreError()),
        Covariates.scores(factors.scores(), layout, features),
        factors.alignment(),
        notes);
  }

  private static void check(Target target, Settings settings) {
    String option =
        settings.alternative() != Alternative.TWO_SIDED
            ? "alternative"
            : settings.nullValue() != 0
                ? "null_value"
                : settings.minShift() > 0 ? "min_shift" : null;
    if (option != null && !target.isSingle()) {
      throw new InvalidInputException(
          "`%s` needs one estimate, but %s has %s. Leave it out, or test a `contrast` or a trend."
              .formatted(option, quote(target.name()), count(target.weights().length, "column")));
    }
  }

  private static Terms terms(ModelMatrix matrix, Layout layout) {
    List<double[]> byRow = new ArrayList<>();
    for (double[] column : matrix.columns()) {
      double origin = Vectors.median(column);
      byRow.add(Arrays.stream(column).map(value -> value - origin).toArray());
    }
    int[] blocks = matrix.blocks();
    int levels = blocks == null ? 1 : Arrays.stream(blocks).max().orElseThrow() + 1;
    if (byRow.size() + levels - 1 > MOST_COLUMNS_WITH_FACTORS) {
      throw new InvalidInputException(
          ("`hidden_factors` takes a formula of at most %d columns, and this one has %s. Leave them"
                  + " out, or for two matched groups use hl_test with `pair`.")
              .formatted(MOST_COLUMNS_WITH_FACTORS, count(byRow.size() + levels - 1L)));
    }
    IntStream.range(1, levels)
        .forEach(
            level ->
                byRow.add(Arrays.stream(blocks).mapToDouble(b -> b == level ? 1 : 0).toArray()));
    ModelRows rows = ModelRows.ofUnits(layout);
    return new Terms(
        byRow.stream().map(column -> rows.bySample(column, layout.sampleCount())).toList(),
        List.of(),
        null,
        1);
  }
}
