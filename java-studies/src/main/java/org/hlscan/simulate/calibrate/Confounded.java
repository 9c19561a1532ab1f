package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.hlscan.Adjustment;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.TestResult;

/**
 * Simulated features that depend on three standard normal drivers, the first of which is one
 * standard deviation higher in x than in y (for one sample, than 0). The first tenth are shifted.
 */
final class Confounded {
  static final int DRIVERS = 3;

  private final int sizeX;
  private final int sizeY;
  private final double[][] drivers;
  private final double[][] rows;

  /** Draws a data set; {@code sizeY} is 0 for one sample. */
  Confounded(
      int sizeX,
      int sizeY,
      int features,
      Noise noise,
      double shift,
      DoubleSupplier slopes,
      SplittableRandom random) {
    this.sizeX = sizeX;
    this.sizeY = sizeY;
    drivers = new double[DRIVERS][sizeX + sizeY];
    for (int d = 0; d < DRIVERS; d++) {
      double apart = d == 0 ? 1 : 0;
      Arrays.setAll(drivers[d], i -> random.nextGaussian() + (i < sizeX ? apart : 0));
    }
    rows = new double[features][sizeX + sizeY];
    for (int f = 0; f < features; f++) {
      double[] row = rows[f];
      double own = f < signals() ? shift : 0;
      Arrays.setAll(row, i -> noise.draw(random) + (i < sizeX ? own : 0));
      for (double[] driver : drivers) {
        double slope = slopes.getAsDouble();
        Arrays.setAll(row, i -> row[i] + slope * driver[i]);
      }
    }
  }

  int signals() {
    return rows.length / 10;
  }

  Features features() {
    return Features.inRows(rows);
  }

  /** Returns the design that ignores the drivers. */
  Design plain() {
    return sizeY == 0 ? Design.oneSample() : Design.twoSamples(sizeX, sizeY);
  }

  /** Returns the design that has the drivers as covariates. */
  Design known() {
    return plain()
        .withCovariates(
            IntStream.range(0, DRIVERS)
                .mapToObj(d -> Covariate.numeric("driver " + (d + 1), drivers[d]))
                .toList());
  }

  TestResult test(Design design) {
    return Trials.OPTIONS.test(features(), design);
  }

  Discoveries judge(TestResult result) {
    return Discoveries.of(result, signals());
  }

  /** The baseline: the t test of the shift in a least-squares fit that knows the drivers. */
  Discoveries leastSquares() {
    int n = sizeX + sizeY;
    RealMatrix design = new Array2DRowRealMatrix(n, DRIVERS + (sizeY == 0 ? 1 : 2));
    for (int i = 0; i < n; i++) {
      if (sizeY > 0) {
        design.setEntry(i, DRIVERS + 1, 1);
      }
      design.setEntry(i, 0, i < sizeX ? 1 : 0);
      for (int d = 0; d < DRIVERS; d++) {
        design.setEntry(i, d + 1, drivers[d][i]);
      }
    }
    RealMatrix solver = new QRDecomposition(design).getSolver().getInverse();
    int degrees = n - design.getColumnDimension();
    TDistribution student = new TDistribution(null, degrees);
    double[] pValues = new double[rows.length];
    for (int f = 0; f < rows.length; f++) {
      double[] row = rows[f];
      double[] coefficients = solver.operate(row);
      double[] fitted = design.operate(coefficients);
      double squares =
          IntStream.range(0, n).mapToDouble(i -> Math.pow(row[i] - fitted[i], 2)).sum();
      double error = Math.sqrt(squares / degrees) * solver.getRowVector(0).getNorm();
      pValues[f] = 2 * student.cumulativeProbability(-Math.abs(coefficients[0]) / error);
    }
    double[] adjusted = Adjustment.BH.apply(pValues);
    double right = (double) Arrays.stream(adjusted, 0, signals()).filter(p -> p <= 0.05).count();
    double all = (double) Arrays.stream(adjusted).filter(p -> p <= 0.05).count();
    return new Discoveries((all - right) / Math.max(1, all), right / signals());
  }
}
