package org.hlscan.kernel.pairs;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One group's values of one feature, sorted and held as runs of equal values. Immutable. */
public final class Sample {
  /** Serves as {@link #before} for all samples up to this size that have no ties. */
  private static final int[] UNTIED = IntStream.range(0, 4096).toArray();

  /** The distinct values, ascending, and after the last run an infinity that ends a search. */
  final double[] values;

  /** How many values come before each run; the entry after the last run is the size. */
  final int[] before;

  final int runs;

  /** Each run's slack where the values were computed from larger ones, else null. */
  private final double[] slacks;

  /** This sample with its near ties joined, once that is known. */
  private Sample nearTiesJoined;

  /** Takes over the arrays, of which {@code values} has a place to spare. */
  Sample(double[] values, int[] before, int runs, double[] slacks) {
    values[runs] = Double.POSITIVE_INFINITY;
    this.values = values;
    this.before = before;
    this.runs = runs;
    this.slacks = slacks;
  }

  /** Sorts a copy of the first {@code length} values, dropping NaN. */
  public static Sample of(double[] values, int length) {
    return of(values, length, 0);
  }

  /** As {@link #of(double[], int)}, with as many more zeros, which cost nothing to sort. */
  public static Sample of(double[] values, int length, int zeros) {
    int plain = 0;
    while (plain < length && Math.abs(values[plain]) > 0) {
      plain++;
    }
    double[] present = values;
    int kept = plain;
    int allZeros = zeros;
    if (plain < length || zeros > 0) {
      present = Arrays.copyOf(values, length + 1);
      for (int i = plain; i < length; i++) {
        double value = values[i];
        if (value == 0) {
          allZeros++;
        } else if (!Double.isNaN(value)) {
          present[kept++] = value;
        }
      }
      if (allZeros > 0) {
        present[kept++] = 0;
      }
    }
    return ofSorted(BucketSort.sorted(present, kept), kept, allZeros);
  }

  /** Takes over sorted values, in which one zero stands for all. */
  private static Sample ofSorted(double[] sorted, int kept, int allZeros) {
    int distinct = 1;
    while (distinct < kept && sorted[distinct - 1] < sorted[distinct]) {
      distinct++;
    }
    if (distinct >= kept && allZeros <= 1 && kept < UNTIED.length) {
      return new Sample(sorted, UNTIED, kept, null);
    }
    int[] before = new int[kept + 1];
    int runs = 0;
    int size = 0;
    for (int i = 0; i < kept; i++) {
      double value = sorted[i];
      if (runs == 0 || value != sorted[runs - 1]) {
        sorted[runs++] = value;
      }
      size += value == 0 ? allZeros : 1;
      before[runs] = size;
    }
    return new Sample(sorted, before, runs, null);
  }

  /**
   * Returns the differences a - b of matched values. They remember the size of their operands, so
   * that 10.3 - 10.1 ties with 0.3 - 0.1.
   */
  public static Sample ofDifferences(double[] a, double[] b, int length) {
    double[] differences = new double[length];
    for (int i = 0; i < length; i++) {
      differences[i] = Ties.difference(a[i], b[i]) + 0.0;
    }
    Sample plain = of(differences, length);
    double[] slacks = new double[plain.runs];
    for (int i = 0; i < length; i++) {
      if (Double.isFinite(differences[i])) {
        int run = Arrays.binarySearch(plain.values, 0, plain.runs, differences[i]);
        double slack = Math.max(Ties.slack(a[i]), Ties.slack(b[i]));
        slacks[run] = Math.max(slacks[run], Math.max(slack, Ties.slack(differences[i])));
      }
    }
    return new Sample(plain.values, plain.before, plain.runs, slacks);
  }

  /**
   * Returns what is left of this pooled sample without one of its parts.
   *
   * @param partRuns which of these runs each of the part's is in
   */
  Sample without(Sample part, int[] partRuns) {
    double[] left = new double[runs + 1];
    // With no ties, what comes before each run is as it was.
    int[] leftBefore = runs == size() ? before : new int[runs + 1];
    int out = 0;
    int from = 0;
    for (int j = 0; j <= part.runs; j++) {
      int to = j < part.runs ? partRuns[j] : runs;
      System.arraycopy(values, from, left, out, to - from);
      int removed = part.before[j];
      for (int i = 1; leftBefore != before && i <= to - from; i++) {
        leftBefore[out + i] = before[from + i] - removed;
      }
      out += to - from;
      from = j < part.runs && count(to) == part.count(j) ? to + 1 : to;
    }
    Sample rest = new Sample(left, leftBefore, out, null);
    rest.nearTiesJoined = withNearTiesJoined() == this ? rest : null;
    return rest;
  }

