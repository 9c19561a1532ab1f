package org.hlscan.kernel.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.kernel.IndexSort;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.regression.Vectors;

/**
 * Tells a series from rows that are independent, or merely sorted by pair or batch.
 *
 * <p>A row leans if, over the features, the next row is nearer to it than the one after. Sorted
 * rows are correlated with their neighbours too, but there the next two are exchangeable unless a
 * batch ends between them. So they never lean twice running, and with equal batches they do not
 * lean at some phase of a period. A series leans at every row.
 */
public final class SerialCheck {
  /** The mean lean that an autocorrelation of about 0.2 gives. */
  private static final double PLAIN_LEAN = 0.03;

  /** A period, and the z score that the rows at each of its phases must reach. */
  private static final double[][] PERIODS = {{1, 4}, {2, 2.5}, {3, 2}, {5, 0.5}};

  // Ends of batches raise the mean lean, but neither the median nor the lean just after them.
  private static final double MEDIAN_SHARE = 0.8;
  private static final double FOLLOWING_SHARE = 0.5;

  /** With fewer features, a row's mean and its lean are mostly noise. */
  private static final int FEW_FEATURES = 5;

  private SerialCheck() {}

  /** Judges features that each have a value or NaN for every row. */
  public static boolean areSeries(List<double[]> features) {
    if (features.isEmpty()) {
      return false;
    }
    List<double[]> ranks = features.stream().map(SerialCheck::ranks).toList();
    // What all features share is one noisy series, which can hide the others.
    return leanThroughout(ranks)
        || (ranks.size() >= FEW_FEATURES && leanThroughout(withoutRowMeans(ranks)));
  }

  /** Returns midranks as shares. This runs on one thread in every call, so nothing is boxed. */
  private static double[] ranks(double[] values) {
    int[] rows = Vectors.present(values);
    double[] sorted = Vectors.select(values, rows);
    new IndexSort().sort(sorted, rows, rows.length);
    double[] ranks = values.clone();
    for (int from = 0, to = 0; from < rows.length; from = to) {
      while (to < rows.length && sorted[to] == sorted[from]) {
        to++;
      }
      for (int i = from; i < to; i++) {
        ranks[rows[i]] = (from + to + 1) / 2.0 / (rows.length + 1.0);
      }
    }
    return ranks;
  }

  /**
   * Takes normal scores first, since what all share would squeeze ranks together at its extremes.
   */
  private static List<double[]> withoutRowMeans(List<double[]> ranks) {
    List<double[]> features = ranks.stream().map(SerialCheck::normalScores).toList();
    double[] means = new double[features.get(0).length];
    int[] present = new int[means.length];
    for (double[] values : features) {
      for (int row = 0; row < means.length; row++) {
        if (!Double.isNaN(values[row])) {
          means[row] += values[row];
          present[row]++;
        }
      }
    }
    Arrays.setAll(means, row -> means[row] / Math.max(1, present[row]));
    features.forEach(values -> Vectors.addScaled(values, -1, means));
    return features;
  }

  private static double[] normalScores(double[] shares) {
    return Arrays.stream(shares).map(share -> -Normal.upperQuantile(Math.log(share))).toArray();
  }

  private static boolean leanThroughout(List<double[]> features) {
    double[] leans = new double[features.get(0).length - 2];
    long compared = 0;
    for (double[] values : features) {
      for (int row = 0; row < leans.length; row++) {
        double near = Math.abs(values[row + 1] - values[row]);
        double far = Math.abs(values[row + 2] - values[row]);
        if (near + far > 0) {
          leans[row] += (far - near) / (far + near);
          compared++;
        }
      }
    }
    double total = Arrays.stream(leans).sum();
    double mean = total / leans.length;
    double[] sorted = Arrays.stream(leans).sorted().toArray();
    return total > PLAIN_LEAN * (double) compared
        && sorted[sorted.length / 2] >= MEDIAN_SHARE * mean
        && (features.size() < FEW_FEATURES
            || leanAfter(leans, sorted[3 * sorted.length / 4]) >= FOLLOWING_SHARE * mean)
        && Arrays.stream(PERIODS)
            .allMatch(period -> leansAtEachPhase(leans, (int) period[0], period[1]));
  }

  /** Returns the mean lean of the rows that follow a large one. */
  private static double leanAfter(double[] leans, double large) {
    return IntStream.range(1, leans.length)
        .filter(row -> leans[row - 1] >= large)
        .mapToDouble(row -> leans[row])
        .average()
        .orElse(0);
  }

  private static boolean leansAtEachPhase(double[] leans, int period, double z) {
    for (int phase = 0; phase < period; phase++) {
      double sum = 0;
      double squares = 0;
      for (int row = phase; row < leans.length; row += period) {
        sum += leans[row];
        squares += leans[row] * leans[row];
      }
      if (sum <= z * Math.sqrt(squares)) {
        return false;
      }
    }
    return true;
  }
}
