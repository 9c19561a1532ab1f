package org.hlscan.kernel.pairs;

import java.util.Arrays;
import org.hlscan.kernel.IndexSort;

/**
 * Sorts one feature's values once, for the comparisons of all its groups with the rest. It holds
 * work space: use one per thread.
 */
public final class Ranking {
  private final IndexSort sorter = new IndexSort();
  private final int[] sizes;
  private final double[] values;
  private final int[] groups;

  /** Each group's values that were added and are not zero, and those that are missing. */
  private final int[] nonZeros;

  private final int[] missing;
  private int length;

  /** Prepares for groups of these sizes. */
  public Ranking(int[] sizes) {
    this.sizes = sizes;
    values = new double[Arrays.stream(sizes).sum() + 1];
    groups = new int[values.length];
    nonZeros = new int[sizes.length];
    missing = new int[sizes.length];
  }

  /** Takes one of a group's values. Those that are never added are zeros. */
  public void add(int group, double value) {
    if (Double.isNaN(value)) {
      missing[group]++;
    } else if (value != 0) {
      nonZeros[group]++;
      values[length] = value;
      groups[length++] = group;
    }
  }

  /** Returns each group's differences from the rest, and starts afresh for another feature. */
  public Pairs[] againstRest() {
    Part[] parts = new Part[sizes.length];
    Arrays.setAll(parts, group -> new Part(nonZeros[group] + 1));
    // One entry stands for all the zeros, which then cost nothing to sort.
    values[length] = 0;
    groups[length++] = -1;
    sorter.sortShuffled(values, groups, length);
    Part pool = new Part(length);
    for (int i = 0; i < length; i++) {
      if (groups[i] >= 0) {
        pool.add(values[i], 1, 0);
        parts[groups[i]].add(values[i], 1, pool.runs - 1);
      } else {
        addZeros(parts, pool);
      }
    }
    length = 0;
    Arrays.fill(nonZeros, 0);
    Arrays.fill(missing, 0);
    Sample all = pool.sample();
    Pairs[] pairs = new Pairs[parts.length];
    Arrays.setAll(
        pairs, g -> new Differences(parts[g].sample(), all, parts[g].runsInPool, parts.length));
    return pairs;
  }

  private void addZeros(Part[] parts, Part pool) {
    for (int group = 0; group < parts.length; group++) {
      int zeros = sizes[group] - nonZeros[group] - missing[group];
      if (zeros > 0) {
        pool.add(0, zeros, 0);
        parts[group].add(0, zeros, pool.runs - 1);
      }
    }
  }

  /** A sample that is being filled in ascending order. */
  private static final class Part {
    private final double[] values;
    private final int[] before;
    private final int[] runsInPool;
    private int runs;

    Part(int mostRuns) {
      values = new double[mostRuns + 1];
      before = new int[mostRuns + 1];
      runsInPool = new int[mostRuns];
    }

    void add(double value, int count, int runInPool) {
      int size = before[runs];
      if (runs == 0 || values[runs - 1] != value) {
        runsInPool[runs] = runInPool;
        values[runs++] = value;
      }
      before[runs] = size + count;
    }

    Sample sample() {
      return new Sample(values, before, runs, null);
    }
  }
}
