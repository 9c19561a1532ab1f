package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hlscan.Features;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.matrix.FeatureLoop;
import org.hlscan.kernel.regression.Vectors;
import org.hlscan.support.Workers;

/**
 * The features that are learnt from before any is tested: all of them or, if they are many, those
 * with the smallest hashes. A hash sees only where the values lie within their range, so the subset
 * does not depend on the unit, the order of the samples or the features, or on threads and
 * partitions. Equal features count once, and constant ones not at all.
 */
public final class Survey implements Serializable, FeatureLoop.Visitor {
  private static final long serialVersionUID = 1L;
  private static final int MOST_FEATURES = 10_000;
  private static final int MOST_VALUES = 4_000_000;

  /** Kept however many samples there are. */
  private static final int LEAST_FEATURES = 50;

  /** The places in a range. It is irrational, so that no tidy value lies on the edge of one. */
  private static final double PLACES = 65_536 * Math.sqrt(2);

  /** Marks one feature's values, in the order of the features. */
  @SuppressWarnings("ArrayRecordComponent") // Compared only by compareTo.
  private record Entry(long hash, double[] values) implements Comparable<Entry>, Serializable {
    @Override
    public int compareTo(Entry other) {
      return hash != other.hash
          ? Long.compare(hash, other.hash)
          : Arrays.compare(values, other.values);
    }
  }

  private final int samples;
  private final int[] used;
  private final int capacity;
  private final TreeSet<Entry> kept = new TreeSet<>();

  /** No feature with this hash or a larger one is kept. */
  private long limit = Long.MAX_VALUE;

  /** For each sample, a hash of its places in all kept features; null until they are all in. */
  private long[] keys;

  /** Starts with no features. */
  public Survey(Layout layout) {
    samples = layout.sampleCount();
    used = IntStream.range(0, samples).filter(sample -> layout.levelOf(sample) >= 0).toArray();
    capacity = Math.max(LEAST_FEATURES, Math.min(MOST_FEATURES, MOST_VALUES / samples));
  }

  /** Surveys transformed features. */
  public static Survey of(Layout layout, Features features, Workers workers) {
    return FeatureLoop.forEach(features, workers, "Surveying features", () -> new Survey(layout))
        .stream()
        .reduce(Survey::merge)
        .orElseThrow();
  }

  @Override
  public void visit(int feature, double[] values) {
    // A view that has nothing to transform skips this step of the test.
    SinglePrecision.restore(values, samples, sample -> Arrays.binarySearch(used, sample) >= 0);
    add(values);
  }

  /** Offers a feature, by its transformed value in each sample. */
  public void add(double[] values) {
    long[] places = places(values);
    long hash = Arrays.stream(places).sum();
    if (hash < limit && places.length > 0) {
      double[] own = Vectors.filled(samples, Double.NaN);
      // Adding 0 makes -0 the same as 0, which is all that a sparse matrix can hold.
      Arrays.stream(used).forEach(sample -> own[sample] = values[sample] + 0.0);
      keep(new Entry(hash, own));
    }
  }

  /** Returns a hash of each used sample's place in the feature's range, or none if it has none. */
  private long[] places(double[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int sample : used) {
      if (Double.isFinite(values[sample])) {
        low = values[sample] < low ? values[sample] : low;
        high = values[sample] > high ? values[sample] : high;
      }
    }
    long[] places = new long[high > low ? used.length : 0];
    for (int i = 0; i < places.length; i++) {
      places[i] = mixed((long) (1.5 + (values[used[i]] - low) / (high - low) * PLACES));
    }
    return places;
  }

  private static long mixed(long bits) {
    return new SplittableRandom(bits).nextLong();
  }

  /** Adds another survey of the same samples to this one, and returns this one. */
  public Survey merge(Survey other) {
    limit = Math.min(limit, other.limit);
    kept.removeIf(entry -> entry.hash >= limit);
    other.kept.stream().filter(entry -> entry.hash < limit).forEach(this::keep);
    return this;
  }

  /** Features that differ only in the order of their values have one hash, and leave together. */
  private void keep(Entry entry) {
    kept.add(entry);
    if (kept.size() > capacity) {
      long last = kept.pollLast().hash;
      limit = kept.first().hash == last ? last + 1 : last;
      while (kept.last().hash >= limit) {
        kept.pollLast();
      }
    }
  }

  private synchronized long[] keys() {
    if (keys == null) {
      keys = new long[samples];
      for (Entry entry : kept) {
        long[] places = places(entry.values);
        for (int i = 0; i < places.length; i++) {
          keys[used[i]] += mixed(entry.hash ^ places[i]);
        }
      }
    }
    return keys;
  }

  /** Returns each sample's place in an order that their values alone decide. */
  List<Integer> ranks() {
    Integer[] ranks = new Integer[samples];
    Arrays.fill(ranks, -1);
    int[] order = ascending(IntStream.of(used), keys());
    IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
    return List.of(ranks);
  }

  /** Returns a number for a feature that its unit and the order of its samples do not change. */
  public static long hash(Layout layout, double[] values) {
    long[] places = new Survey(layout).places(values);
    return Arrays.stream(places).sum();
  }

  /** Returns the rows in an order that their values alone decide. */
  int[] order(ModelRows rows) {
    long[] bySample = keys();
    long[] byRow = new long[rows.size()];
    Arrays.setAll(
        byRow,
        row ->
            IntStream.concat(IntStream.of(rows.added(row)), IntStream.of(rows.subtracted(row)))
                .mapToLong(sample -> bySample[sample])
                .sum());
    return ascending(IntStream.range(0, byRow.length), byRow);
  }

  private static int[] ascending(IntStream positions, long[] keys) {
    return positions
        .boxed()
        .sorted(Comparator.comparingLong(i -> keys[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Returns the features' transformed values in such an order. They are not to be changed. */
  public List<double[]> features() {
    int[] order = ascending(IntStream.of(used), keys());
    return kept.stream()
        .sorted(
            Comparator.comparingLong(Entry::hash)
                .thenComparing(entry -> Vectors.select(entry.values, order), Arrays::compare))
        .map(Entry::values)
        .toList();
  }
}
