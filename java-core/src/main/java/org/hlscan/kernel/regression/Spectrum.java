package org.hlscan.kernel.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.hlscan.kernel.regression.FactorModel.Fit;

/**
 * The leading principal components of the residuals' ranks, and which of them are more than noise.
 *
 * <p>Lanczos' method finds them by multiplying with the ranks themselves, so that no matrix of
 * features by features, nor of samples by samples, is formed.
 */
public final class Spectrum {
  /** The 99% point of the Tracy-Widom law, which noise's largest eigenvalue follows. */
  private static final double TRACY_WIDOM = 2.02;

  /** How many eigenvalues Onatski's rule takes to see how fast those of the noise fall. */
  private static final int BULK = 5;

  private final List<double[]> basis;
  private final EigenDecomposition eigen;

  /** Descending, and scaled so that all of them would average 1. */
  private final double[] values;

  private final double edge;

  private Spectrum(
      List<double[]> basis, EigenDecomposition eigen, double mean, int features, int degrees) {
    this.basis = basis;
    this.eigen = eigen;
    values = eigen.getRealEigenvalues();
    Vectors.scale(values, 1 / mean);
    // Johnstone's centring and scaling for independent features.
    double sum = Math.sqrt(features) + Math.sqrt(degrees);
    double spread = sum * Math.cbrt(1 / Math.sqrt(features) + 1 / Math.sqrt(degrees));
    edge = (sum * sum + TRACY_WIDOM * spread) / features;
  }

  /**
   * Finds at least the {@code wanted} leading components, if there are as many.
   *
   * @param degrees the number of dimensions in which the residuals are free
   * @param betweenSteps is run often, and may throw to cancel
   */
  public static Spectrum of(Fit[] fits, int degrees, int wanted, Runnable betweenSteps) {
    if (fits.length == 0) {
      return new Spectrum(List.of(), new EigenDecomposition(new double[1], new double[0]), 1, 1, 1);
    }
    int steps = Math.min(Math.min(degrees, fits.length), 20 + 3 * wanted);
    double trace = 0;
    for (Fit fit : fits) {
      trace += Vectors.dot(fit.ranks(), fit.ranks());
    }
    List<double[]> basis = new ArrayList<>();
    double[] diagonal = new double[steps];
    double[] beside = new double[steps];
    double[] next = start(fits);
    while (basis.size() < steps) {
      betweenSteps.run();
      double length = Math.sqrt(Vectors.dot(next, next));
      if (!basis.isEmpty() && length < 1e-10 * trace) {
        break;
      }
      Vectors.scale(next, 1 / length);
      double[] image = multiply(fits, next);
      beside[basis.size()] = length;
      diagonal[basis.size()] = Vectors.dot(image, next);
      basis.add(next);
      // Twice over, since once leaves enough rounding error to bring an eigenvalue back.
      for (int pass = 0; pass < 2; pass++) {
        basis.forEach(earlier -> Vectors.addScaled(image, -Vectors.dot(image, earlier), earlier));
      }
      next = image;
    }
    EigenDecomposition eigen =
        new EigenDecomposition(
            Arrays.copyOf(diagonal, basis.size()), Arrays.copyOfRange(beside, 1, basis.size()));
    return new Spectrum(basis, eigen, trace / degrees, fits.length, degrees);
  }

  /** Any mix of the features will do; a fixed one keeps the result reproducible. */
  private static double[] start(Fit[] fits) {
    SplittableRandom weights = new SplittableRandom(1);
    double[] start = new double[fits[0].ranks().length];
    for (Fit fit : fits) {
      Vectors.addScaled(start, weights.nextDouble() - 0.5, fit.ranks());
    }
    return start;
  }

  private static double[] multiply(Fit[] fits, double[] vector) {
    double[] product = new double[vector.length];
    for (Fit fit : fits) {
      Vectors.addScaled(product, Vectors.dot(fit.ranks(), vector), fit.ranks());
    }
    return product;
  }

  /** Returns the leading components' scores: {@code count} of them, or all that there are. */
  public List<double[]> components(int count) {
    List<double[]> components = new ArrayList<>();
    for (int c = 0; c < Math.min(count, basis.size()); c++) {
      double[] weights = eigen.getEigenvector(c).toArray();
      double[] component = new double[basis.get(0).length];
      for (int b = 0; b < weights.length; b++) {
        Vectors.addScaled(component, weights[b], basis.get(b));
      }
      components.add(component);
    }
    return components;
  }

  /**
   * Returns how many components, up to {@code most}, are more than noise. They must exceed what
   * independent features would give. They must also stand apart from the rest (Onatski's rule),
   * since samples of unequal spread or features that are correlated in small sets raise it all.
   */
  public int aboveNoise(int most) {
    int limit = 0;
    while (limit < Math.min(most, values.length - 1) && values[limit] > edge) {
      limit++;
    }
    int count = limit;
    for (int round = 0; round < 4 && count > 0; round++) {
      double gap = leastGap(count);
      count = limit;
      while (count > 0 && values[count - 1] - values[count] < gap) {
        count--;
      }
    }
    return count;
  }

  /** Near their edge, the noise's eigenvalues fall as rank^(2/3); a factor clears twice that. */
  private double leastGap(int first) {
    SimpleRegression line = new SimpleRegression();
    for (int i = first; i < Math.min(values.length, first + BULK); i++) {
      line.addData(Math.cbrt((double) i * i), values[i]);
    }
    return line.getN() < 2 ? 0 : -2 * line.getSlope();
  }

  /** Returns how many of the components above noise come before the steepest fall. */
  public int clearest(int most) {
    int best = aboveNoise(most);
    for (int count = best - 1; count > 0; count--) {
      if (values[count - 1] * values[best] > values[best - 1] * values[count]) {
        best = count;
      }
    }
    return best;
  }
}
