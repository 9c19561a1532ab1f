package org.hlscan.study;

import java.util.Arrays;
import org.hlscan.Features;

/** A compressed sparse matrix. A line is a row or a column, whichever the layout keeps together. */
final class SparseBlock extends Block {
  private final int[] starts;
  private final int[] indices;
  private final double[] values;
  private final Axis layout;

  SparseBlock(int[] starts, int[] indices, double[] values, int rows, int columns, Axis layout) {
    super(rows, columns);
    if (starts.length - 1 != (layout == Axis.ROWS ? rows : columns)) {
      throw new IllegalArgumentException(
          starts.length + " pointers do not fit a sparse block of " + rows + " x " + columns + ".");
    }
    this.starts = starts;
    this.indices = indices;
    this.values = values;
    this.layout = layout;
  }

  @Override
  double get(int row, int column) {
    int line = layout == Axis.ROWS ? row : column;
    int index = layout == Axis.ROWS ? column : row;
    for (int k = starts[line]; k < starts[line + 1]; k++) {
      if (indices[k] == index) {
        return values[k];
      }
    }
    return 0;
  }

  @Override
  Axis layout() {
    return layout;
  }

  /** Returns the chosen rows and columns, each in ascending order, as features that stay sparse. */
  Features features(int[] chosenRows, int[] chosenColumns, Axis featuresIn) {
    boolean whole = chosenRows.length == rows && chosenColumns.length == columns;
    SparseBlock part = whole ? this : select(chosenRows, chosenColumns);
    int across = layout == Axis.ROWS ? part.columns : part.rows;
    return layout == featuresIn
        ? Features.sparseByFeature(part.starts, part.indices, part.values, across)
        : Features.sparseBySample(part.starts, part.indices, part.values, across);
  }

  private SparseBlock select(int[] chosenRows, int[] chosenColumns) {
    int[] lines = layout == Axis.ROWS ? chosenRows : chosenColumns;
    int[] across = layout == Axis.ROWS ? chosenColumns : chosenRows;
    int[] newIndex = new int[layout == Axis.ROWS ? columns : rows];
    Arrays.fill(newIndex, -1);
    for (int i = 0; i < across.length; i++) {
      newIndex[across[i]] = i;
    }
    int[] newStarts = new int[lines.length + 1];
    for (int i = 0; i < lines.length; i++) {
      newStarts[i + 1] = newStarts[i];
      for (int k = starts[lines[i]]; k < starts[lines[i] + 1]; k++) {
        newStarts[i + 1] += newIndex[indices[k]] < 0 ? 0 : 1;
      }
    }
    int[] newIndices = new int[newStarts[lines.length]];
    double[] newValues = new double[newIndices.length];
    int at = 0;
    for (int line : lines) {
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        if (newIndex[indices[k]] >= 0) {
          newIndices[at] = newIndex[indices[k]];
          newValues[at++] = values[k];
        }
      }
    }
    return new SparseBlock(
        newStarts, newIndices, newValues, chosenRows.length, chosenColumns.length, layout);
  }
}
