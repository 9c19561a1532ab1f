package org.hlscan.study;

import java.nio.DoubleBuffer;
import java.util.List;

/** A matrix of numbers that is read where it lies, and never changed. NaN is a missing value. */
public abstract class Block {
  final int rows;
  final int columns;

  Block(int rows, int columns) {
    if (rows < 0 || columns < 0) {
      throw new IllegalArgumentException("A block cannot be " + rows + " x " + columns + ".");
    }
    this.rows = rows;
    this.columns = columns;
  }

  /**
   * Wraps dense values without copying them.
   *
   * @param layout {@code ROWS} if one row follows another, as in C; {@code COLUMNS} as in R
   */
  public static Block dense(double[] values, int rows, int columns, Axis layout) {
    return dense(DoubleBuffer.wrap(values), rows, columns, layout);
  }

  /** Wraps the remaining values of a buffer, which may be a mapped file, without copying them. */
  public static Block dense(DoubleBuffer values, int rows, int columns, Axis layout) {
    return new DenseBlock(values.slice(), rows, columns, layout);
  }

  /** Wraps slabs of whole rows, one under another. A slab's length is a multiple of the width. */
  public static Block stacked(List<double[]> slabs, int columns) {
    return StackedBlock.of(slabs, columns);
  }

  /**
   * Wraps a compressed sparse matrix. An absent cell is 0. Indices count from 0, in any order, and
   * do not repeat.
   *
   * @param layout {@code ROWS} for compressed rows (CSR); {@code COLUMNS} for CSC and R's dgCMatrix
   * @param starts where each row or column starts in the other two arrays, then where the last ends
   */
  public static Block sparse(
      int[] starts, int[] indices, double[] values, int rows, int columns, Axis layout) {
    return new SparseBlock(starts, indices, values, rows, columns, layout);
  }

  /** Returns the number of rows. */
  public final int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public final int columns() {
    return columns;
  }

  abstract double get(int row, int column);

  /** Returns the direction in which neighbouring cells lie together in memory. */
  abstract Axis layout();
}
