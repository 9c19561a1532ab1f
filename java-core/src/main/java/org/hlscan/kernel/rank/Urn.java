package org.hlscan.kernel.rank;

import java.util.Arrays;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Cumulants;

/**
 * The rank test as an urn of scores, twice the midranks. For two samples W sums a fixed number of
 * draws without replacement; for one sample it takes each score with probability 1/2.
 *
 * <p>An urn's contents never change, so it keeps what has been worked out about it and its parts.
 * All groups that are tested against the rest draw from one urn. Not for use by several threads.
 */
final class Urn {
  /** How many bytes may be kept for one urn and all its parts. */
  private static final int ROOM = 16 << 20;

  // About what a part takes: for each kind, and for its drawings.
  private static final int KIND_BYTES = 32;
  private static final int PART_BYTES = 3000;

  private static final int DRAWINGS_KEPT = 16;

  /** The distinct scores, descending, and how many there are of each. A count may be 0. */
  final long[] scores;

  final int[] counts;
  final int kinds;
  final int size;
  final boolean byCoin;

  /** The number of kinds whose count is not 0. */
  final int kindsLeft;

  /** The step of the lattice that W lies on. */
  final long span;

  final double meanScore;

  // Of the kinds whose count is not 0.
  final long highestScore;
  final long lowestScore;
  final long widestGap;
  final int largestCount;

  // The number and the sum of the scores before each kind.
  private final int[] countBefore;
  private final long[] sumBefore;

  private final double second;
  private final double third;
  private final double fourth;

  private final Urn whole;
  private long room = ROOM;
  private Urn[] lacking;
  private Drawing[] drawings;
  private Quadrature[] nodes;

  private Urn(long[] scores, int[] counts, boolean byCoin, Urn whole) {
    this.scores = scores;
    this.counts = counts;
    this.byCoin = byCoin;
    this.whole = whole == null ? this : whole;
    kinds = counts.length;
    countBefore = new int[kinds + 1];
    sumBefore = new long[kinds + 1];
    int count = 0;
    long sum = 0;
    int present = 0;
    int largest = 0;
    long highest = -1;
    long lowest = -1;
    long widest = 0;
    for (int k = 0; k < kinds; k++) {
      count += counts[k];
      sum += counts[k] * scores[k];
      if (counts[k] > 0) {
        highest = present++ == 0 ? scores[k] : highest;
        widest = lowest - scores[k] > widest ? lowest - scores[k] : widest;
        lowest = scores[k];
        largest = Math.max(largest, counts[k]);
      }
      countBefore[k + 1] = count;
      sumBefore[k + 1] = sum;
    }
    size = count;
    kindsLeft = present;
    highestScore = highest;
    lowestScore = lowest;
    widestGap = widest;
    largestCount = largest;
    span = span(scores, counts, byCoin);
    meanScore = (double) sum / size;
    double centre = byCoin ? 0 : meanScore;
    double squares = 0;
    double cubes = 0;
    double fourths = 0;
    for (int k = 0; k < kinds; k++) {
      double score = scores[k] - centre;
      double square = counts[k] * score * score;
      squares += square;
      cubes += square * score;
      fourths += square * score * score;
    }
    double n = size;
    second = squares;
    third = size < 3 ? 0 : cubes * n * n / ((n - 1) * (n - 2));
    fourth = fourths;
  }

  /**
   * Returns the urn of tie blocks of these sizes, from the highest down.
   *
   * @param zeros they take the lowest ranks and then contribute nothing (Pratt)
   */
  static Urn of(int[] counts, int zeros, boolean oneSample) {
    long[] scores = new long[counts.length];
    long earlier = zeros;
    for (int k = counts.length - 1; k >= 0; k--) {
      scores[k] = 2 * earlier + counts[k] + 1;
      earlier += counts[k];
    }
    return new Urn(scores, counts, oneSample, null);
  }

  static Urn untied(int samples, boolean oneSample) {
    int[] counts = new int[samples];
    Arrays.fill(counts, 1);
    return of(counts, 0, oneSample);
  }

  /** Returns a range of the kinds as an urn of its own, drawn from without replacement. */
  Urn part(int from, int to) {
    return new Urn(
        Arrays.copyOfRange(scores, from, to), Arrays.copyOfRange(counts, from, to), false, whole);
  }

