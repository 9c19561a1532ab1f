package org.hlscan.study;

/** A compressed sparse matrix. A line is a row or a column, whichever the layout keeps together. */
final class SparseBlock extends Block {
  final int[] starts;
  final int[] indices;
  final double[] values;
  final Axis layout;

  SparseBlock(int[] starts, int[] indices, double[] values, int rows, int columns, Axis layout) {
    super(rows, columns);
    this.starts = starts;
    this.indices = indices;
    this.values = values;
    this.layout = layout;
  }

  @Override
  double get(int row, int column) {
    int line = layout == Axis.ROWS ? row : column;
    int index = layout == Axis.ROWS ? column : row;
    double sum = 0;
    for (int k = starts[line]; k < starts[line + 1]; k++) {
      if (indices[k] == index) {
        sum += values[k];
      }
    }
    return sum;
  }
}
