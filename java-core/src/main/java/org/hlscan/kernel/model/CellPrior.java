package org.hlscan.kernel.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.hlscan.kernel.moderated.RatioPrior;

/**
 * How far single features depart from the usual spreads: a law for each ratio of {@link TermCells}.
 */
public record CellPrior(List<RatioPrior> laws) implements Serializable {
  /** Ratios count as scattered once they exceed chance by this many standard errors. */
  private static final double CLEAR = 3;

  /**
   * On wild noise, shuffles reach up to this many times less far than the features themselves. With
   * thousands of features that alone would look clear, and a needless prior can cost every finding.
   */
  private static final double SLACK = 1.1;

  /** Returns the prior by which no feature departs. */
  public static CellPrior none(TermCells cells) {
    return new CellPrior(Collections.nCopies(cells.ratios(), RatioPrior.EQUAL));
  }

  /**
   * Tells whether features' offsets reach further than shuffles' do, in some cell and direction.
   */
  public static boolean isNeeded(double[][] offsets, double[][] noise) {
    for (int c = 0; c < offsets[0].length; c++) {
      for (int sign : new int[] {-1, 1}) {
        double[] seen = reaches(column(offsets, c), sign);
        double[] chance = reaches(column(noise, c), sign);
        double variance = StatUtils.variance(chance) * (1.0 / seen.length + 1.0 / chance.length);
        double excess = StatUtils.mean(seen) - SLACK * StatUtils.mean(chance);
        if (excess > CLEAR * Math.sqrt(variance) + 1e-6) {
          return true;
        }
      }
    }
    return false;
  }

  private static double[] reaches(double[] offsets, int sign) {
    return Arrays.stream(offsets).map(offset -> sign * offset > 0 ? offset * offset : 0).toArray();
  }

  /** Returns these laws about the trends of raw ratios, given by ascending level. */
  public CellPrior about(double[] levels, double[][] ratios) {
    return new CellPrior(
        cells().mapToObj(c -> laws.get(c).about(levels, column(ratios, c))).toList());
  }

  /** Fits the laws to features' offsets from the trends, and those of shuffles on the trends. */
  public CellPrior refit(double[][] offsets, double[][] noise) {
    return new CellPrior(
        cells().mapToObj(c -> laws.get(c).refit(column(offsets, c), column(noise, c))).toList());
  }

  private IntStream cells() {
    return IntStream.range(0, laws.size());
  }

  private static double[] column(double[][] rows, int c) {
    return Arrays.stream(rows).mapToDouble(row -> row[c]).toArray();
  }

  /** Returns the usual ratios at a level. */
  public double[] at(double level) {
    double[] ratios = new double[laws.size()];
    for (int c = 0; c < ratios.length; c++) {
      ratios[c] = laws.get(c).at(level);
    }
    return ratios;
  }

  /** Returns a feature's expected ratios, given its raw ones' offsets from the usual. */
  public double[] expected(double level, double[] offsets) {
    double[] ratios = at(level);
    for (int c = 0; c < ratios.length; c++) {
      ratios[c] += laws.get(c).shrink(offsets[c]);
    }
    return ratios;
  }

  /** Draws its ratios likewise. */
  public double[] draw(double level, double[] offsets, SplittableRandom random) {
    double[] ratios = at(level);
    for (int c = 0; c < ratios.length; c++) {
      ratios[c] += laws.get(c).draw(offsets[c], random.nextDouble());
    }
    return ratios;
  }
}
