package org.hlscan.kernel.draws;

/**
 * For all draws at once, the weight of the pairs under a cut of a feature's grid.
 *
 * <p>Column j adds w[j] (w[0] + ... + w[cut[j] - 1]). Taking the columns from the shortest cut to
 * the tallest makes the bracket a running sum, so a pass costs one row operation for each sample
 * however many pairs there are.
 */
final class CountPass {
  private final WeightRows.Sums sums;
  private final PairGrid grid;
  private int[] cut;
  private int[] next;
  private boolean counted;

  CountPass(WeightRows rows, PairGrid grid) {
    this.sums = rows.newSums();
    this.grid = grid;
    cut = new int[grid.b.values.length];
    next = new int[cut.length];
  }

  /** Must be called when the grid has been loaded again. */
  void forget() {
    counted = false;
  }

  /** Counts every pair. */
  void countAll() {
    grid.cutAll(next);
    count();
  }

  /** Counts the pairs with {@code pair - centre < bound}. */
  void countBelow(double centre, double bound) {
    grid.cut(centre, bound, next);
    count();
  }

  /** The weight last counted, in one draw. */
  double weight(int draw) {
    return sums.pairs(draw);
  }

  private void count() {
    if (counted && pairsBetweenCuts() < grid.a.size + grid.b.size) {
      moveCut();
    } else {
      pass();
    }
    int[] spare = cut;
    cut = next;
    next = spare;
    counted = true;
  }

  private long pairsBetweenCuts() {
    long pairs = 0;
    for (int j = 0; j < grid.b.size; j++) {
      pairs += Math.abs(next[j] - cut[j]);
    }
    return pairs;
  }

  /** A search asks for ever closer thresholds, and then the pairs between them are the few. */
  private void moveCut() {
    for (int j = 0; j < grid.b.size; j++) {
      for (int i = cut[j]; i < next[j]; i++) {
        sums.addPair(grid.a.rows[i], grid.b.rows[j]);
      }
      for (int i = next[j]; i < cut[j]; i++) {
        sums.removePair(grid.a.rows[i], grid.b.rows[j]);
      }
    }
  }

  private void pass() {
    sums.clear();
    int passed = 0;
    // A cut falls with j, and in a triangle first rises, so the shortest is always at an end.
    int left = 0;
    int right = grid.b.size - 1;
    while (left <= right) {
      int j = next[left] < next[right] ? left++ : right--;
      while (passed < next[j]) {
        sums.pass(grid.a.rows[passed++]);
      }
      if (passed > 0) {
        sums.pairWithPassed(grid.b.rows[j]);
      }
    }
  }
}
