package org.hlscan.kernel.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hlscan.kernel.regression.Vectors;

/**
 * One tested term of a linear design, on the rows that a feature has values for. Two groups, one
 * sample, a slope and an interaction are all terms. It is immutable, and its arrays are not to be
 * changed.
 */
public final class Term implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A row whose leverage is this close to 1 is fitted whatever its value. */
  private static final double EXACT = 1e-8;

  /**
   * The design on all its rows.
   *
   * @param columns by row, with the tested ones last
   * @param adjusting how many of the first columns belong to other variables than the term's
   * @param width how many columns are tested
   * @param blockOf each row's block, which has a level of its own; null if there is no intercept
   * @param cellOf each row's cell, a set of rows in which a feature may have a spread of its own
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Matrix(double[][] columns, int adjusting, int width, int[] blockOf, int[] cellOf)
      implements Serializable {}

  final Matrix matrix;
  private final int[] rows;

  // Row i has the values entries[e] in the columns indices[e], for e from starts[i] to starts[i+1].
  final int[] starts;
  final int[] indices;
  final double[] entries;

  final int[] blockOf;

  /** The columns that follow from the blocks and the columns before them. */
  final boolean[] dependent;

  private final int[][] blocks;
  private final int[][] cells;
  private final double[] leverages;
  private final double[][] tested;
  private final double error;

  private Term(Matrix matrix, int[] rows, int cellCount) {
    this.matrix = matrix;
    this.rows = rows;
    double[][] columns = matrix.columns;
    starts = new int[rows.length + 1];
    IntStream.Builder used = IntStream.builder();
    for (int i = 0; i < rows.length; i++) {
      starts[i + 1] = starts[i];
      for (int j = 0; j < columns.length; j++) {
        if (columns[j][rows[i]] != 0) {
          used.add(j);
          starts[i + 1]++;
        }
      }
    }
    indices = used.build().toArray();
    entries = new double[indices.length];
    for (int i = 0; i < rows.length; i++) {
      for (int e = starts[i]; e < starts[i + 1]; e++) {
        entries[e] = columns[indices[e]][rows[i]];
      }
    }
    blockOf = matrix.blockOf == null ? null : renumbered(select(matrix.blockOf, rows));
    blocks = blockOf == null ? new int[0][] : members(blockOf, 0);
    cells = members(select(matrix.cellOf, rows), cellCount);
    dependent = new boolean[columns.length];
    LeastSquares plain = LeastSquares.findingDependent(this);
    tested = new double[independent(nuisance(), columns.length)][rows.length];
    leverages = plain.leverages(tested);
    error = plain.error();
  }

  /** Returns the term on all rows of a design, taken in this order. */
  public static Term of(Matrix matrix, int[] order) {
    // Cells are numbered as they come, so that their labels cannot change a random draw.
    int[] numbers = renumbered(select(matrix.cellOf, order));
    int[] cellOf = new int[matrix.cellOf.length];
    IntStream.range(0, order.length).forEach(i -> cellOf[order[i]] = numbers[i]);
    Matrix own = new Matrix(matrix.columns, matrix.adjusting, matrix.width, matrix.blockOf, cellOf);
    return new Term(own, order, 0).informative();
  }

  /** Returns this term on some of its rows, given by their positions. */
  public Term on(int[] positions) {
    return positions.length == rows.length
        ? this
        : new Term(matrix, select(rows, positions), cells.length).informative();
  }

  /**
   * Leaves out the rows that are fitted whatever their value, unless the term rests on them. Their
   * residuals of 0 would make the noise look narrow.
   */
  private Term informative() {
    int[] kept = IntStream.range(0, rows.length).filter(i -> leverages[i] < 1 - EXACT).toArray();
    Term fewer =
        kept.length == rows.length ? this : new Term(matrix, select(rows, kept), cells.length);
    return fewer.width() == width() && width() > 0 ? fewer : this;
  }

  private static int[] select(int[] values, int[] positions) {
    return Arrays.stream(positions).map(position -> values[position]).toArray();
  }

  private static int[] renumbered(int[] codes) {
    Map<Integer, Integer> seen = new HashMap<>();
    return Arrays.stream(codes).map(code -> seen.computeIfAbsent(code, c -> seen.size())).toArray();
  }

  private static int[][] members(int[] codes, int least) {
    int[] sizes = new int[Math.max(least, Arrays.stream(codes).max().orElse(-1) + 1)];
    Arrays.stream(codes).forEach(code -> sizes[code]++);
    int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = codes.length - 1; i >= 0; i--) {
      members[codes[i]][--sizes[codes[i]]] = i;
    }
    return members;
  }

  private int independent(int from, int to) {
    int count = 0;
    for (int j = from; j < to; j++) {
      count += dependent[j] ? 0 : 1;
    }
    return count;
  }

  /** Returns the rows of the design that are used. */
  public int[] rows() {
    return rows;
  }

  public int size() {
    return rows.length;
  }

  public int columns() {
    return dependent.length;
  }

  /** Returns how many columns come before the tested ones. */
  public int nuisance() {
    return dependent.length - matrix.width;
  }

  /** Returns how many of the tested columns these rows can tell from the others. */
  public int width() {
    return tested.length;
  }

  /** Tells whether one column is tested, so that there is an estimate. */
  public boolean isSingle() {
    return matrix.width == 1;
  }

  /** Returns the degrees of freedom that are left for the noise. */
  public int degrees() {
    return rows.length - blocks.length - independent(0, dependent.length);
  }

  /** Returns the degrees of freedom that go into other variables than the term's. */
  public int adjusting() {
    return Math.max(0, blocks.length - 1) + independent(0, matrix.adjusting);
  }

  /** Returns the positions of each block's rows; there are none without an intercept. */
  public int[][] blocks() {
    return blocks;
  }

  /** Returns the positions of each cell's rows. A cell keeps its number when values are missing. */
  public int[][] cells() {
    return cells;
  }

  /** Returns the size of the smallest cell that has rows. */
  public int smallestCell() {
    return Arrays.stream(cells).mapToInt(c -> c.length).filter(size -> size > 0).min().orElse(0);
  }

  public double[] leverages() {
    return leverages;
  }

  /** Returns orthonormal vectors that span what the tested columns add to the others. */
  public double[][] tested() {
    return tested;
  }

  /** Returns the least-squares standard error of a single term, for noise of variance 1. */
  public double error() {
    return error;
  }

  /** Returns a column on these rows. */
  public double[] column(int j) {
    return Vectors.select(matrix.columns[j], rows);
  }

  /** Tells whether a column follows from the blocks and the columns before it. */
  public boolean isDependent(int column) {
    return dependent[column];
  }

  /** Returns the log of the number of different ways to shuffle the rows, or to flip them. */
  public double logArrangements() {
    double log = blockOf == null ? rows.length * Math.log(2) : 0;
    for (int[] block : blocks) {
      Map<Long, Integer> alike = new HashMap<>();
      for (int k = 0; k < block.length; k++) {
        long pattern = 0;
        for (double[] vector : tested) {
          pattern = 1_000_003 * pattern + Math.round(1e6 * vector[block[k]]);
        }
        log += Math.log((k + 1.0) / alike.merge(pattern, 1, Integer::sum));
      }
    }
    return log;
  }
}
