package org.hlscan.kernel.moderated;

/** One group's centre and sum of squares, in which no residual counts for more than a limit. */
public final class Clipped {
  /** The limit, in moderated standard deviations. */
  public static final double LIMIT = 2;

  /** A clipped standard deviation is about this much too small on normal data. */
  public static final double UNCLIPPED = 1.05;

  /** The length of the middle half of the standard normal law. */
  private static final double NORMAL_HALF = 1.349;

  private double centre;
  private double squares;

  /**
   * Starts from the median. The spread starts from the shortest half of the values, which wild ones
   * cannot stretch, or from the mean absolute deviation if that is less.
   */
  public void start(double[] sorted, int size) {
    centre = (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
    int half = size / 2 + 1;
    double shortest = Double.MAX_VALUE;
    for (int i = 0; i + half <= size; i++) {
      shortest = Math.min(shortest, sorted[i + half - 1] - sorted[i]);
    }
    double sum = 0;
    for (int i = 0; i < size / 2; i++) {
      sum += sorted[size - 1 - i] - sorted[i];
    }
    // The shortest half of a small sample is shorter than that of its law.
    double deviation = shortest / NORMAL_HALF * (1 + 4.0 / size);
    squares = Math.PI / 2 * sum * sum / (size - 1);
    // A half that is all one value says nothing of the spread.
    squares = shortest > 0 ? Math.min(squares, deviation * deviation * (size - 1)) : squares;
  }

  /** Takes one of Huber's steps for the centre, and then sums the clipped squares. */
  public void step(double[] sorted, int size, double deviation) {
    double limit = LIMIT * deviation;
    int from = 0;
    int to = size;
    while (from < to && sorted[from] <= centre - limit) {
      from++;
    }
    while (from < to && sorted[to - 1] >= centre + limit) {
      to--;
    }
    double pull = limit * (size - to - from);
    for (int i = from; i < to; i++) {
      pull += sorted[i] - centre;
    }
    centre += pull / Math.max(to - from, size / 2.0);
    double most = limit * limit;
    squares = 0;
    for (int i = 0; i < size; i++) {
      double square = (sorted[i] - centre) * (sorted[i] - centre);
      squares += square < most ? square : most;
    }
  }

  public double centre() {
    return centre;
  }

  public double squares() {
    return squares;
  }
}
