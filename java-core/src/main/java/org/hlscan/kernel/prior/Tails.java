package org.hlscan.kernel.prior;

import java.io.Serializable;
import org.hlscan.kernel.fit.Term;

/**
 * How far the features' noise reaches, and so how a residual of u standard deviations is weighed:
 * by 1 / (1 + (u / reach)^4). That costs little on normal noise, and drops an outlier.
 *
 * @param reach 4 on normal noise, and down to 1.7 as more residuals lie far out
 * @param skew how much more u squared counts on the long side of skewed noise, with that side's
 *     sign. The fit then follows the dense end, as ranks do. It is 0 for one sample, whose tested
 *     centre would move, and for a term of several columns, where it halved the findings of a real
 *     time course.
 */
public record Tails(double reach, double skew) implements Serializable {
  public static final Tails UNKNOWN = new Tails(3, 0);

  private static final double LONGEST = 4;
  private static final double SHORTEST = 1.7;
  private static final double MOST_SKEW = 25;

  /** This share of the residuals is plainly more than chance. */
  private static final double PLAIN = 0.02;

  /** Returns the tails that these fits show. */
  public static Tails of(ModeratedFit[] fits) {
    double far = 0;
    double above = 0;
    double below = 0;
    double rows = 0;
    double degrees = 0;
    for (ModeratedFit evidence : fits) {
      double[] residuals = evidence.fit().residuals();
      for (int i = 0; i < residuals.length; i++) {
        double u = residuals[i] / (evidence.fit().scale() * evidence.spreads()[i]);
        far += Math.abs(u) > 3.5 ? 1 : 0;
        above += u > 2 ? 1 : 0;
        below += u < -2 ? 1 : 0;
      }
      rows += residuals.length;
      degrees += evidence.fit().term().degrees();
    }
    double lopsided = (above - below) / (above + below + PLAIN * rows);
    Term term = fits[0].fit().term();
    boolean isShift = term.blocks().length > 0 && term.isSingle();
    return new Tails(
        SHORTEST + (LONGEST - SHORTEST) / (1 + far / degrees / PLAIN),
        isShift ? MOST_SKEW * lopsided * lopsided * lopsided : 0);
  }

  double weight(double u) {
    double relative = u * u / (reach * reach) * (u * skew > 0 ? 1 + Math.abs(skew) : 1);
    return 1 / (1 + relative * relative);
  }

  /** Returns the median residual beyond which a cell is in doubt: from 0.4 to 1.9. */
  double doubtful() {
    return 0.62 * (reach - 1);
  }
}
