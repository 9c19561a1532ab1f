package org.hlscan.kernel.joint;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.hlscan.kernel.IndexSort;
import org.hlscan.kernel.draws.WeightLaw;

/**
 * Ways to flip the units' signs, or to shuffle them between two groups, that all features share.
 * Where there are no more ways than draws, each is taken once, but for the observed one. Immutable.
 */
public final class Relabellings {
  /** By unit, those of x first, and draw: a sign, or 1 for a unit in x and 0 for one in y. */
  final double[][] rows;

  final boolean flips;
  final int sizeX;

  private Relabellings(double[][] rows, int sizeX) {
    this.rows = rows;
    this.sizeX = sizeX;
    this.flips = sizeX == rows.length;
  }

  /** Returns the observed labels as the only draw. {@code sizeY} is 0 for one sample. */
  public static Relabellings observed(int sizeX, int sizeY) {
    double[][] rows = new double[sizeX + sizeY][1];
    IntStream.range(0, sizeX).forEach(unit -> rows[unit][0] = 1);
    return new Relabellings(rows, sizeX);
  }

  /** Returns at most this many flips of units, each with a distinct number. */
  public static Relabellings flips(int most, long seed, int[] units) {
    double others = Math.scalb(1.0, units.length) - 1;
    boolean complete = others <= most;
    double[][] rows = new double[units.length][complete ? (int) others : most];
    for (int i = 0; i < units.length; i++) {
      int unit = i;
      Arrays.setAll(
          rows[unit],
          r ->
              complete
                  ? 1 - 2 * (((r + 1) >> unit) & 1)
                  : 1 - 2 * WeightLaw.BERNOULLI.weight(seed, units[unit], r, 0));
    }
    return new Relabellings(rows, units.length);
  }

  /** Returns at most this many shuffles of two groups' units, each with a distinct number. */
  public static Relabellings shuffles(int most, long seed, int[] unitsX, int[] unitsY) {
    int[] units = IntStream.concat(Arrays.stream(unitsX), Arrays.stream(unitsY)).toArray();
    double others = CombinatoricsUtils.binomialCoefficientDouble(units.length, unitsX.length) - 1;
    if (others <= most) {
      return allShuffles((int) others, units.length, unitsX.length);
    }
    // The group that holds the earliest unit is filled first, so that a swap changes no draw.
    boolean xFirst =
        Arrays.stream(unitsX).min().orElseThrow() < Arrays.stream(unitsY).min().orElseThrow();
    int from = xFirst ? 0 : unitsY.length;
    double[][] rows = new double[units.length][most];
    double[] keys = new double[units.length];
    IndexSort sort = new IndexSort();
    for (int r = 0; r < most; r++) {
      int draw = r;
      Arrays.setAll(keys, unit -> WeightLaw.EXPONENTIAL.weight(seed, units[unit], draw, 0));
      int[] order = IntStream.range(0, units.length).toArray();
      sort.sort(keys, order, order.length);
      Arrays.stream(order, from, from + unitsX.length).forEach(unit -> rows[unit][draw] = 1);
    }
    return new Relabellings(rows, unitsX.length);
  }

  private static Relabellings allShuffles(int others, int size, int sizeX) {
    double[][] rows = new double[size][others];
    Iterator<int[]> subsets = CombinatoricsUtils.combinationsIterator(size, sizeX);
    subsets.next(); // The first is the observed one.
    for (int r = 0; r < others; r++) {
      for (int unit : subsets.next()) {
        rows[unit][r] = 1;
      }
    }
    return new Relabellings(rows, sizeX);
  }

  public int count() {
    return rows[0].length;
  }
}
