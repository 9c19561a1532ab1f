package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Units;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.regression.Vectors;
import org.hlscan.kernel.strata.StratifiedPairs;

/** The units of one comparison, by the levels of its categorical covariates. */
public final class Strata implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Strata that keep this share of the information are no worse than regression. */
  private static final double KEPT_SHARE = 0.9;

  private final Comparison comparison;
  private final int[] stratumOfX;
  private final int[] stratumOfY;
  private final int[][] unitsX;
  private final int[][] unitsY;

  private Strata(Comparison comparison, int[] stratumOfX, int[] stratumOfY) {
    this.comparison = comparison;
    this.stratumOfX = stratumOfX;
    this.stratumOfY = stratumOfY;
    Map<Integer, List<Integer>> x = byStratum(stratumOfX);
    Map<Integer, List<Integer>> y = byStratum(stratumOfY);
    x.keySet().retainAll(y.keySet());
    y.keySet().retainAll(x.keySet());
    unitsX = toArrays(x);
    unitsY = toArrays(y);
  }

  /** Returns nothing for one sample, a numeric covariate, or a subject in several strata. */
  public static Optional<Strata> of(Comparison comparison, Terms terms) {
    if (terms.strata() == null || comparison.levelY() == Comparison.NOTHING) {
      return Optional.empty();
    }
    int[] x = strataOf(comparison.x(), terms.strata());
    int[] y = strataOf(comparison.y(), terms.strata());
    return x == null || y == null ? Optional.empty() : Optional.of(new Strata(comparison, x, y));
  }

  private static int[] strataOf(Units units, int[] strata) {
    int[] result = new int[units.size()];
    for (int unit = 0; unit < result.length; unit++) {
      int[] samples = units.samples(unit);
      result[unit] = strata[samples[0]];
      for (int sample : samples) {
        if (strata[sample] != result[unit]) {
          return null;
        }
      }
    }
    return result;
  }

  private static Map<Integer, List<Integer>> byStratum(int[] stratumOf) {
    Map<Integer, List<Integer>> units = new TreeMap<>();
    for (int unit = 0; unit < stratumOf.length; unit++) {
      units.computeIfAbsent(stratumOf[unit], unused -> new ArrayList<>()).add(unit);
    }
    return units;
  }

  private static int[][] toArrays(Map<Integer, List<Integer>> units) {
    return units.values().stream()
        .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }

  /** Says whether a feature with this share of ties is better compared within these strata. */
  boolean suit(double ties) {
    double n = stratumOfX.length;
    double m = stratumOfY.length;
    long matched = Stream.of(unitsX, unitsY).flatMap(Arrays::stream).mapToLong(u -> u.length).sum();
    // Each stratum costs about one unit, and so does each unit without a partner.
    boolean cheap = matched - unitsX.length >= KEPT_SHARE * (n + m);
    return !TieRule.areFew(ties) || (cheap && TieRule.areFelt(ties, n * m / (n + m)));
  }

  /** Returns the differences within strata, from each unit's value. */
  public StratifiedPairs pairs(double[] x, double[] y) {
    StratifiedPairs pairs = new StratifiedPairs();
    for (int s = 0; s < unitsX.length; s++) {
      pairs.add(
          Sample.of(Vectors.select(x, unitsX[s]), unitsX[s].length),
          Sample.of(Vectors.select(y, unitsY[s]), unitsY[s].length));
    }
    return pairs;
  }

  /** For a paired comparison: returns the values by sample, without pairs that span two strata. */
  public double[] withoutMixedPairs(double[] values) {
    double[] kept = values.clone();
    for (int pair = 0; pair < stratumOfX.length; pair++) {
      if (stratumOfX[pair] != stratumOfY[pair]) {
        Arrays.stream(comparison.x().samples(pair)).forEach(sample -> kept[sample] = Double.NaN);
        Arrays.stream(comparison.y().samples(pair)).forEach(sample -> kept[sample] = Double.NaN);
      }
    }
    return kept;
  }
}
