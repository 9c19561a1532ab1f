package org.hlscan.study;

import java.util.List;

/** Rows in the slabs in which they were read, so that a file's numbers are never copied whole. */
final class StackedBlock extends Block {
  private final double[][] slabOfRow;
  private final int[] startOfRow;

  private StackedBlock(int rows, int columns) {
    super(rows, columns);
    slabOfRow = new double[rows][];
    startOfRow = new int[rows];
  }

  static StackedBlock of(List<double[]> slabs, int columns) {
    int rows = 0;
    for (double[] slab : slabs) {
      rows = Math.addExact(rows, slab.length / columns);
    }
    StackedBlock block = new StackedBlock(rows, columns);
    int row = 0;
    for (double[] slab : slabs) {
      for (int start = 0; start < slab.length; start += columns) {
        block.slabOfRow[row] = slab;
        block.startOfRow[row++] = start;
      }
    }
    return block;
  }

  @Override
  double get(int row, int column) {
    return slabOfRow[row][startOfRow[row] + column];
  }

  @Override
  Axis layout() {
    return Axis.ROWS;
  }
}
