package org.hlscan.study;

import java.util.Arrays;

/** A matrix that stores only the cells that it has, column by column. The others are missing. */
final class GappedBlock extends Block {
  private final int[] starts;
  private final int[] cellRows;
  private final double[] values;

  /** Takes where each column starts in the other two arrays, in which its rows ascend. */
  GappedBlock(int[] starts, int[] cellRows, double[] values, int rows) {
    super(rows, starts.length - 1);
    this.starts = starts;
    this.cellRows = cellRows;
    this.values = values;
  }

  @Override
  double get(int row, int column) {
    // A cell lies before its row's place by at most the number of gaps, so most searches are short.
    int gaps = rows - (starts[column + 1] - starts[column]);
    int from = starts[column] + Math.max(0, row - gaps);
    int to = Math.min(starts[column + 1], starts[column] + row + 1);
    int at = Arrays.binarySearch(cellRows, from, to, row);
    return at < 0 ? Double.NaN : values[at];
  }

  @Override
  Axis layout() {
    return Axis.COLUMNS;
  }
}
