package org.hlscan.kernel.pool;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.hlscan.kernel.fit.Response;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.regression.Vectors;

/** What the features of a pool are like, which decides how much is learnt from them. */
public enum Kind {
  UNTIED,

  /** Mostly tied. Their spread follows their level, so it is taken as equal under the null. */
  TIED,

  /**
   * Mostly tied, and plainly wider in a small group. Its few values often sit on one step, so no
   * feature can see that for itself.
   */
  TIED_AND_UNEVEN;

  /** A group of this size shows its own spread. */
  private static final int SHOWS_SPREAD = 12;

  /** Returns the kind of these mostly tied features. */
  public static Kind ofTied(Term term, List<Response> features) {
    int smallest = term.smallestCell();
    boolean isUneven =
        smallest < SHOWS_SPREAD
            && smallest * term.cells().length < term.size()
            && features.stream().filter(Kind::isWiderInSmallest).count() > features.size() * 2 / 3;
    return isUneven ? TIED_AND_UNEVEN : TIED;
  }

  private static boolean isWiderInSmallest(Response feature) {
    double[] variances =
        Arrays.stream(feature.term().cells())
            .sorted(Comparator.comparingInt(cell -> cell.length))
            .mapToDouble(cell -> StatUtils.variance(Vectors.select(feature.values(), cell)))
            .toArray();
    return variances[0] > (1 + 1e-9) * StatUtils.mean(variances);
  }
}
