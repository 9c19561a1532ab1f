package org.hlscan.kernel.pairs;

import java.util.Arrays;

/**
 * Finds the pair of a given rank in a few passes over the samples.
 *
 * <p>A pass counts the pairs at or under a trial value. Trial values come from interpolation while
 * that closes in quickly, and otherwise from a random pair still in question (Monahan), so ties and
 * wild tails cost a logarithmic number of passes. The last few candidates are sorted and kept.
 */
final class PairSelection {
  private static final int MOST_INTERPOLATIONS = 8;

  private final Pairs pairs;
  private final int rows;
  private final int window;

  // The pairs in question are those in (low, high]: in each row, the cells between two edges.
  private int[] lowEdges;
  private int[] highEdges;
  private int[] trialEdges;
  private double low;
  private double high;
  private long lowCount;
  private long highCount;

  // The last two passes of any request, for a secant, and the pairs per unit that they imply.
  private double lastValue;
  private long lastCount;
  private double density = Double.NaN;
  private boolean hasPassed;

  private final Window kept;

  private long random = 0x9E3779B97F4A7C15L;

  PairSelection(Pairs pairs) {
    this.pairs = pairs;
    rows = pairs.rows();
    window = Math.min(64, 22 + rows / 8);
    lowEdges = new int[rows];
    highEdges = new int[rows];
    trialEdges = new int[rows];
    kept = new Window(window, true);
  }

  double select(long rank) {
    if (!kept.holds(rank)) {
      closeIn(rank);
    }
    return kept.at(rank);
  }

  private void closeIn(long rank) {
    Arrays.fill(lowEdges, 0);
    for (int row = 0; row < rows; row++) {
      highEdges[row] = pairs.columns(row);
    }
    low = Double.NEGATIVE_INFINITY;
    high = Double.POSITIVE_INFINITY;
    lowCount = 0;
    highCount = pairs.count();
    boolean interpolating = true;
    for (int step = 0; highCount - lowCount > window; step++) {
      long before = highCount - lowCount;
      double trial = interpolating ? interpolate(rank) : Double.NaN;
      if (trial > low && trial < high) {
        pass(trial, rank);
        interpolating = step < MOST_INTERPOLATIONS && highCount - lowCount < before;
        continue;
      }
      interpolating = false;
      long cells = cells();
      if (cells <= window) {
        break;
      }
      if (settlesAt(randomPair(cells), rank)) {
        return;
      }
    }
    keepWindow();
  }

  /** Aims a little past the rank, on the side whose end is farther, to land both ends near it. */
  private double interpolate(long rank) {
    double share = (rank + 0.5) / pairs.count();
    if (!hasPassed) {
      density = pairs.guessDensity();
      return pairs.guess(share);
    }
    long under = rank - lowCount;
    long over = highCount - rank;
    double margin = Math.min(under, over) < window ? window / 3.0 : 0;
    double aim = rank + 0.5 + (under > over ? -margin : margin);
    double trial = lastValue + (aim - lastCount) / density;
    return trial > low && trial < high
        ? trial
        : low + (high - low) * (aim - lowCount) / (highCount - lowCount);
  }

  /** Counts at a trial value and moves one end there. Says whether the rank is at or under it. */
  private boolean pass(double trial, long rank) {
    long count = pairs.countAtMost(trial, trialEdges);
    // A secant over a few pairs would be all noise.
    if (hasPassed && Math.abs(count - lastCount) > window) {
      density = (count - lastCount) / (trial - lastValue);
    }
    hasPassed = true;
    lastValue = trial;
    lastCount = count;
    int[] edges = trialEdges;
    if (count > rank) {
      trialEdges = highEdges;
      highEdges = edges;
      high = trial;
      highCount = count;
      return true;
    }
    trialEdges = lowEdges;
    lowEdges = edges;
    low = trial;
    lowCount = count;
    return false;
  }

  /** Rules a pair out, with all on its far side, or finds that it has the rank and keeps it. */
  private boolean settlesAt(double pair, long rank) {
    if (!pass(pair, rank)) {
      return false;
    }
    if (pair > Double.NEGATIVE_INFINITY && pass(Math.nextDown(pair), rank)) {
      return false;
    }
    kept.clear();
    kept.add(pair, highCount - lowCount);
    kept.startAt(lowCount);
    return true;
  }

  private long cells() {
    long cells = 0;
    for (int row = 0; row < rows; row++) {
      cells += highEdges[row] - lowEdges[row];
    }
    return cells;
  }

  /** Picks by weight, so that a heavy tie is met at once. The choice never changes the answer. */
  private double randomPair(long cells) {
    random = random * 6364136223846793005L + cells;
    long skip = (random >>> 1) % (highCount - lowCount);
    for (int row = 0; ; row++) {
      long from = pairs.weight(row, lowEdges[row]);
      long weight = pairs.weight(row, highEdges[row]) - from;
      if (skip < weight) {
        int column = lowEdges[row];
        while (pairs.weight(row, column + 1) - from <= skip) {
          column++;
        }
        return pairs.value(row, column);
      }
      skip -= weight;
    }
  }

  private void keepWindow() {
    // Most rows have nothing left; listing the others without a branch saves mispredictions.
    int[] open = trialEdges;
    int opened = 0;
    for (int row = 0; row < rows; row++) {
      open[opened] = row;
      opened += (lowEdges[row] - highEdges[row]) >>> 31;
    }
    kept.clear();
    for (int r = 0; r < opened; r++) {
      int row = open[r];
      for (int column = lowEdges[row]; column < highEdges[row]; column++) {
        kept.add(
            pairs.value(row, column), pairs.weight(row, column + 1) - pairs.weight(row, column));
      }
    }
    kept.startAt(lowCount);
  }
}
