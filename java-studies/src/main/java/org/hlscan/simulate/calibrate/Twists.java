package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.kernel.regression.Vectors;

/** What real studies have beyond independent, complete, continuous features. */
final class Twists {
  private Twists() {}

  /** Each value is missing with a chance that runs from 0 to a half among the features. */
  static Design missing(double[][] rows, Design design, SplittableRandom random) {
    for (double[] row : rows) {
      double chance = random.nextDouble() / 2;
      Arrays.setAll(row, i -> random.nextDouble() < chance ? Double.NaN : row[i]);
    }
    return design;
  }

  /** Blocks of 50 features share a normal term as large as the usual noise. */
  static Design correlated(double[][] rows, Design design, SplittableRandom random) {
    int blocks = Math.max(1, rows.length / 50);
    double[][] terms = Setting.oneSample(Noise.NORMAL, rows[0].length).draw(blocks, random);
    for (int f = 0; f < rows.length; f++) {
      Vectors.addScaled(rows[f], 1, terms[f % blocks]);
    }
    return design;
  }

  /** The first sample gains noise ten times as wide as the usual. */
  static Design noisySample(double[][] rows, Design design, SplittableRandom random) {
    for (double[] row : rows) {
      row[0] += 10 * random.nextGaussian();
    }
    return design;
  }

  /** The last twentieth of the features are about four times as wide in the first group. */
  static Assay.Twist fewWider(int sizeX) {
    return (rows, design, random) -> {
      for (int f = rows.length - rows.length / 20; f < rows.length; f++) {
        for (int i = 0; i < sizeX; i++) {
          rows[f][i] += 4 * random.nextGaussian();
        }
      }
      return design;
    };
  }

  /** Two equal groups become pairs that share a large term. */
  static Design paired(double[][] rows, Design design, SplittableRandom random) {
    int pairs = rows[0].length / 2;
    for (double[] row : rows) {
      double[] shared = Setting.oneSample(Noise.NORMAL, pairs).draw(random);
      Arrays.setAll(row, i -> row[i] + 3 * shared[i % pairs]);
    }
    return design.withPairs(IntStream.range(0, 2 * pairs).mapToObj(i -> "p" + i % pairs).toList());
  }

  /** A known batch holds a third of one of two equal groups, and two thirds of the other. */
  static Design batch(double[][] rows, Design design, SplittableRandom random) {
    int half = rows[0].length / 2;
    double[] batch = new double[2 * half];
    Arrays.setAll(batch, i -> (i % half % 3 == 0) == (i < half) ? 1 : 0);
    add(rows, batch, random);
    List<String> labels = Arrays.stream(batch).mapToObj(value -> "b" + (int) value).toList();
    return design.withCovariates(Covariate.categorical("batch", labels));
  }

  /** A normal factor that nobody measured. */
  static Design hidden(double[][] rows, Design design, SplittableRandom random) {
    add(rows, Setting.oneSample(Noise.NORMAL, rows[0].length).draw(random), random);
    return design.withHiddenFactors(1);
  }

  private static void add(double[][] rows, double[] covariate, SplittableRandom random) {
    for (double[] row : rows) {
      Vectors.addScaled(row, 2 * random.nextGaussian(), covariate);
    }
  }

  /**
   * The values become logs of counts, whose means run from 0.1 to 100,000 among the features. A
   * unit of noise is a fifth on the log scale, and counting adds Poisson noise.
   */
  static Design counts(double[][] rows, Design design, SplittableRandom random) {
    for (double[] row : rows) {
      double centre = StatUtils.mean(row);
      double usual = Math.pow(10, random.nextDouble(-1, 5));
      for (int i = 0; i < row.length; i++) {
        double mean = usual * Math.exp((row[i] - centre) / 5);
        row[i] =
            Math.log1p(
                mean < 50
                    ? Noise.arrivals(mean, random)
                    : Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian())));
      }
    }
    return design;
  }
}
