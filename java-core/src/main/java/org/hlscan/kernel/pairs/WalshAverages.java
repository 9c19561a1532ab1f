package org.hlscan.kernel.pairs;

/** All (x_i + x_j) / 2 of one sample. Row i pairs run i with the runs up to itself. */
final class WalshAverages extends Pairs {
  private final Sample x;
  private final boolean withSelf;
  private Sample joined;

  WalshAverages(Sample x, boolean withSelf) {
    this.x = x;
    this.withSelf = withSelf;
  }

  @Override
  public long count() {
    return pairsWithin(x.size());
  }

  private long pairsWithin(long size) {
    return size * (withSelf ? size + 1 : size - 1) / 2;
  }

  @Override
  public Pairs ranked() {
    return withSelf ? this : new WalshAverages(x, true);
  }

  @Override
  public Sample x() {
    return x;
  }

  @Override
  public Sample y() {
    return Sample.of(new double[0], 0);
  }

  @Override
  public int sizeX() {
    return x.size();
  }

  @Override
  public int sizeY() {
    return 0;
  }

  @Override
  public boolean hasTies() {
    return joined().runs < x.size();
  }

  @Override
  int rows() {
    return x.runs;
  }

  @Override
  int columns(int row) {
    return withSelf || x.count(row) > 1 ? row + 1 : row;
  }

  @Override
  double value(int row, int column) {
    return Ties.average(x.values[row], x.values[column]);
  }

  @Override
  double slack(int row, int column) {
    return Math.max(x.slack(row), x.slack(column));
  }

  @Override
  long weight(int row, int columns) {
    long count = x.count(row);
    return columns <= row ? count * x.before[columns] : count * x.before[row] + pairsWithin(count);
  }

  @Override
  long countAtMost(double t, int[] edges) {
    long count = 0;
    int j = x.runs;
    for (int i = 0; i < x.runs; i++) {
      while (j > 0 && value(i, j - 1) > t) {
        j--;
      }
      edges[i] = Math.min(j, columns(i));
      count += weight(i, edges[i]);
    }
    return count;
  }

  @Override
  double guess(double share) {
    // An average spreads 0.7 times as widely as a value.
    return x.quantile(0.5 + (share - 0.5) * 0.7);
  }

  @Override
  public Split split(Blocks blocks) {
    Split split = blocks.split();
    return withSelf
        ? new Split(
            split.below() + blocks.totalMinus,
            split.tied() + blocks.zeros,
            split.above() + blocks.totalPlus)
        : split;
  }

  @Override
  public void arrange(Cut cut, Blocks blocks) {
    Sample xs = joined();
    double near = Math.max(xs.widestSlack(), Ties.slack(cut.t));
    blocks.reset(xs.runs, true);
    int up = 0;
    while (up < xs.runs && sign(cut, near, up, up) < 0) {
      up++;
    }
    int down = up - 1;
    while (up < xs.runs && sign(cut, near, up, up) == 0) {
      blocks.zeros += xs.count(up++);
    }
    // Outward from t. Of a value on each side, the nearer one has the sign that their pair lacks.
    while (down >= 0 || up < xs.runs) {
      int sign = down < 0 ? -1 : up == xs.runs ? 1 : sign(cut, near, down, up);
      blocks.add(sign <= 0 ? xs.count(up++) : 0, sign >= 0 ? xs.count(down--) : 0);
    }
  }

  private int sign(Cut cut, double near, int i, int j) {
    double value = Ties.average(joined.values[i], joined.values[j]);
    double gap = value - cut.t;
    if (Math.abs(gap) > near) {
      return gap > 0 ? 1 : -1;
    }
    return cut.signOfNear(value, Math.max(joined.slack(i), joined.slack(j)));
  }

  private Sample joined() {
    if (joined == null) {
      joined = x.withNearTiesJoined();
    }
    return joined;
  }
}
