package org.hlscan.study;

import java.util.BitSet;
import java.util.List;

/** Rows of labels under the sample names, as metabolomics tools write them above the features. */
public final class LabelRows {
  /** Labels stand at the top. Further down, a row of that name is a feature. */
  public static final int TOP = 20;

  private LabelRows() {}

  /** Returns the row near the top of a file that starts with this name, or -1. */
  static int find(Frame frame, String name) {
    Column first = frame.rowNames() != null ? frame.rowNames() : frame.columns().get(0);
    for (int row = 0; first.isFromFile() && row < Math.min(TOP, frame.rows()); row++) {
      if (name.strip().equalsIgnoreCase(first.written(row))) {
        return row;
      }
    }
    return -1;
  }

  /** Returns one row of a file as a column, with a cell for each of the given columns. */
  public static Column asColumn(String name, List<Column> samples, int row) {
    double[] numbers = new double[samples.size()];
    String[] written = new String[numbers.length];
    BitSet words = new BitSet();
    for (int sample = 0; sample < numbers.length; sample++) {
      Column column = samples.get(sample);
      numbers[sample] = column.number(row);
      written[sample] = column.written(row);
      words.set(sample, column.isWord(row));
    }
    Block block = Block.dense(numbers, numbers.length, 1, Axis.COLUMNS);
    return Column.cells(name, block, 0, written, words);
  }
}
