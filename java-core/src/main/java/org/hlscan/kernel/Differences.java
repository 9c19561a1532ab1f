package org.hlscan.kernel;

/** All x_i - y_j. A row is a run of x; the columns go through the runs of y from the top. */
final class Differences extends Pairs {
  private final Sample x;
  private final Sample y;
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
    double[] ys = y.values;
    int runsY = y.runs;
    long above = 0;
    int j = 0;
    for (int i = 0; i < x.runs; i++) {
      double value = x.values[i];
      while (j < runsY && Ties.difference(value, ys[j]) > t) {
        j++;
      }
      edges[i] = runsY - j;
      above += (long) x.count(i) * y.before[j];
    }
    return count() - above;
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
