package org.hlscan.kernel.draws;

import java.util.Arrays;
import org.hlscan.kernel.pairs.Ties;

/**
 * The estimate of a single draw: the weighted median of its pairs, or the midpoint of two where
 * they split the weight evenly. It is for the few draws that counting leaves undecided.
 *
 * <p>Two cuts close in on the median, as in Monahan's selection, until few pairs lie between them.
 */
final class DrawMedian {
  private static final int FEW = 24;
  private static final int LINEAR_ROUNDS = 5;

  private final WeightRows rows;
  private final PairGrid all;
  private final PairGrid kept;
  private final double[] weightsA;
  private final double[] weightsB;
  private final double[] weightOfFirstA;
  private final double[] fewPairs = new double[FEW];
  private final double[] fewWeights = new double[FEW];
  private int[] lowCut;
  private int[] highCut;
  private int[] cut;

  DrawMedian(Draws draws, PairGrid all) {
    this.rows = draws.rows();
    this.all = all;
    kept = new PairGrid(draws.sizeX(), draws.sizeY());
    int columns = kept.b.values.length;
    weightsA = new double[draws.sizeX()];
    weightsB = kept.isTriangle() ? weightsA : new double[columns];
    weightOfFirstA = new double[draws.sizeX() + 1];
    lowCut = new int[columns];
    highCut = new int[columns];
    cut = new int[columns];
  }

  /**
   * The estimate of a draw that keeps a pair.
   *
   * @param guess any value but NaN; a good one saves time
   */
  double of(int draw, double guess) {
    keep(draw);
    int columns = kept.b.size;
    Arrays.fill(lowCut, 0, columns, 0);
    kept.cutAll(highCut);
    double lowWeight = 0;
    double highWeight = weightUnder(highCut);
    double half = highWeight / 2;
    // Throughout, low <= median < high, where NaN stands for no bound.
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.NaN;
    double pivot = guess;
    for (int round = 1; ; round++) {
      kept.cut(0, pivot, cut);
      double weight = weightUnder(cut);
      if (weight == half) {
        return midpointAcross(cut);
      }
      int[] spare;
      if (weight < half) {
        spare = lowCut;
        lowCut = cut;
        lowWeight = weight;
        low = pivot;
      } else {
        spare = highCut;
        highCut = cut;
        highWeight = weight;
        high = pivot;
      }
      cut = spare;
      if (low == Double.POSITIVE_INFINITY || high == Math.nextUp(low)) {
        return low;
      }
      long between = pairsBetween();
      if (between <= FEW) {
        return medianOfFew(half - lowWeight);
      }
      // Pairs near the median lie about evenly, so at first a line finds it; aiming a few pairs
      // past it brings the far cut in too. A pair as the pivot is slower, but sure to make
      // progress.
      double miss = half - weight;
      double step = (miss + Math.copySign(FEW / 4.0, miss) * (highWeight - lowWeight) / between);
      pivot +=
          Double.isFinite(high - low)
              ? step / (highWeight - lowWeight) * (high - low)
              : step / half * all.roughSpread();
      if (round > LINEAR_ROUNDS || !(pivot > low) || pivot >= high) {
        pivot = pairBetween(between, round, (half - lowWeight) / (highWeight - lowWeight));
        // Stepping just over a value tells whether the median is among the pairs tied with it.
        pivot = pivot == low ? Math.nextUp(low) : pivot;
      }
    }
  }

  private void keep(int draw) {
    keep(draw, all.a, kept.a, weightsA);
    if (!kept.isTriangle()) {
      keep(draw, all.b, kept.b, weightsB);
    }
    for (int i = 0; i < kept.a.size; i++) {
      weightOfFirstA[i + 1] = weightOfFirstA[i] + weightsA[i];
    }
  }

  private void keep(int draw, PairGrid.Axis from, PairGrid.Axis to, double[] weights) {
    int size = 0;
    for (int i = 0; i < from.size; i++) {
      // Written whether kept or not: a branch on a coin toss is mispredicted half the time.
      double weight = rows.get(from.rows[i], draw);
      to.values[size] = from.values[i];
      weights[size] = weight;
      size += (int) (-Double.doubleToRawLongBits(weight) >>> 63);
    }
    to.size = size;
  }

  private double weightUnder(int[] someCut) {
    double weight = 0;
    for (int j = 0; j < kept.b.size; j++) {
      weight += weightsB[j] * weightOfFirstA[someCut[j]];
    }
    return weight;
  }

  private long pairsBetween() {
    long pairs = 0;
    for (int j = 0; j < kept.b.size; j++) {
      pairs += highCut[j] - lowCut[j];
    }
    return pairs;
  }

  /**
   * A pair between the cuts that is likely near the median: as far along its column as the median
   * is along the weight. Columns are chosen by size, through the golden-ratio sequence.
   */
  private double pairBetween(long between, int round, double share) {
    long place = (long) ((0.5 + 0.618033988749895 * (round - 1)) % 1 * between);
    int j = 0;
    while (place >= highCut[j] - lowCut[j]) {
      place -= highCut[j] - lowCut[j];
      j++;
    }
    int span = highCut[j] - lowCut[j];
    return kept.pair(lowCut[j] + Math.min(span - 1, (int) (share * span)), j);
  }

  private double midpointAcross(int[] evenCut) {
    double under = Double.NEGATIVE_INFINITY;
    double over = Double.POSITIVE_INFINITY;
    for (int j = 0; j < kept.b.size; j++) {
      if (evenCut[j] > 0) {
        under = Math.max(under, kept.pair(evenCut[j] - 1, j));
      }
      if (evenCut[j] < kept.height(j)) {
        over = Math.min(over, kept.pair(evenCut[j], j));
      }
    }
    return Ties.average(under, over);
  }

  /** Sorts the pairs between the cuts and walks them until {@code lacking} is made up. */
  private double medianOfFew(double lacking) {
    int size = 0;
    for (int j = 0; j < kept.b.size; j++) {
      for (int i = lowCut[j]; i < highCut[j]; i++) {
        double pair = kept.pair(i, j);
        int at = size++;
        for (; at > 0 && fewPairs[at - 1] > pair; at--) {
          fewPairs[at] = fewPairs[at - 1];
          fewWeights[at] = fewWeights[at - 1];
        }
        fewPairs[at] = pair;
        fewWeights[at] = weightsA[i] * weightsB[j];
      }
    }
    double walked = 0;
    for (int k = 0; k < size - 1; k++) {
      walked += fewWeights[k];
      if (walked >= lacking) {
        return walked == lacking ? Ties.average(fewPairs[k], fewPairs[k + 1]) : fewPairs[k];
      }
    }
    return fewPairs[size - 1];
  }
}
