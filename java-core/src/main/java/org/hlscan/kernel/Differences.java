package org.hlscan.kernel;

import java.util.Arrays;

/** All x_i - y_j. A row is a run of x; the columns go through the runs of y from the top. */
final class Differences extends Pairs {
  private static final int MOST_BISECTED = 1024;

  private final Sample x;
  private final Sample y;

  /** The values of y, filled up to a power of 2; null where they are many or some are infinite. */
  private final double[] paddedY;

  private Sample joinedX;
  private Sample joinedY;
  private double widestSlack;

  Differences(Sample x, Sample y) {
    this.x = x;
    this.y = y;
    if (y.runs < MOST_BISECTED && x.isFinite() && y.isFinite()) {
      paddedY = Arrays.copyOf(y.values, 2 * Integer.highestOneBit(y.runs));
      Arrays.fill(paddedY, y.runs, paddedY.length, Double.POSITIVE_INFINITY);
    } else {
      paddedY = null;
    }
  }

  @Override
  public long count() {
    return (long) x.size() * y.size();
  }

  @Override
  Pairs ranked() {
    return this;
  }

  @Override
  int sizeX() {
    return x.size();
  }

  @Override
  int sizeY() {
    return y.size();
  }

  @Override
  boolean hasTies() {
    joinNearTies();
    return joinedX.runs < x.size() || joinedY.runs < y.size();
  }

  @Override
  int rows() {
    return x.runs;
  }

  @Override
  int columns(int row) {
    return y.runs;
  }

  @Override
  double value(int row, int column) {
    return Ties.difference(x.values[row], y.values[y.runs - 1 - column]);
  }

  @Override
  double slack(int row, int column) {
    return Math.max(x.slack(row), y.slack(y.runs - 1 - column));
  }

  @Override
  long weight(int row, int columns) {
    return (long) x.count(row) * (y.size() - y.before[y.runs - columns]);
  }

  @Override
  long countAtMost(double t, int[] edges) {
    locate(t, edges);
    int[] beforeX = x.before;
    int[] beforeY = y.before;
    int runsY = y.runs;
    long above = 0;
    for (int i = 0; i < x.runs; i++) {
      above += (long) (beforeX[i + 1] - beforeX[i]) * beforeY[edges[i]];
      edges[i] = runsY - edges[i];
    }
    return count() - above;
  }

  /** Finds, for each run of x, how many runs of y give a difference above t. */
  private void locate(double t, int[] runsBelow) {
    double[] xs = x.values;
    int runsX = x.runs;
    if (paddedY == null || Double.isInfinite(t)) {
      int j = 0;
      for (int i = 0; i < runsX; i++) {
        while (j < y.runs && Ties.difference(xs[i], y.values[j]) > t) {
          j++;
        }
        runsBelow[i] = j;
      }
      return;
    }
    // A merge mispredicts every other branch. Bisecting all rows in step, by sign bits, does more
    // arithmetic but is three times as fast on small samples.
    double[] ys = paddedY;
    int mask = ys.length - 1;
    double cut = t + 0.0;
    Arrays.fill(runsBelow, 0, runsX, 0);
    for (int step = ys.length / 2; step > 0; step /= 2) {
      for (int i = 0; i < runsX; i++) {
        int j = runsBelow[i];
        long sign = Double.doubleToRawLongBits(cut - (xs[i] - ys[(j + step - 1) & mask])) >> 63;
        runsBelow[i] = j + (step & (int) sign);
      }
    }
  }

  @Override
  double guess(double share) {
    // A difference spreads 1.4 times as widely as a value; each side gives half of it.
    double each = 0.5 + (share - 0.5) * 0.7;
    return x.quantile(each) - y.quantile(1 - each);
  }

  @Override
  Split split(Blocks blocks) {
    return blocks.split();
  }

  @Override
  void arrange(Cut cut, Blocks blocks) {
    joinNearTies();
    Sample xs = joinedX;
    Sample ys = joinedY;
    double near = Math.max(widestSlack, Ties.slack(cut.t));
    blocks.reset(xs.runs + ys.runs, false);
    if (xs == x && ys == y && paddedY != null && interleave(cut, near, blocks)) {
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

  /** The common case, without a merge: gives up if any pair ties with the cut or nearly does. */
  private boolean interleave(Cut cut, double near, Blocks blocks) {
    int runsX = x.runs;
    int length = runsX + y.runs;
    int[] plus = blocks.plus;
    int[] minus = blocks.minus;
    // The minus counts are written last; until then they hold each x's place among the y's.
    locate(cut.takesTiesAsAbove() ? Math.nextDown(cut.t) : cut.t, minus);
    Arrays.fill(plus, 0, length, 0);
    for (int i = 0; i < runsX; i++) {
      int j = minus[i];
      double under = x.values[i] - paddedY[j] - cut.t;
      double over = j == 0 ? Double.POSITIVE_INFINITY : x.values[i] - paddedY[j - 1] - cut.t;
      if (!(under < -near || (under == 0 && cut.isGap()))
          || !(over > near || (over == 0 && cut.isGap()))) {
        return false;
      }
      plus[i + j] = x.count(i);
    }
    int[] beforeY = y.before;
    for (int b = 0, j = 0; b < length; b++) {
      int nextJ = j + ((plus[b] - 1) >>> 31);
      minus[b] = beforeY[nextJ] - beforeY[j];
      j = nextJ;
    }
    blocks.length = length;
    blocks.totalPlus = x.size();
    blocks.totalMinus = y.size();
    return true;
  }

  private int signOfNear(Cut cut, int i, int j) {
    double value = Ties.difference(joinedX.values[i], joinedY.values[j]);
    return cut.signOfNear(value, Math.max(joinedX.slack(i), joinedY.slack(j)));
  }

  private void joinNearTies() {
    if (joinedX == null) {
      joinedX = x.withNearTiesJoined();
      joinedY = y.withNearTiesJoined();
      widestSlack = Math.max(joinedX.widestSlack(), joinedY.widestSlack());
    }
  }
}
