package org.hlscan.kernel.pairs;

/** The pairs of some consecutive ranks, in order. The next request is often for one of them. */
final class Window {
  private final double[] values;

  /** Each value's number of pairs, or null if that is always 1. */
  private final long[] weights;

  private int length;
  private long from;
  private long pairs;

  Window(int capacity, boolean isWeighted) {
    values = new double[capacity];
    weights = isWeighted ? new long[capacity] : null;
  }

  void clear() {
    length = 0;
    pairs = 0;
  }

  /** Adds pairs of one value, and says whether there was room. */
  boolean add(double value, long weight) {
    if (length == values.length) {
      return false;
    }
    int at = length++;
    for (; at > 0 && values[at - 1] > value; at--) {
      values[at] = values[at - 1];
      if (weights != null) {
        weights[at] = weights[at - 1];
      }
    }
    values[at] = value;
    if (weights != null) {
      weights[at] = weight;
    }
    pairs += weight;
    return true;
  }

  /** Sets the rank of the first pair. */
  void startAt(long rank) {
    from = rank;
  }

  long from() {
    return from;
  }

  /** Returns the rank after the last pair. */
  long to() {
    return from + pairs;
  }

  boolean holds(long rank) {
    return rank >= from && rank < to();
  }

  /** Says whether all its pairs this near to a value are equal to it. */
  boolean isClear(double value, double near) {
    for (int at = 0; at < length; at++) {
      if (Math.abs(values[at] - value) <= near && values[at] != value) {
        return false;
      }
    }
    return true;
  }

  double at(long rank) {
    if (pairs == length) {
      return values[(int) (rank - from)];
    }
    int at = 0;
    for (long end = from + weights[0]; end <= rank; end += weights[at]) {
      at++;
    }
    return values[at];
  }
}
