package org.hlscan.kernel.pairs;

import java.util.ArrayList;
import java.util.List;

/**
 * The order of the data at one candidate shift t, as blocks of tied values. It is all that the
 * bootstrap and the rank test need to know.
 *
 * <p>Two samples: x - t and y in ascending order, with {@code plus} counting the x's of a block and
 * {@code minus} the y's. One sample: x - t in ascending order of size, with {@code plus} counting
 * the positive values and {@code minus} the negative ones; {@code zeros} come before them all.
 * Either way, a pair takes the sign of its member in the later block.
 */
public final class Blocks {
  public int[] plus = new int[0];
  public int[] minus = new int[0];
  public int length;
  public int zeros;
  public int totalPlus;
  public int totalMinus;
  public boolean oneSample;

  /**
   * Whether neighbours of one sign have been made one block. The ties are then those of {@link
   * #pool}, or there are none if that is null.
   */
  public boolean runsJoined;

  public Sample pool;

  /** The number of groups that are each tested against the rest of the pool. */
  public int groups;

  /** The pairs by their sign, if whoever filled the blocks has counted them. */
  private Split known;

  /** Empties the blocks, with room for this many. */
  public void reset(int capacity, boolean isOneSample) {
    if (plus.length < capacity) {
      plus = new int[capacity];
      minus = new int[capacity];
    }
    oneSample = isOneSample;
    runsJoined = false;
    pool = null;
    known = null;
    length = 0;
    zeros = 0;
    totalPlus = 0;
    totalMinus = 0;
  }

  public void add(int plusCount, int minusCount) {
    plus[length] = plusCount;
    minus[length++] = minusCount;
    totalPlus += plusCount;
    totalMinus += minusCount;
  }

  /** Ends the filling of two samples' blocks that was done without {@link #add}. */
  void finish(int filled, int sizeX, int sizeY, long pairsAbove, long pairsTied) {
    length = filled;
    totalPlus = sizeX;
    totalMinus = sizeY;
    known = new Split((long) sizeX * sizeY - pairsAbove - pairsTied, pairsTied, pairsAbove);
  }

  /** Negates every pair, which turns one tail into the other. */
  public void mirror() {
    int[] counts = plus;
    plus = minus;
    minus = counts;
    int total = totalPlus;
    totalPlus = totalMinus;
    totalMinus = total;
    known = known == null ? null : known.mirrored();
  }

  public int size() {
    return zeros + totalPlus + totalMinus;
  }

  public boolean hasTies() {
    return runsJoined ? pool != null && pool.runs < size() : zeros > 0 || length < size();
  }

  /** Counts the pairs of distinct samples by their sign. */
  public Split split() {
    if (known != null) {
      return known;
    }
    long above = 0;
    long below = 0;
    if (oneSample) {
      long earlier = zeros;
      for (int b = 0; b < length; b++) {
        above += plus[b] * earlier + plus[b] * (plus[b] - 1L) / 2;
        below += minus[b] * earlier + minus[b] * (minus[b] - 1L) / 2;
        earlier += plus[b] + minus[b];
      }
      return new Split(below, earlier * (earlier - 1) / 2 - above - below, above);
    }
    long earlierPlus = 0;
    long earlierMinus = 0;
    for (int b = 0; b < length; b++) {
      above += plus[b] * earlierMinus;
      below += minus[b] * earlierPlus;
      earlierPlus += plus[b];
      earlierMinus += minus[b];
    }
    return new Split(below, earlierPlus * earlierMinus - above - below, above);
  }

  /** Spells the signs of up to 30 samples as bits after a leading 1; gives 0 if any pair ties. */
  public int order() {
    int bits = 1;
    for (int b = 0; b < length; b++) {
      if (zeros > 0 || (plus[b] > 0 && minus[b] > 0)) {
        return 0;
      }
      bits = (((bits + 1) << plus[b]) - 1) << minus[b];
    }
    return zeros > 0 ? 0 : bits;
  }

  /** Returns the counts as a list, which is equal for equal blocks. */
  public List<Integer> spelled() {
    List<Integer> counts = new ArrayList<>();
    counts.add(oneSample ? zeros : -1);
    for (int b = 0; b < length; b++) {
      counts.add(plus[b]);
      counts.add(minus[b]);
    }
    return counts;
  }

  /** Copies these blocks, joining neighbours of one sign: their order changes no pair's sign. */
  public void joinRunsInto(Blocks joined) {
    joined.reset(length, oneSample);
    joined.zeros = zeros;
    int lastKind = -1;
    for (int b = 0; b < length; b++) {
      int kind = minus[b] == 0 ? 1 : plus[b] == 0 ? 2 : 0;
      if (kind == 0 || kind != lastKind) {
        joined.add(0, 0);
      }
      joined.plus[joined.length - 1] += plus[b];
      joined.minus[joined.length - 1] += minus[b];
      lastKind = kind;
    }
    joined.totalPlus = totalPlus;
    joined.totalMinus = totalMinus;
    joined.known = known;
  }
}
