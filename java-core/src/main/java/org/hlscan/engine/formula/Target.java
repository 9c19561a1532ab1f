package org.hlscan.engine.formula;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A term, a contrast or a comparison to test.
 *
 * @param weights the combinations of coefficients that are 0 under the null, each by column
 * @param cells each row's combination of the target's variables, or null if there are many
 * @param shift the two groups that it compares, or null if it is no shift between groups
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared read-only for speed.
public record Target(String name, boolean isContrast, double[][] weights, int[] cells, Shift shift)
    implements Serializable {
  /**
   * The level x of a variable less its level y, or less all its other levels if y is negative.
   *
   * @param levels each row's level
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Shift(int[] levels, int x, int y) implements Serializable {
    /** Returns 1 for a row of x, -1 for one of y, and otherwise 0. */
    public int side(int row) {
      return levels[row] == x ? 1 : levels[row] == y || y < 0 ? -1 : 0;
    }
  }

  /** Returns the target of a shift. Its cells are the two groups and all other rows. */
  public static Target of(String name, boolean isContrast, double[] weights, Shift shift) {
    int[] cells = IntStream.range(0, shift.levels.length).map(row -> 1 + shift.side(row)).toArray();
    return new Target(name, isContrast, new double[][] {weights}, cells, shift);
  }

  /** Tells whether it is one number, and so has an estimate. */
  public boolean isSingle() {
    return weights.length == 1;
  }

  /** Tells whether it rests on a column's coefficient. */
  public boolean uses(int column) {
    return Arrays.stream(weights).anyMatch(row -> column < row.length && row[column] != 0);
  }
}
