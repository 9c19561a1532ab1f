package org.hlscan.engine.formula;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.Note;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.kernel.model.ModelSpace;

/**
 * A formula applied to the samples, and checked: every target can be estimated.
 *
 * @param columns by row, without the intercept and the blocks
 * @param blocks each row's level of a factor with many levels, which gets no columns; or null
 * @param factors each row's level of every categorical variable, the one with most levels first
 * @param baselines as "variable=level", for each variable that has one
 * @param scoreError the factor on an estimate's variance for hidden factors having been estimated
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared read-only for speed.
public record ModelMatrix(
    double[][] columns,
    int[] blocks,
    List<int[]> factors,
    List<Target> targets,
    List<String> baselines,
    List<Note> notes,
    double scoreError)
    implements Serializable {
  /**
   * Builds the matrix.
   *
   * @param samples the sample whose values of the variables stand for each row
   */
  public static ModelMatrix of(ModelSpec spec, List<Covariate> variables, int[] samples) {
    return new MatrixBuilder(spec, variables, samples).build();
  }

  public int rows() {
    return columns[0].length;
  }

  /** Returns what was asked, with the terms under their own names and every baseline. */
  public ModelSpec resolve(ModelSpec asked) {
    return new ModelSpec(asked.formula(), names(false), names(true), baselines);
  }

  private List<String> names(boolean ofContrasts) {
    return targets.stream().filter(t -> t.isContrast() == ofContrasts).map(Target::name).toList();
  }

  /** Returns the model on these rows. */
  public ModelSpace space(int[] rows) {
    return new ModelSpace(columns, blocks, rows);
  }

  /** Returns the model on all rows. */
  public ModelSpace space() {
    return space(IntStream.range(0, rows()).toArray());
  }

  /** Returns this matrix with the scores of hidden factors as more columns. */
  public ModelMatrix with(double[][] more, double error) {
    List<double[]> all = new ArrayList<>(List.of(columns));
    all.addAll(List.of(more));
    List<Target> widened = new ArrayList<>();
    for (Target target : targets) {
      double[][] weights =
          Arrays.stream(target.weights())
              .map(row -> Arrays.copyOf(row, all.size()))
              .toArray(double[][]::new);
      widened.add(new Target(target.name(), target.isContrast(), weights, target.cells()));
    }
    return new ModelMatrix(
        all.toArray(double[][]::new), blocks, factors, widened, baselines, notes, error);
  }
}
