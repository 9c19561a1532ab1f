package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.hlscan.Features;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.matrix.FeatureLoop;
import org.hlscan.support.Workers;

/**
 * The features that a method learns from before it tests any: all of them or, if they are many, a
 * subset chosen by a hash of their values. Surveys merge to the same subset in any order, so it
 * does not depend on threads, partitions, names or the order of features. Equal features count
 * once.
 */
public final class Survey implements Serializable, FeatureLoop.Visitor {
  private static final long serialVersionUID = 1L;

  private static final int MOST_FEATURES = 10_000;
  private static final int MOST_VALUES = 4_000_000;

  /** Kept however many samples there are. */
  private static final int LEAST_FEATURES = 50;

  private final boolean[] used;
  private final int capacity;
  private final TreeMap<Long, double[]> kept = new TreeMap<>();

  /** Starts with no features. */
  public Survey(Layout layout) {
    used = layout.used();
    capacity = Math.max(LEAST_FEATURES, Math.min(MOST_FEATURES, MOST_VALUES / used.length));
  }

  /** Surveys a table at hand. */
  public static Survey of(Prepared prepared, Features features, Workers workers) {
    return FeatureLoop.forEach(
            prepared.scale().view(features),
            workers,
            "Surveying features",
            () -> new Survey(prepared.layout()))
        .stream()
        .reduce(Survey::merge)
        .orElseThrow();
  }

  @Override
  public void visit(int feature, double[] values) {
    // A view that has nothing to transform skips this step of the test.
    SinglePrecision.restore(values, used.length, sample -> used[sample]);
    add(values);
  }

  /** Offers a feature, by its transformed value in each sample. */
  public void add(double[] values) {
    long hash = 0;
    for (int sample = 0; sample < used.length; sample++) {
      if (used[sample]) {
        // Adding 0 makes -0 the same as 0, which is all that a sparse matrix can hold.
        long bits = Double.doubleToLongBits(values[sample] + 0.0);
        hash = new SplittableRandom(hash + bits).nextLong();
      }
    }
    if (kept.size() < capacity || hash < kept.lastKey()) {
      keep(hash, Arrays.copyOf(values, used.length));
    }
  }

  /** Adds another survey of the same samples to this one, and returns this one. */
  public Survey merge(Survey other) {
    other.kept.forEach(this::keep);
    return this;
  }

  private void keep(long hash, double[] values) {
    kept.put(hash, values);
    if (kept.size() > capacity) {
      kept.pollLastEntry();
    }
  }

  /** Returns the features' transformed values, which are not to be changed. */
  public List<double[]> features() {
    return List.copyOf(kept.values());
  }
}
