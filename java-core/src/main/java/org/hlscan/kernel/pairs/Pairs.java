package org.hlscan.kernel.pairs;

/**
 * The pairwise values whose median is the Hodges-Lehmann estimate. They are never stored: they form
 * a matrix over the samples' runs in which every row ascends. Not for use by several threads.
 */
public abstract sealed class Pairs permits Differences, WalshAverages {
  private PairSelection selection;

  Pairs() {}

  /** Returns all x_i - y_j. */
  public static Pairs differences(Sample x, Sample y) {
    return new Differences(x, y);
  }

  /** Returns all (x_i + x_j) / 2 with i &lt; j. */
  public static Pairs averages(Sample x) {
    return new WalshAverages(x, false);
  }

  /** Returns all (x_i + x_j) / 2 with i &lt;= j. */
  public static Pairs averagesWithSelf(Sample x) {
    return new WalshAverages(x, true);
  }

  /** Returns the number of pairs. */
  public abstract long count();

  /** Returns the pair of this rank; the smallest has rank 0. */
  public final double select(long rank) {
    if (rank < 0 || rank >= count()) {
      throw new IndexOutOfBoundsException("rank " + rank + " of " + count() + " pairs");
    }
    return find(rank) + 0.0;
  }

  double find(long rank) {
    if (selection == null) {
      selection = new PairSelection(this);
    }
    return selection.select(rank);
  }

  /** Returns the median, the midpoint of two pairs for an even count, or NaN for no pairs. */
  public final double median() {
    long count = count();
    return count == 0 ? Double.NaN : Ties.average(select((count - 1) / 2), select(count / 2));
  }

  /** As {@link #median()}, but a middle pair that ties with the null value is that value. */
  public final double median(Split atNull, double nullValue) {
    long count = count();
    return Ties.average(
        atNull.ties((count - 1) / 2) ? nullValue : select((count - 1) / 2),
        atNull.ties(count / 2) ? nullValue : select(count / 2));
  }

  /** Counts the pairs below t, tied with it and above it. */
  public final Split split(double t) {
    Blocks blocks = new Blocks();
    arrange(Cut.at(t), blocks);
    return split(blocks);
  }

  /** Counts the pairs on either side of the cut that these blocks were arranged at. */
  public abstract Split split(Blocks blocks);

  /** Fills the blocks with the merged order of the data shifted by the cut. */
  public abstract void arrange(Cut cut, Blocks blocks);

  /** Returns the pairs that the rank statistic counts: for one sample, with the self pairs. */
  public abstract Pairs ranked();

  /** Returns the sorted values of x. */
  public abstract Sample x();

  /** Returns those of y, which has none where there is one sample. */
  public abstract Sample y();

  /** Returns the size of the x sample. */
  public abstract int sizeX();

  /** Returns the size of the y sample, or 0 where there is one sample. */
  public abstract int sizeY();

  /** Says whether a sample has equal values. */
  public abstract boolean hasTies();

  abstract int rows();

  abstract int columns(int row);

  abstract double value(int row, int column);

  /** Returns the slack of the operands of a cell. */
  abstract double slack(int row, int column);

  /** Returns the number of pairs in a row's first {@code columns} cells. */
  abstract long weight(int row, int columns);

  /** Counts the pairs at or under t, without tolerance, and notes how many cells each row gave. */
  abstract long countAtMost(double t, int[] edges);

  /** Returns a rough guess of the pair below which this share of the pairs lies. */
  abstract double guess(double share);

  /** Returns a rough guess of the pairs per unit near their median. */
  final double guessDensity() {
    return 0.2 * count() / (guess(0.6) - guess(0.4));
  }

  /** Returns the largest slack among the pairs whose computed value is t. */
  final double slackOfPairsAt(double t) {
    int[] edges = new int[rows()];
    countAtMost(t, edges);
    double slack = Ties.slack(t);
    for (int row = 0; row < edges.length; row++) {
      if (edges[row] > 0 && value(row, edges[row] - 1) == t) {
        slack = Math.max(slack, slack(row, edges[row] - 1));
      }
    }
    return slack;
  }
}
