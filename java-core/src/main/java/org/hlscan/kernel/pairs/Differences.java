package org.hlscan.kernel.pairs;

import java.util.Arrays;

/** All x_i - y_j. A row is a run of x; the columns go through the runs of y from the top. */
final class Differences extends Pairs {
  private final Sample x;
  private final Sample y;
  private Places places;
  private Sample joinedX;
  private Sample joinedY;
  private double widestSlack;

  Differences(Sample x, Sample y) {
    this.x = x;
    this.y = y;
  }

  @Override
  public long count() {
    return (long) x.size() * y.size();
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
    return y;
  }

  @Override
  public int sizeX() {
    return x.size();
  }

  @Override
  public int sizeY() {
    return y.size();
  }

  @Override
  public boolean hasTies() {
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
    int[] places = places().at(t);
    int[] beforeX = x.before;
    int[] beforeY = y.before;
    int runsY = y.runs;
    long above = 0;
    for (int i = 0; i < x.runs; i++) {
      above += (long) (beforeX[i + 1] - beforeX[i]) * beforeY[places[i]];
      edges[i] = runsY - places[i];
    }
    return count() - above;
  }

  private Places places() {
    if (places == null) {
      places = new Places(x, y);
    }
    return places;
  }

  @Override
  double guess(double share) {
    // A difference spreads 1.4 times as widely as a value; each side gives half of it.
    double each = 0.5 + (share - 0.5) * 0.7;
    return x.quantile(each) - y.quantile(1 - each);
  }

  @Override
  public Split split(Blocks blocks) {
    return blocks.split();
  }

  @Override
  public void arrange(Cut cut, Blocks blocks) {
    joinNearTies();
    Sample xs = joinedX;
    Sample ys = joinedY;
    double near = Math.max(widestSlack, Ties.slack(cut.t));
    blocks.reset(xs.runs + ys.runs, false);
    if (xs == x && ys == y && Places.isQuick(x, y) && interleave(cut, near, blocks)) {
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
    int[] below = places().at(cut.takesTiesAsAbove() ? Math.nextDown(cut.t) : cut.t);
    double[] paddedY = places.paddedY;
    Arrays.fill(plus, 0, length, 0);
    for (int i = 0; i < runsX; i++) {
      int j = below[i];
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
