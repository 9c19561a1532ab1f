package org.hlscan.study;

import java.nio.DoubleBuffer;

/** Every cell of a matrix in one buffer, in either layout. */
final class DenseBlock extends Block {
  private final DoubleBuffer values;
  private final Axis layout;
  private final int rowStep;
  private final int columnStep;

  DenseBlock(DoubleBuffer values, int rows, int columns, Axis layout) {
    super(rows, columns);
    if (values.remaining() != (long) rows * columns) {
      throw new IllegalArgumentException(
          values.remaining() + " values do not fill a block of " + rows + " x " + columns + ".");
    }
    this.values = values;
    this.layout = layout;
    this.rowStep = layout == Axis.ROWS ? columns : 1;
    this.columnStep = layout == Axis.ROWS ? 1 : rows;
  }

  @Override
  double get(int row, int column) {
    // An absolute read leaves the buffer's position alone, so threads can share it.
    return values.get(row * rowStep + column * columnStep);
  }

  @Override
  Axis layout() {
    return layout;
  }
}
