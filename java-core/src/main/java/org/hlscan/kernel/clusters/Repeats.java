package org.hlscan.kernel.clusters;

import java.util.Arrays;
import org.hlscan.kernel.IndexSort;

/** The values of some subjects in ascending order. Each of a subject's k values weighs 1/k. */
final class Repeats {
  final double[] values;

  /** The subject of each value. */
  final int[] subject;

  /** How many values each subject has. */
  final int[] sizes;

  /** The share of all weight that comes before each value, and last 1. */
  final double[] before;

  /** Takes each subject's values. Every subject has some, and none is NaN. */
  Repeats(double[]... bySubject) {
    sizes = Arrays.stream(bySubject).mapToInt(own -> own.length).toArray();
    values = new double[Arrays.stream(sizes).sum()];
    subject = new int[values.length];
    for (int s = 0, at = 0; s < sizes.length; at += sizes[s++]) {
      System.arraycopy(bySubject[s], 0, values, at, sizes[s]);
      Arrays.fill(subject, at, at + sizes[s], s);
    }
    new IndexSort().sort(values, subject, values.length);
    before = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      before[i + 1] = before[i] + 1.0 / sizes[subject[i]];
    }
    double total = before[values.length];
    Arrays.setAll(before, i -> before[i] / total);
  }

  /** Returns each subject's values times a factor. */
  static double[][] scaled(double[][] bySubject, double factor) {
    return Arrays.stream(bySubject)
        .map(own -> Arrays.stream(own).map(value -> factor * value + 0.0).toArray())
        .toArray(double[][]::new);
  }

  /** Returns each subject's mean of a score for each value. */
  double[] means(double[] scores) {
    double[] means = new double[sizes.length];
    for (int i = 0; i < scores.length; i++) {
      means[subject[i]] += scores[i];
    }
    Arrays.setAll(means, s -> means[s] / sizes[s]);
    return means;
  }

  /** Returns for each value the share of the weight below it, less the share above it. */
  double[] ownSigns() {
    WeightedDifferences own = new WeightedDifferences(this, this);
    own.cut(0);
    return own.signsOfX(0);
  }
}
