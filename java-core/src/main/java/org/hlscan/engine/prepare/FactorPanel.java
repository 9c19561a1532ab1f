package org.hlscan.engine.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.hlscan.Features;
import org.hlscan.engine.matrix.FeatureLoop;
import org.hlscan.kernel.IndexSort;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.regression.Vectors;
import org.hlscan.support.Workers;

/**
 * Chooses the features that hidden factors are estimated from, and puts them in an order that
 * depends on their values alone. Sums over them then round alike for any threads or feature order.
 */
final class FactorPanel implements FeatureLoop.Visitor {
  /** More features than fill this many values add time and memory, but hardly any precision. */
  private static final int MOST_VALUES = 2_000_000;

  /** With many samples, the panel still takes this many features. */
  private static final int ENOUGH_FEATURES = 500;

  /** A feature's value in each row, and a hash of their ranks, which no change of units alters. */
  @SuppressWarnings("ArrayRecordComponent") // Compared only through ORDER.
  private record Entry(long hash, double[] values) {}

  private static final Comparator<Entry> ORDER =
      Comparator.comparingLong(Entry::hash).thenComparing(Entry::values, Arrays::compare);

  private final ModelRows rows;
  private final int leastPresent;

  /** The entries that come first in the order, with the last of them on top. */
  private final PriorityQueue<Entry> kept;

  private final IndexSort sorter = new IndexSort();

  private FactorPanel(ModelRows rows, PriorityQueue<Entry> kept) {
    this.rows = rows;
    this.kept = kept;
    leastPresent = (rows.size() + 1) / 2;
  }

  /** Returns the values by row of features that have few ties and are mostly present. */
  static List<double[]> of(Features features, ModelRows rows, Workers workers) {
    PriorityQueue<Entry> kept = new PriorityQueue<>(ORDER.reversed());
    FeatureLoop.forEach(features, workers, HiddenFactors.STAGE, () -> new FactorPanel(rows, kept));
    return kept.stream().sorted(ORDER).map(Entry::values).toList();
  }

  @Override
  public void visit(int feature, double[] bySample) {
    double[] values = rows.values(bySample);
    int[] present = Vectors.present(values);
    if (present.length < leastPresent
        || !TieProfile.of(Sample.of(values, values.length)).areFew()) {
      return;
    }
    long hash = hash(values, 1);
    if (rows.arePairs()) {
      // Swapping the groups negates the differences, and must choose the same features.
      hash = Math.min(hash, hash(values, -1));
    }
    synchronized (kept) {
      kept.add(new Entry(hash, values));
      if (kept.size() > Math.max(ENOUGH_FEATURES, MOST_VALUES / rows.size())) {
        kept.poll();
      }
    }
  }

  private long hash(double[] values, int sign) {
    int[] order = Vectors.present(values);
    double[] keys = Vectors.select(values, order);
    Vectors.scale(keys, sign);
    sorter.sort(keys, order, keys.length);
    long hash = 0;
    for (int row : order) {
      hash = Long.rotateLeft((hash + row + 1) * 0x9E3779B97F4A7C15L, 29);
    }
    return hash;
  }
}
