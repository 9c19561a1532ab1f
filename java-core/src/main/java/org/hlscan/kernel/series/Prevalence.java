package org.hlscan.kernel.series;

import java.util.Arrays;
import java.util.List;
import org.hlscan.kernel.regression.Vectors;

/**
 * The chance of each spectral shape for one more feature, given a panel's.
 *
 * <p>Either all features have one shape, or they are a mixture. Both accounts are weighed by how
 * well they foresaw the panel. A mixture alone would learn too slowly from a few features, and
 * would take their noise for rare shapes.
 */
final class Prevalence {
  /** The chance that all features have one shape, before any is seen. */
  private static final double ALIKE = 0.8;

  /** In a mixture, the starting chances count as this many features. */
  private static final double START_WORTH = 2;

  /** No panel rules out a feature of any shape. */
  private static final double MOST_LEARNT = 0.99;

  private static final int MOST_ROUNDS = 100;

  private final List<double[]> likelihoods;
  private final double[] start = Shapes.start();

  /** How many independent features the panel is worth. */
  private final double worth;

  /** The power of each feature's likelihood that makes them worth that many. */
  private final double power;

  private Prevalence(List<Shapes.Fit> fits, double worth) {
    likelihoods = fits.stream().map(Shapes.Fit::likelihoods).toList();
    this.worth = worth;
    power = worth / fits.size();
  }

  /** Returns the chances, from features that are worth this many independent ones. */
  static double[] of(List<Shapes.Fit> fits, double worth) {
    return new Prevalence(fits, worth).chances();
  }

  private double[] chances() {
    double[] logs = Arrays.stream(start).map(Math::log).toArray();
    for (double[] likelihood : likelihoods) {
      Arrays.setAll(
          logs,
          shape -> logs[shape] + power * Math.log(Math.max(Double.MIN_NORMAL, likelihood[shape])));
    }
    double best = Arrays.stream(logs).max().orElseThrow();
    double[] shared = Arrays.stream(logs).map(log -> Math.exp(log - best)).toArray();
    double sum = Arrays.stream(shared).sum();
    double odds = (1 - ALIKE) / ALIKE * Math.exp(logChanceAsMixture() - best - Math.log(sum));
    double alike = 1 / (1 + odds);
    double[] mixed = mixture();
    double[] chances = new double[start.length];
    Arrays.setAll(
        chances, shape -> (1 - alike) * mixed[shape] + alike * (1 - MOST_LEARNT) * start[shape]);
    Vectors.addScaled(chances, alike * MOST_LEARNT / sum, shared);
    return chances;
  }

  /** Foresees each feature from those before it, as a Dirichlet process would. */
  private double logChanceAsMixture() {
    double[] counts = Arrays.stream(start).map(chance -> START_WORTH * chance).toArray();
    double total = START_WORTH;
    double log = 0;
    for (double[] likelihood : likelihoods) {
      double foreseen = Vectors.dot(counts, likelihood);
      log += power * Math.log(foreseen / total);
      Arrays.setAll(counts, shape -> counts[shape] * (1 + power * likelihood[shape] / foreseen));
      total += power;
    }
    return log;
  }

  /** Fits the mixture by EM. A round moves it about as far as one feature should. */
  private double[] mixture() {
    double learnt = Math.min(MOST_LEARNT, worth / (worth + START_WORTH));
    double[] chances = start.clone();
    for (int round = 0; round < Math.min(MOST_ROUNDS, worth); round++) {
      double[] support = new double[start.length];
      for (double[] likelihood : likelihoods) {
        Vectors.addScaled(
            support, 1 / (Vectors.dot(chances, likelihood) * likelihoods.size()), likelihood);
      }
      Arrays.setAll(
          chances, shape -> learnt * chances[shape] * support[shape] + (1 - learnt) * start[shape]);
    }
    return chances;
  }
}
