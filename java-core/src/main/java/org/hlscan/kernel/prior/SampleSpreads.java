package org.hlscan.kernel.prior;

import java.io.Serializable;
import java.util.Arrays;
import org.hlscan.kernel.fit.Fit;
import org.hlscan.kernel.fit.LeastSquares;
import org.hlscan.kernel.fit.Response;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.regression.Vectors;

/**
 * How widely each row's noise usually scatters. One feature cannot tell that a sample or a group of
 * three is the noisy one, but a hundred can.
 *
 * @param clear by row of the design: as much of its spread as is trusted to weigh it
 * @param rest the factor that is left. It is only put into the null, for with every row weighted,
 *     splits of ten yeast replicates against ten had a false discovery rate of 0.22.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SampleSpreads(double[] clear, double[] rest) implements Serializable {
  /** No residual counts for more than this many standard deviations. */
  private static final double LIMIT = 4;

  /** Real features move together, so however many they are, a log spread keeps this error. */
  private static final double SHARED = 0.2;

  /**
   * How far a log spread may lie under the median for each degree of freedom. A row that the fit
   * follows has small residuals, and would otherwise gain weight without end.
   */
  private static final double NARROWER = 0.04;

  /** A row whose leverage is within this of 1 shows no noise. */
  private static final double LEAST_FREE = 0.05;

  /** Returns equal spreads. */
  public static SampleSpreads even(Term term) {
    double[] ones = Vectors.filled(Arrays.stream(term.rows()).max().orElseThrow() + 1, 1);
    return new SampleSpreads(ones, ones);
  }

  /**
   * Returns the spreads that these fits show.
   *
   * @param fits with these spreads, and no ratios of their own
   * @param isLast whether to trust only what is clear. Earlier rounds must not, as each finds only
   *     a part of it.
   */
  public SampleSpreads refit(Term term, ModeratedFit[] fits, boolean isLast) {
    double[] counts = new double[clear.length];
    double[] sums = new double[clear.length];
    Term last = null;
    double[] leverages = null;
    for (ModeratedFit evidence : fits) {
      Fit fit = evidence.fit();
      double[] spreads = evidence.spreads();
      if (fit.term() != last) {
        last = fit.term();
        leverages = new LeastSquares(last).weigh(Vectors.precisions(spreads)).leverages();
      }
      for (int i = 0; i < spreads.length; i++) {
        if (1 - leverages[i] > LEAST_FREE) {
          double expected = fit.scale() * spreads[i] * Math.sqrt(1 - leverages[i]);
          counts[last.rows()[i]]++;
          sums[last.rows()[i]] += Math.min(LIMIT, Math.abs(fit.residuals()[i]) / expected);
        }
      }
    }
    double total = Arrays.stream(counts).sum();
    double mean = Arrays.stream(sums).sum() / total;
    if (!(mean > 0)) {
      return this;
    }
    // One more residual of the usual size keeps a row that was never seen where it is.
    double[] logs =
        Arrays.stream(term.rows())
            .mapToDouble(row -> Math.log(clear[row] * (sums[row] / mean + 1) / (counts[row] + 1)))
            .toArray();
    double middle = Vectors.median(logs);
    Arrays.setAll(logs, i -> Math.max(-NARROWER * term.degrees(), logs[i] - middle));
    double chance = term.size() / total;
    double[] trusted = isLast ? trusted(term, logs, chance) : logs;
    double[] left = logs.clone();
    Vectors.addScaled(left, -1, trusted);
    Vectors.centre(left);
    Vectors.scale(left, Math.max(0, 1 - chance * left.length / Vectors.dot(left, left)));
    return new SampleSpreads(byRow(term, trusted), byRow(term, left));
  }

  private double[] byRow(Term term, double[] logs) {
    double[] spreads = Vectors.filled(clear.length, 1);
    for (int i = 0; i < logs.length; i++) {
      spreads[term.rows()[i]] = Math.exp(logs[i]);
    }
    return spreads;
  }

  /** Returns what stands out of the log spreads, each of which has this variance by chance. */
  private static double[] trusted(Term term, double[] logs, double chance) {
    // What follows the design is known far better than each row's own part.
    Fit.Belief error = new Fit.Belief(SHARED, 1e6, SHARED);
    double[] even = Vectors.filled(logs.length, 1);
    double[] own =
        Fit.robust(new LeastSquares(term), Response.of(term, logs, 0), even, error, 1e-6)
            .residuals();
    double[] trusted = logs.clone();
    Vectors.addScaled(trusted, -1, own);
    Vectors.centre(trusted);
    double dimensions = Math.max(1, term.size() - 1 - term.degrees());
    double limit = (dimensions + 3 * Math.sqrt(2 * dimensions)) * (chance + SHARED * SHARED / 4);
    if (Vectors.dot(trusted, trusted) <= limit) {
      Arrays.fill(trusted, 0);
      own = logs;
    }
    double far = 2 * Math.log(logs.length) * chance + 9 * SHARED * SHARED;
    for (int i = 0; i < trusted.length; i++) {
      trusted[i] += own[i] * Math.max(0, 1 - Math.pow(far / (own[i] * own[i]), 2));
    }
    return trusted;
  }
}