  /** Returns this urn with none of one kind. */
  Urn without(int kind) {
    if (lacking != null && lacking[kind] != null) {
      return lacking[kind];
    }
    int[] left = counts.clone();
    left[kind] = 0;
    Urn rest = new Urn(scores, left, byCoin, whole);
    if (reserve((long) KIND_BYTES * kinds + PART_BYTES)) {
      lacking = lacking == null ? new Urn[kinds] : lacking;
      lacking[kind] = rest;
    }
    return rest;
  }

  /** Says whether there is room to keep something more, and counts it as kept. */
  boolean reserve(long bytes) {
    boolean fits = whole.room > 0;
    whole.room -= bytes;
    return fits;
  }

  /** Returns this many draws from the urn. Coins take no notice of the number. */
  Drawing drawing(int draws) {
    if (drawings == null) {
      drawings = new Drawing[DRAWINGS_KEPT];
    }
    int slot = Math.floorMod(draws, DRAWINGS_KEPT);
    if (drawings[slot] == null || drawings[slot].draws != draws) {
      drawings[slot] = new Drawing(this, draws);
    }
    return drawings[slot];
  }

  long range() {
    return highestScore - lowestScore;
  }

  /** Returns what stands for the scores under a tilt, or null if they must speak for themselves. */
  Quadrature nodes(double lambda) {
    double panels = Math.abs(lambda) * (double) range() / Quadrature.MOST_CHANGE;
    if (kindsLeft < Quadrature.FEWEST_KINDS || !(panels < Quadrature.MOST_PANELS)) {
      return null;
    }
    nodes = nodes == null ? new Quadrature[Quadrature.MOST_PANELS + 1] : nodes;
    int cut = Math.max(2, 2 * Integer.highestOneBit((int) panels));
    if (nodes[cut] == null) {
      nodes[cut] = new Quadrature(this, cut);
    }
    return nodes[cut];
  }

  /** Returns the largest W. */
  long most(int draws) {
    return highest(byCoin ? size : draws);
  }

  /** Returns the smallest W. */
  long least(int draws) {
    return byCoin ? 0 : sumBefore[kinds] - highest(size - draws);
  }

  /** Returns the sum of so many of the highest scores. */
  private long highest(int count) {
    int taken = Math.max(0, Math.min(size, count));
    int found = Arrays.binarySearch(countBefore, taken);
    int kind = -found - 2;
    return found >= 0
        ? sumBefore[found]
        : sumBefore[kind] + (taken - countBefore[kind]) * scores[kind];
  }

  private static long span(long[] scores, int[] counts, boolean byCoin) {
    long span = 0;
    long previous = byCoin ? 0 : -1;
    for (int k = 0; k < counts.length && span != 1; k++) {
      if (counts[k] > 0) {
        long gap = previous < 0 ? 0 : Math.abs(previous - scores[k]);
        if (gap != span) {
          for (long rest; gap != 0; gap = rest) {
            rest = span % gap;
            span = gap;
          }
        }
        previous = scores[k];
      }
    }
    return Math.max(span, 1);
  }

  /** Returns the log chance that so many of the draws come from a part of this size. */
  double logChance(int part, int taken, int draws) {
    double ways = Combinations.logChoose(part, taken);
    return byCoin
        ? ways - part * Combinations.LOG_TWO
        : ways
            + Combinations.logChoose(size - part, draws - taken)
            - Combinations.logChoose(size, draws);
  }

  /** Returns how many times as likely it is that one more (step 1) or one fewer (-1) does. */
  double chanceRatio(int part, int taken, int step, int draws) {
    double left = size - part - draws + taken;
    return step > 0
        ? (part - taken) / (taken + 1.0) * (byCoin ? 1 : (draws - taken) / (left + 1))
        : taken / (part - taken + 1.0) * (byCoin ? 1 : left / (draws - taken + 1.0));
  }

  /** Returns the cumulants of W; the fourth is that of a large urn. */
  Cumulants cumulants(int draws) {
    double n = size;
    if (byCoin) {
      return new Cumulants(meanScore * n / 2, second / 4, 0, -fourth / 8);
    }
    double lean = 1 - 2 * draws / n;
    double spread = draws / n * (1 - draws / n);
    return new Cumulants(
        meanScore * draws,
        spread * second * n / Math.max(1, n - 1),
        spread * lean * third,
        spread * ((1 - 6 * spread) * fourth - 3 * lean * lean * second * second / n));
  }
}
