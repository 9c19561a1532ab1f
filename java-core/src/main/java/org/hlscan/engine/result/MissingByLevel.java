package org.hlscan.engine.result;

import java.io.Serializable;
import java.util.HashMap;
import java.util.TreeMap;

/**
 * How many values the features lack, by how high their other values are. It holds whole numbers
 * only, so it does not depend on the order of the features.
 */
public final class MissingByLevel implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Levels are kept to seven bits after their leading one, which is to about 1%. */
  private static final int DROPPED_BITS = 16;

  /** For each level: the features, their missing values, and the squares of those numbers. */
  private final HashMap<Integer, long[]> bins = new HashMap<>();

  private long incomplete;

  /** Adds a feature, given the mean of the values that it has. */
  public void add(double level, int missing) {
    incomplete += missing > 0 ? 1 : 0;
    if (!Double.isNaN(level)) {
      int bits = Float.floatToIntBits((float) level) >> DROPPED_BITS;
      // Numbered in the order of the levels, and densely, which a hash table likes.
      add(bits < 0 ? bits ^ Short.MAX_VALUE : bits, 1, missing, (long) missing * missing);
    }
  }

  private void add(int bin, long features, long missing, long squares) {
    long[] sums = bins.computeIfAbsent(bin, unused -> new long[3]);
    sums[0] += features;
    sums[1] += missing;
    sums[2] += squares;
  }

  void merge(MissingByLevel other) {
    incomplete += other.incomplete;
    other.bins.forEach((bin, sums) -> add(bin, sums[0], sums[1], sums[2]));
  }

  /** Returns how many features lack some value. */
  public long incomplete() {
    return incomplete;
  }

  /** Returns the correlation of the rank of a feature's level with its missing values, or NaN. */
  public double correlation() {
    double features = total(0);
    double before = 0;
    double products = 0;
    double rankSquares = 0;
    for (long[] sums : new TreeMap<>(bins).values()) {
      double rank = before + (sums[0] - features) / 2;
      products += rank * sums[1];
      rankSquares += rank * rank * sums[0];
      before += sums[0];
    }
    return products / Math.sqrt(rankSquares * (total(2) - total(1) * total(1) / features));
  }

  private double total(int which) {
    return bins.values().stream().mapToDouble(sums -> (double) sums[which]).sum();
  }
}
