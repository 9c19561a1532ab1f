package org.hlscan.kernel.pairs;

/** All x_i - y_j. A row is a run of x; the columns go through the runs of y from the top. */
final class Differences extends Pairs {
  private final Sample x;

  /** Where y is the rest of a pool, that pool; else null. */
  private final Sample pool;

  private final int[] runsInPool;
  private final int groups;

  /** The rest of a pool is made only if it is needed: sparse data seldom need it. */
  private Sample y;

  private final int sizeY;
  private Places places;

  /** Null where it does not apply, or has given up. */
  private GridSelection onGrid;

  private boolean hasSelected;

  private Sample joinedX;
  private Sample joinedY;
  private double widestSlack;

  Differences(Sample x, Sample y) {
    this.x = x;
    this.y = y;
    pool = null;
    runsInPool = null;
    groups = 0;
    sizeY = y.size();
  }

  /** Takes y to be the rest of a pool, given which of the pool's runs each run of x is in. */
  Differences(Sample x, Sample pool, int[] runsInPool, int groups) {
    this.groups = groups;
    this.x = x;
    this.pool = pool;
    this.runsInPool = runsInPool;
    sizeY = pool.size() - x.size();
  }

  @Override
  public long count() {
    return (long) x.size() * sizeY;
  }

  @Override
  public Pairs ranked() {
    return this;
  }

  @Override
  public Sample x() {
    return x;
  }

  @Override
  public Sample y() {
    if (y == null) {
      y = pool.without(x, runsInPool);
    }
    return y;
  }

  @Override
  public int sizeX() {
    return x.size();
  }

  @Override
  public int sizeY() {
    return sizeY;
  }

  @Override
  public boolean hasTies() {
    joinNearTies();
    return joinedX.runs < x.size() || joinedY.runs < sizeY;
  }

  @Override
  int rows() {
    return x.runs;
  }

  @Override
  int columns(int row) {
    return y().runs;
  }

  @Override
  double value(int row, int column) {
    return Ties.difference(x.values[row], y().values[y().runs - 1 - column]);
  }

  @Override
  double slack(int row, int column) {
    return Math.max(x.slack(row), y().slack(y().runs - 1 - column));
  }

  @Override
  long weight(int row, int columns) {
    return (long) x.count(row) * (sizeY - y().before[y().runs - columns]);
  }

  @Override
  long countAtMost(double t, int[] edges) {
    return count() - places().countAbove(t, edges);
  }

  @Override
  double find(long rank) {
    if (!hasSelected && x.runs <= GridSelection.MOST_RUNS && places().grid != null) {
      onGrid = new GridSelection(places.grid, x, y, guessDensity());
    }
    hasSelected = true;
    double pair = onGrid == null ? Double.NaN : onGrid.select(rank);
    if (Double.isNaN(pair)) {
      onGrid = null;
      return super.find(rank);
    }
    return pair;
  }

  private Places places() {
    if (places == null) {
      places = new Places(x, y());
    }
    return places;
  }

  @Override
  double guess(double share) {
    // A difference spreads 1.4 times as widely as a value; each side gives half of it.
    double each = 0.5 + (share - 0.5) * 0.7;
    return x.quantile(each) - y().quantile(1 - each);
  }

  @Override
  public Split split(Blocks blocks) {
    return blocks.split();
  }

  @Override
  public void arrange(Cut cut, Blocks blocks) {
    if (pool != null && cut.isAtZero() && pool.withNearTiesJoined() == pool) {
      placeInPool(blocks);
      return;
    }
    joinNearTies();
    Sample xs = joinedX;
    Sample ys = joinedY;
    double near = Math.max(widestSlack, Ties.slack(cut.t));
    blocks.reset(xs.runs + ys.runs + 1, false);
    boolean isClear = cut.isGap() && onGrid != null && onGrid.isClear(cut.t, near);
    if (xs == x && ys == y && places().interleave(cut, near, isClear, blocks)) {
      return;
    }
    int i = 0;
    int j = 0;
    while (i < xs.runs && j < ys.runs) {
      double gap = xs.values[i] - ys.values[j] - cut.t;
      int sign = gap > near ? 1 : gap < -near ? -1 : signOfNear(cut, i, j);
      if (sign > 0) {
        blocks.add(0, ys.count(j++));
      } else if (sign < 0) {
        blocks.add(xs.count(i++), 0);
      } else {
        // Beside a large operand, several small values can tie with one.
        int endX = i + 1;
        while (endX < xs.runs && signOfNear(cut, endX, j) == 0) {
          endX++;
        }
        int endY = j + 1;
        while (endY < ys.runs && signOfNear(cut, i, endY) == 0) {
          endY++;
        }
        blocks.add(xs.before[endX] - xs.before[i], ys.before[endY] - ys.before[j]);
        i = endX;
        j = endY;
      }
    }
    while (i < xs.runs) {
      blocks.add(xs.count(i++), 0);
    }
    while (j < ys.runs) {
      blocks.add(0, ys.count(j++));
    }
  }

  /** With no shift the merged order is the pool's, and only the places of x in it are wanted. */
  private void placeInPool(Blocks blocks) {
    blocks.reset(2 * x.runs + 1, false);
    int[] plus = blocks.plus;
    int[] minus = blocks.minus;
    int[] before = pool.before;
    int b = 0;
    int passed = 0;
    long above = 0;
    long tied = 0;
    for (int i = 0; i < x.runs; i++) {
      int from = before[runsInPool[i]];
      int to = before[runsInPool[i] + 1];
      int count = x.count(i);
      // A block of the y's since the last x, which is overwritten if there are none.
      plus[b] = 0;
      minus[b] = from - passed;
      b += (passed - from) >>> 31;
      plus[b] = count;
      minus[b++] = to - from - count;
      above += (long) count * (from - x.before[i]);
      tied += (long) count * (to - from - count);
      passed = to;
    }
    plus[b] = 0;
    minus[b] = pool.size() - passed;
    blocks.finish(passed < pool.size() ? b + 1 : b, x.size(), sizeY, above, tied);
    blocks.runsJoined = true;
    blocks.pool = pool;
    blocks.groups = groups;
  }

  private int signOfNear(Cut cut, int i, int j) {
    double value = Ties.difference(joinedX.values[i], joinedY.values[j]);
    return cut.signOfNear(value, Math.max(joinedX.slack(i), joinedY.slack(j)));
  }

  private void joinNearTies() {
    if (joinedX == null) {
      joinedX = x.withNearTiesJoined();
      joinedY = y().withNearTiesJoined();
      widestSlack = Math.max(joinedX.widestSlack(), joinedY.widestSlack());
    }
  }
}
