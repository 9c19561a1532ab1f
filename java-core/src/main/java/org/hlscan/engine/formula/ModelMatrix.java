package org.hlscan.engine.formula;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.kernel.fit.LeastSquares;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.regression.Vectors;

/**
 * A linear design. A formula compiles to one, and so do groups, pairs and covariates.
 *
 * @param columns by row, without the intercept and the blocks
 * @param owners the variable or term behind each column
 * @param blocks each row's level of one factor that gets no columns, or 0 in all rows for a plain
 *     intercept; null if there is no intercept
 * @param blockOwner that factor, or null
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared read-only for speed.
public record ModelMatrix(
    List<double[]> columns,
    List<String> owners,
    int[] blocks,
    String blockOwner,
    List<Target> targets)
    implements Serializable {
  /** A column's part in another is rounding error under this share of that one's range. */
  private static final double TOLERANCE = 1e-5;

  public int rows() {
    return columns.get(0).length;
  }

  /** Returns this design with more columns, such as the scores of hidden factors. */
  public ModelMatrix with(List<double[]> more, String owner) {
    return new ModelMatrix(
        Stream.concat(columns.stream(), more.stream()).toList(),
        Stream.concat(owners.stream(), more.stream().map(column -> owner)).toList(),
        blocks,
        blockOwner,
        targets);
  }

  /** Returns the columns of the variables that a target is about, or those of all others. */
  public int[] columnsOf(Target target, boolean own) {
    Set<String> about =
        IntStream.range(0, owners.size())
            .filter(target::uses)
            .mapToObj(owners::get)
            .collect(Collectors.toSet());
    return IntStream.range(0, owners.size())
        .filter(j -> about.contains(owners.get(j)) == own)
        .toArray();
  }

  /** Returns the column that each combination of a target replaces: that of its largest weight. */
  private static List<Integer> pivots(Target target) {
    return Arrays.stream(target.weights())
        .map(
            row ->
                IntStream.range(0, row.length)
                    .boxed()
                    .max(Comparator.comparingDouble(j -> Math.abs(row[j])))
                    .orElseThrow())
        .toList();
  }

  /** Returns the columns in the order that a {@link Term.Matrix} wants. */
  private int[] order(Target target) {
    List<Integer> pivots = pivots(target);
    return Stream.of(
            IntStream.of(columnsOf(target, false)),
            IntStream.of(columnsOf(target, true)).filter(j -> !pivots.contains(j)),
            pivots.stream().mapToInt(j -> j))
        .flatMapToInt(part -> part)
        .toArray();
  }

  /**
   * Returns the term that tests a target, with the rows in this order. A contrast c'b becomes the
   * last coefficient when column p is divided by c[p], and c[j] times that is taken from column j.
   */
  public Term term(Target target, int[] rows) {
    int[] order = order(target);
    double[][] arranged = Arrays.stream(order).mapToObj(this::centred).toArray(double[][]::new);
    int last = order.length - 1;
    if (target.isSingle()) {
      double[] weights = target.weights()[0];
      arranged[last] = Arrays.stream(arranged[last]).map(x -> x / weights[order[last]]).toArray();
      for (int j = 0; j < last; j++) {
        if (target.uses(order[j])) {
          arranged[j] = arranged[j].clone();
          Vectors.addScaled(arranged[j], -weights[order[j]], arranged[last]);
        }
      }
    }
    int adjusting = columnsOf(target, false).length;
    int width = target.weights().length;
    int[] cells = target.cells() == null ? new int[rows()] : target.cells();
    Term term = Term.of(new Term.Matrix(arranged, adjusting, width, blocks, cells), rows);
    return target.cells() != null
        ? term
        : Term.of(new Term.Matrix(arranged, adjusting, width, blocks, byLoad(term)), rows);
  }

  /** Beside an intercept the origin is immaterial, and a far one (a date) would cost digits. */
  private double[] centred(int j) {
    double[] column = columns.get(j);
    boolean far = blocks != null && Arrays.stream(column).noneMatch(value -> value == 0);
    double origin = far ? Vectors.median(column) : 0;
    return far ? Arrays.stream(column).map(value -> value - origin).toArray() : column;
  }

  /** Without cells, as for a slope, the rows that the test most rests on stand against the rest. */
  private int[] byLoad(Term term) {
    int[] cells = new int[rows()];
    for (int i = 0; i < term.size(); i++) {
      double load = 0;
      for (double[] vector : term.tested()) {
        load += vector[i] * vector[i] / term.width();
      }
      cells[term.rows()[i]] = load * term.size() > 1 + 1e-6 ? 1 : 0;
    }
    return cells;
  }

  /**
   * Returns the owners of columns that follow from each other in a target's term.
   *
   * @param tested whether to look at what keeps the target from being estimated, or at the rest
   */
  public Set<String> confounded(Target target, Term term, boolean tested) {
    int[] order = order(target);
    Set<String> names = new LinkedHashSet<>();
    for (int j = 0; j < order.length; j++) {
      if (term.isDependent(j) && j >= term.nuisance() == tested) {
        double[] left = term.column(j);
        double least = TOLERANCE * Vectors.largest(left);
        double[] slopes = LeastSquares.unweighted(term).solve(left, j, new double[left.length]);
        for (int l = 0; l < j; l++) {
          Vectors.addScaled(left, -slopes[l], term.column(l));
          if (Math.abs(slopes[l]) * Vectors.largest(term.column(l)) > least) {
            names.add(owners.get(order[l]));
          }
        }
        names.add(owners.get(order[j]));
        Vectors.centre(left);
        if (blockOwner != null && Vectors.largest(left) > least) {
          names.add(blockOwner);
        }
      }
    }
    return names;
  }
}
