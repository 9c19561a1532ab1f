package org.hlscan.kernel.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;

/** Rows in groups: the blocks of a model, or the strata that a shuffle keeps to. */
final class Partition implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[][] members;
  private final int[] groupOf;

  /** Puts rows with the same key together. */
  Partition(int rows, IntToLongFunction key) {
    Map<Long, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < rows; row++) {
      groups.computeIfAbsent(key.applyAsLong(row), unused -> new ArrayList<>()).add(row);
    }
    members =
        groups.values().stream()
            .map(group -> group.stream().mapToInt(row -> row).toArray())
            .toArray(int[][]::new);
    groupOf = new int[rows];
    for (int group = 0; group < members.length; group++) {
      for (int row : members[group]) {
        groupOf[row] = group;
      }
    }
  }

  /** Returns these groups, each split by another key. */
  Partition split(IntToLongFunction key) {
    return new Partition(
        groupOf.length, row -> key.applyAsLong(row) * members.length + groupOf[row]);
  }

  /** Returns the rows of each group. They are not to be changed. */
  int[][] members() {
    return members;
  }

  /** Returns the size of a row's group. */
  int sizeAt(int row) {
    return members[groupOf[row]].length;
  }

  boolean areTogether(int row, int other) {
    return groupOf[row] == groupOf[other];
  }

  /** Returns the mean of each row's group. */
  double[] means(double[] values) {
    double[] means = values.clone();
    centre(means);
    Arrays.setAll(means, row -> values[row] - means[row]);
    return means;
  }

  /** Subtracts each group's mean, in place. A group of equal values becomes exactly 0. */
  void centre(double[] values) {
    for (int[] group : members) {
      double first = values[group[0]];
      double excess = 0;
      for (int row : group) {
        excess += values[row] - first;
      }
      double shift = excess / group.length;
      for (int row : group) {
        values[row] = values[row] - first - shift;
      }
    }
  }
}
