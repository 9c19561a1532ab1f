package org.hlscan.kernel.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.hlscan.kernel.IndexSort;
import org.hlscan.kernel.mean.MeanShift;
import org.hlscan.kernel.regression.Vectors;

/**
 * A term's effect with a variance that borrows nothing and allows each row its own spread: the HC2
 * sandwich of MacKinnon and White (1985). For the means of two groups it gives Welch's test, and
 * for their ranks that of Brunner and Munzel (2000).
 *
 * @param parts the effect along each of the term's {@link Term#tested} vectors
 * @param influence by vector and row: what each row adds to the error of that part
 * @param pooled the standard error of a part if all rows had one spread
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Studentised(Term term, double[] parts, double[][] influence, double pooled) {
  /** Residuals count up to this many standard deviations of their cell. */
  private static final double LIMIT = 1.7;

  /** A row whose leverage is within this of 1 shows nothing of its own spread. */
  private static final double LEAST_FREE = 0.02;

  /** Returns the test of a least-squares fit. */
  public static Studentised ofMeans(Fit fit) {
    Term term = fit.term();
    double[] effect = fit.part(term.nuisance(), term.columns());
    double[][] tested = term.tested();
    return new Studentised(
        term,
        Arrays.stream(tested).mapToDouble(vector -> Vectors.dot(vector, effect)).toArray(),
        Arrays.stream(tested)
            .map(vector -> Vectors.times(vector, unshrunk(term, fit.residuals(), fit.scale())))
            .toArray(double[][]::new),
        fit.scale());
  }

  /** Undoes the shrinking of residuals by the fit. */
  private static double[] unshrunk(Term term, double[] residuals, double usual) {
    double[] errors = new double[residuals.length];
    double[] leverages = term.leverages();
    Arrays.setAll(
        errors,
        i -> 1 - leverages[i] < LEAST_FREE ? usual : residuals[i] / Math.sqrt(1 - leverages[i]));
    return errors;
  }

  /**
   * Returns the test of a robust fit: that of the means of Huber's pseudo-observations. A wide cell
   * gets a wide limit, since clipping most of its values would hide its spread.
   */
  public static Studentised ofRobust(Fit fit) {
    Term term = fit.term();
    double[] residuals = fit.residuals();
    double[] values = fit.part(term.nuisance(), term.columns());
    for (int[] cell : term.cells()) {
      double[] sizes = Arrays.stream(cell).mapToDouble(i -> Math.abs(residuals[i])).toArray();
      double own = cell.length == 0 ? 0 : Vectors.smallest(sizes, cell.length, cell.length / 2);
      double limit = LIMIT * Math.max(fit.scale(), own / Fit.MEDIAN_SIZE);
      double inside = (double) Arrays.stream(sizes).filter(size -> size <= limit).count();
      for (int i : cell) {
        values[i] += Math.max(-limit, Math.min(limit, residuals[i])) * cell.length / inside;
      }
    }
    return ofMeans(Fit.leastSquares(term, values));
  }

  /**
   * Returns the test of the values' mid-ranks, which needs no slope of tied values. A part is the
   * U-statistic that sums (a_i - a_j) sign(y_i - y_j) / 2 over pairs, for a tested vector a, and
   * the influence is its Hajek projection. The other terms are taken to add up on the ranks' scale.
   * One sample is fitted by its signed ranks.
   */
  public static Studentised ofRanks(Term term, double[] values) {
    int n = values.length;
    boolean signed = term.blockOf == null;
    int[] order = IntStream.range(0, n).toArray();
    double[] sorted = signed ? Arrays.stream(values).map(Math::abs).toArray() : values.clone();
    new IndexSort().sort(sorted, order, n);
    double[] ranks = balance(sorted, order, Vectors.filled(n, 1));
    if (signed) {
      Arrays.setAll(ranks, i -> Math.signum(values[i]) * (ranks[i] + (n + 1) / 2.0));
      Studentised test = ofMeans(Fit.leastSquares(term, ranks));
      double[] reduced = LeastSquares.unweighted(term).residuals(ranks, term.nuisance());
      return new Studentised(
          term,
          test.parts,
          test.influence,
          Vectors.length(reduced) / Math.sqrt(term.degrees() + 1));
    }
    LeastSquares solver = LeastSquares.unweighted(term);
    double[] residuals = solver.residuals(ranks, term.columns());
    // The spread of tied values follows their level, so the other terms say how it varies.
    double[] reduced = solver.residuals(ranks, term.nuisance());
    double[] variances = solver.fitted(Vectors.times(reduced, reduced), term.nuisance());
    double even = Vectors.dot(reduced, reduced) / n;
    double pooled = 0;
    double[] parts = new double[term.width()];
    double[][] influence = new double[parts.length][];
    for (int a = 0; a < parts.length; a++) {
      double[] vector = term.tested()[a];
      parts[a] = Vectors.dot(vector, ranks);
      double[] own = Vectors.times(vector, residuals);
      Vectors.addScaled(own, -1, solver.residuals(balance(sorted, order, vector), term.columns()));
      influence[a] = unshrunk(term, own, 0);
      for (int i = 0; i < n; i++) {
        pooled += vector[i] * vector[i] * Math.max(variances[i], even / 10) / parts.length;
      }
    }
    return new Studentised(
        term, parts, influence, Math.sqrt(pooled * n / (term.degrees() + parts.length)));
  }

  /** Returns, for each row, half of the weight of the values below it less that of those above. */
  private static double[] balance(double[] sorted, int[] order, double[] weights) {
    double[] balances = new double[sorted.length];
    double below = -Arrays.stream(weights).sum() / 2;
    for (int first = 0, end = 0; first < sorted.length; first = end) {
      double tied = 0;
      do {
        tied += weights[order[end++]];
      } while (end < sorted.length && sorted[end] == sorted[first]);
      for (int i = first; i < end; i++) {
        balances[order[i]] = below + tied / 2;
      }
      below += tied;
    }
    return balances;
  }

  /** Returns this test with its errors multiplied. */
  public Studentised widened(double factor) {
    double[][] wider =
        Arrays.stream(influence)
            .map(own -> Arrays.stream(own).map(part -> factor * part).toArray())
            .toArray(double[][]::new);
    return new Studentised(term, parts, wider, factor * pooled);
  }

  /** Returns the standard error of a part. */
  private double error() {
    double[] lengths = Arrays.stream(influence).mapToDouble(Vectors::length).toArray();
    return Vectors.length(lengths) / Math.sqrt(parts.length);
  }

  /**
   * Returns the degrees of freedom of that error, by Satterthwaite's rule over the cells.
   *
   * @param cautious whether to take the cells' shares of the variance as unknown. A small cell that
   *     looks narrow by chance otherwise gets the degrees of freedom of the large one.
   */
  private double degrees(boolean cautious) {
    double error = error();
    double sum = 0;
    double least = term.degrees();
    for (int[] cell : term.cells()) {
      double share = 0;
      double load = 0;
      double loadSquares = 0;
      for (int i : cell) {
        double own = 0;
        for (int a = 0; a < parts.length; a++) {
          share += (influence[a][i] / error) * (influence[a][i] / error) / parts.length;
          own += term.tested()[a][i] * term.tested()[a][i] / parts.length;
        }
        load += own;
        loadSquares += own * own / Math.max(LEAST_FREE, 1 - term.leverages()[i]);
      }
      if (load > LEAST_FREE / term.size()) {
        double freedom = Math.max(1, load * load / loadSquares);
        sum += share * share / freedom;
        // No worse than if this cell held most of the variance of one part.
        least =
            Math.min(
                least, parts.length == 1 ? freedom : freedom / Math.pow(Math.min(1, 2 * load), 2));
      }
    }
    return Math.min(sum > 0 ? 1 / sum : least, cautious ? least : term.degrees());
  }

  /** Returns the estimate of a single term, with its error and degrees of freedom. */
  public MeanShift shift(boolean cautious) {
    return new MeanShift(parts[0] * term.error(), error() * term.error(), degrees(cautious));
  }

  /** Returns the same with the error of equal spread, which holds where a cell shows no spread. */
  public MeanShift pooledShift() {
    return new MeanShift(parts[0] * term.error(), pooled * term.error(), term.degrees());
  }

  /**
   * Returns the log p-value of several parts, by Box's (1954) approximation as Brunner, Dette and
   * Munk (1997) use it. Wald's statistic would need many more rows.
   */
  public double logP(boolean cautious) {
    double error = error();
    double overlap = 0;
    for (double[] one : influence) {
      for (double[] other : influence) {
        overlap += Math.pow(Vectors.dot(one, other) / error / error / parts.length, 2);
      }
    }
    return error > 0 ? logTail(error, 1 / overlap, degrees(cautious)) : Double.NEGATIVE_INFINITY;
  }

  /** Returns the same under equal spread. */
  public double pooledLogP() {
    return logTail(pooled, parts.length, term.degrees());
  }

  private double logTail(double error, double width, double degrees) {
    double ratio = Math.pow(Vectors.length(parts) / error, 2) / parts.length;
    double p = Beta.regularizedBeta(degrees / (degrees + width * ratio), degrees / 2, width / 2);
    return Math.log(Math.max(Double.MIN_NORMAL, p));
  }
}