  /** Pools two samples of plain values without sorting again. */
  public Sample with(Sample other) {
    double[] merged = new double[runs + other.runs + 1];
    int[] mergedBefore = new int[merged.length];
    int out = 0;
    int i = 0;
    int j = 0;
    while (i < runs && j < other.runs) {
      double mine = values[i];
      double theirs = other.values[j];
      // Steps that are added, not branched on: which side is next cannot be predicted.
      i += mine <= theirs ? 1 : 0;
      j += theirs <= mine ? 1 : 0;
      merged[out++] = Math.min(mine, theirs);
      mergedBefore[out] = before[i] + other.before[j];
    }
    while (i < runs || j < other.runs) {
      merged[out++] = i < runs ? values[i++] : other.values[j++];
      mergedBefore[out] = before[i] + other.before[j];
    }
    return new Sample(merged, mergedBefore, out, null);
  }

  /** Returns the number of values. */
  public int size() {
    return before[runs];
  }

  /** Returns the number of distinct values. */
  public int runs() {
    return runs;
  }

  /** Returns the value of a run; runs ascend. */
  public double value(int run) {
    return values[run];
  }

  /** Returns how often a run's value occurs. */
  public int count(int run) {
    return before[run + 1] - before[run];
  }

  /** Returns every value, ascending. */
  public double[] toArray() {
    double[] all = new double[size()];
    for (int run = 0; run < runs; run++) {
      Arrays.fill(all, before[run], before[run + 1], values[run]);
    }
    return all;
  }

  /** Returns the value with this share of the sample below it. */
  double quantile(double share) {
    int index = Math.min(size() - 1, (int) (share * size()));
    int run = runs == size() ? index : Arrays.binarySearch(before, 0, runs, index);
    return values[run >= 0 ? run : -run - 2];
  }

  /** Says whether there are values, all of them finite. */
  boolean isFinite() {
    return runs > 0 && Double.isFinite(values[0]) && Double.isFinite(values[runs - 1]);
  }

  double slack(int run) {
    return slacks == null ? Ties.slack(values[run]) : slacks[run];
  }

  /** Returns the largest slack of any run. */
  double widestSlack() {
    double widest = 0;
    for (int run = 0; run < runs; run++) {
      // Plain values are largest at the ends, beside at most one infinity.
      if (slacks == null && run == 2 && runs > 4) {
        run = runs - 2;
      }
      widest = Math.max(widest, slack(run));
    }
    return widest;
  }

  /** Returns this sample with runs that differ by rounding alone made one. */
  Sample withNearTiesJoined() {
    if (nearTiesJoined == null) {
      nearTiesJoined = joinNearTies();
    }
    return nearTiesJoined;
  }

  private Sample joinNearTies() {
    double widest = widestSlack();
    int first = 1;
    while (first < runs && (values[first] - values[first - 1] > widest || !tie(first - 1, first))) {
      first++;
    }
    if (first >= runs) {
      return this;
    }
    double[] joined = new double[runs + 1];
    double[] joinedSlacks = new double[runs];
    int[] joinedBefore = new int[runs + 1];
    int out = 0;
    for (int from = 0, to; from < runs; from = to) {
      double slack = slack(from);
      for (to = from + 1; to < runs && tie(from, to); to++) {
        slack = Math.max(slack, slack(to));
      }
      joined[out] = Ties.average(values[from], values[to - 1]);
      joinedSlacks[out] = slack + Ties.difference(values[to - 1], values[from]) / 2;
      joinedBefore[++out] = before[to];
    }
    return new Sample(joined, joinedBefore, out, joinedSlacks);
  }

  private boolean tie(int lower, int upper) {
    return values[upper] - values[lower] <= Math.max(slack(lower), slack(upper));
  }
}
