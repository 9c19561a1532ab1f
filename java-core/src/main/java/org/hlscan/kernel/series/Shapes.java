package org.hlscan.kernel.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hlscan.kernel.regression.Vectors;

/**
 * The shapes that a spectrum may have: the variance of each cosine term, relative to that of the
 * mean. Each is flat up to a corner and then falls to a floor, as the spectra of autoregressions
 * and moving averages do when independent noise is added. The first shape is independence.
 */
final class Shapes {
  /**
   * How well each shape fits one feature.
   *
   * @param likelihoods relative to the largest, with the scale integrated out
   * @param inflations under each shape, the estimated variance of the mean over that without
   *     dependence
   * @param degrees the degrees of freedom of those estimates
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Fit(double[] likelihoods, double[] inflations, double degrees) {
    /** Returns the chance of each shape for this feature, given those among all features. */
    double[] weigh(double[] chances) {
      double[] weights = new double[chances.length];
      Arrays.setAll(weights, shape -> likelihoods[shape] * chances[shape]);
      double sum = Arrays.stream(weights).sum();
      Arrays.setAll(weights, shape -> weights[shape] / sum);
      return weights;
    }
  }

  private record Shape(double corner, double floor, DoubleUnaryOperator fall) {
    double at(int term) {
      return floor + (1 - floor) * fall.applyAsDouble(term / corner);
    }
  }

  private static final double START_OF_INDEPENDENCE = 0.5;

  /** Corners under this many terms start less likely: few series are that close to a trend. */
  private static final double SLOW = 8;

  /** A floor under this share of the last term's height is as good as none. */
  private static final double VISIBLE = 0.1;

  private static final List<Shape> ALL = all();
  static final int COUNT = ALL.size();
  private static final double[][] INVERSES = table(value -> 1 / value);
  private static final double[][] LOGS = table(StrictMath::log);

  private Shapes() {}

  private static List<Shape> all() {
    List<Shape> shapes = new ArrayList<>(List.of(new Shape(Double.POSITIVE_INFINITY, 1, u -> 1)));
    for (int step = 2; step <= 30; step++) {
      double corner = StrictMath.pow(2, step / 4.0);
      // An autoregression levels off too, near (1 - phi)^2 / 12. Without so low a floor, or between
      // two corners, its fast terms would be met by a later corner, and so too small a variance.
      for (double floor : new double[] {0, 0.001, 0.003, 0.008, 0.02, 0.05}) {
        if (floor == 0
            || floor > VISIBLE * corner * corner / (CosineTerms.MOST * CosineTerms.MOST)) {
          shapes.add(new Shape(corner, floor, u -> 1 / (1 + u * u)));
        }
      }
      if (step % 2 == 0) {
        for (double floor : new double[] {0.1, 0.2, 0.45, 0.7}) {
          shapes.add(new Shape(corner, floor, u -> 1 / (1 + u * u)));
        }
        for (double floor : new double[] {0.01, 0.03, 0.1}) {
          shapes.add(new Shape(corner, floor, u -> 1 / (1 + u * u * u * u)));
        }
      }
      // A moving average's spectrum has zeros, which only a finer grid of corners can meet.
      for (double floor : new double[] {0.015, 0.05}) {
        shapes.add(new Shape(corner, floor, u -> squaredSinc(1.4 * u)));
      }
    }
    return shapes;
  }

  /** It is a half at 1.4. */
  private static double squaredSinc(double angle) {
    double sinc = StrictMath.sin(angle) / angle;
    return sinc * sinc;
  }

  private static double[][] table(DoubleUnaryOperator cell) {
    double[][] table = new double[CosineTerms.MOST][COUNT];
    for (int j = 0; j < table.length; j++) {
      int term = j + 1;
      Arrays.setAll(table[j], shape -> cell.applyAsDouble(ALL.get(shape).at(term)));
    }
    return table;
  }

  /** Returns the variance that a shape gives the term at this position. */
  static double height(int shape, int term) {
    return 1 / INVERSES[term][shape];
  }

  /** Returns the chance of each shape before any feature is seen. */
  static double[] start() {
    double[] chances = new double[COUNT];
    for (int shape = 1; shape < COUNT; shape++) {
      double speed = Math.min(1, ALL.get(shape).corner() / SLOW);
      chances[shape] = speed * speed;
    }
    double sum = Arrays.stream(chances).sum();
    Arrays.setAll(chances, shape -> chances[shape] * (1 - START_OF_INDEPENDENCE) / sum);
    chances[0] = START_OF_INDEPENDENCE;
    return chances;
  }

  /** Fits every shape, taking the terms as independent and normal. */
  static Fit fit(CosineTerms terms) {
    double[] inflations = new double[COUNT];
    double[] logs = new double[COUNT];
    int used = 0;
    for (int j = 0; j < terms.values.length; j++) {
      double term = terms.values[j];
      if (!Double.isNaN(term)) {
        used++;
        Vectors.addScaled(inflations, term * term, INVERSES[j]);
        Vectors.addScaled(logs, 1, LOGS[j]);
      }
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int shape = 0; shape < COUNT; shape++) {
      inflations[shape] /= used;
      logs[shape] = -terms.worth * (used * Math.log(inflations[shape]) + logs[shape]) / 2;
      best = Math.max(best, logs[shape]);
    }
    double[] likelihoods = new double[COUNT];
    for (int shape = 0; shape < COUNT; shape++) {
      likelihoods[shape] = Math.exp(logs[shape] - best);
    }
    return new Fit(likelihoods, inflations, (double) terms.worth * used);
  }
}
