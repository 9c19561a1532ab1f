package org.hlscan.kernel.series;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/**
 * A sample of the features, from which the chance of each spectral shape is learnt. It keeps those
 * with the smallest hashes, so it does not depend on their order or on how they were divided.
 */
public final class Panel {
  private static final int SIZE = 500;
  private static final double NEGLIGIBLE = 1e-4;

  /** Each feature is compared with this many others, to see how alike they are. */
  private static final int PARTNERS = 10;

  private final TreeMap<Long, CosineTerms> kept = new TreeMap<>();

  /** Offers a feature. Copies of one count once. */
  public void add(CosineTerms terms) {
    // Of two with one hash, the choice must not rest on which came first.
    kept.merge(terms.hash(), terms, (a, b) -> Arrays.compare(a.values, b.values) <= 0 ? a : b);
    if (kept.size() > SIZE) {
      kept.pollLastEntry();
    }
  }

  /** Adds another panel's features to this one. */
  public void merge(Panel other) {
    other.kept.values().forEach(this::add);
  }

  /** Learns how common each shape is, and how far its estimate can be trusted. */
  public Spectra learn() {
    List<CosineTerms> features = List.copyOf(kept.values());
    Experience[] experiences = new Experience[Shapes.COUNT];
    Arrays.setAll(experiences, unused -> new Experience());
    if (features.size() < 2) {
      return new Spectra(Shapes.start(), experiences);
    }
    // A feature's own terms enter its test anyway, so only the others are news.
    double others = independentCount(features) - 1;
    List<Shapes.Fit> fits = features.stream().map(Shapes::fit).toList();
    double[] chances = Prevalence.of(fits, others);
    for (int f = 0; f < fits.size(); f++) {
      double[] weights = fits.get(f).weigh(chances);
      for (int shape = 0; shape < weights.length; shape++) {
        if (weights[shape] > NEGLIGIBLE) {
          experiences[shape].add(
              shape, features.get(f), fits.get(f), weights[shape] * (others + 1) / fits.size());
        }
      }
    }
    return new Spectra(chances, experiences);
  }

  /**
   * Returns how many independent features these are worth. Two that correlate by r have squared
   * terms that correlate by r^2, so a thousand assets that follow one market show few spectra.
   */
  private static double independentCount(List<CosineTerms> features) {
    double[] power = new double[CosineTerms.MOST];
    int[] counts = new int[CosineTerms.MOST];
    for (CosineTerms terms : features) {
      for (int j = 0; j < terms.values.length; j++) {
        if (!Float.isNaN(terms.values[j])) {
          power[j] += (double) terms.values[j] * terms.values[j];
          counts[j]++;
        }
      }
    }
    Arrays.setAll(power, j -> power[j] / counts[j]);
    double excess = 0;
    int pairs = 0;
    for (int a = 0; a < features.size(); a++) {
      for (int b = a + 1; b <= a + PARTNERS && b < features.size(); b++) {
        excess += excessSquaredCorrelation(features.get(a).values, features.get(b).values, power);
        pairs++;
      }
    }
    return features.size() / (1 + (features.size() - 1) * Math.max(0, excess / pairs));
  }

  /** Estimates r^2 from the products of unlike terms, whose mean is 0 for unrelated features. */
  private static double excessSquaredCorrelation(float[] a, float[] b, double[] power) {
    double products = 0;
    double ownProducts = 0;
    double squaresA = 0;
    double squaresB = 0;
    for (int j = 0; j < Math.min(a.length, b.length); j++) {
      double product = a[j] / power[j] * b[j];
      if (!Double.isNaN(product)) {
        products += product;
        ownProducts += product * product;
        squaresA += a[j] / power[j] * a[j];
        squaresB += b[j] / power[j] * b[j];
      }
    }
    double whole = squaresA * squaresB - ownProducts;
    return whole > 1e-9 ? (products * products - ownProducts) / whole : 1;
  }
}
