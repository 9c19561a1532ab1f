package org.hlscan.kernel.pool;

import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hlscan.kernel.Loop;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.fit.LeastSquares;
import org.hlscan.kernel.fit.Response;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.prior.ModeratedFit;
import org.hlscan.kernel.prior.Prior;
import org.hlscan.kernel.shift.Inference;

/**
 * All that features of one kind have taught about a term: their prior and their null. Immutable.
 */
public final class Moderation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Fewer features say too little of how the cells' spreads differ. */
  public static final int FEWEST_FEATURES = 20;

  /** Missing values leave features with unlike sizes. A new pool may start at each of these. */
  private static final int[] SIZES = {3, 4, 5, 7, 10, 16, Integer.MAX_VALUE};

  /** The fewest features that get a pool of their own. */
  public static final int POOL_FEATURES = 100;

  /** A p-value of 1e-3 is then read from 100 draws in each tail. */
  private static final int MOST_DRAWS = 200_000;

  private static final int FEWEST_DRAWS = 20_000;
  private static final int DRAWS_OF_FEATURE = 400;

  /** Bounds the work in larger designs, whose null is close to its nominal law anyway. */
  private static final double MOST_VALUES = 5e6;

  private final Kind kind;
  private final Prior prior;

  /** By the size of the smallest cell. */
  private final NavigableMap<Integer, Pool> pools = new TreeMap<>();

  /**
   * Learns from features, in an order that depends on their values alone.
   *
   * @param share theirs of the draws that a run can afford
   */
  public Moderation(
      Term term, List<Response> features, Kind kind, double share, long seed, Loop loop) {
    this.kind = kind;
    Learner learner = new Learner(term, features, kind, loop);
    prior = learner.prior();
    double cost = term.size() + Math.pow(term.columns(), 3) / 100;
    double draws = Math.min(MOST_DRAWS, MOST_VALUES / cost) * share / features.size();
    int from = 0;
    for (int to : SIZES) {
      int[] members = ofSizes(features, from, to);
      int rest = ofSizes(features, to, Integer.MAX_VALUE).length;
      if (to == Integer.MAX_VALUE || Math.min(members.length, rest) >= POOL_FEATURES) {
        int wanted = (int) (Math.min(draws, DRAWS_OF_FEATURE) * members.length);
        pools.put(from, learner.pool(members, Math.max(FEWEST_DRAWS, wanted), seed));
        from = to;
      }
    }
  }

  private static int[] ofSizes(List<Response> features, int from, int to) {
    return IntStream.range(0, features.size())
        .filter(f -> features.get(f).term().smallestCell() >= from)
        .filter(f -> features.get(f).term().smallestCell() < to)
        .toArray();
  }

  /** Tells whether a feature varies, and on a scale whose squares and their ratios stay finite. */
  public static boolean takes(Response feature) {
    return feature.bulk() > 1e-60 && feature.bulk() < 1e60;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns a feature's moderated fit. */
  public ModeratedFit fit(Response feature) {
    return prior.fit(new LeastSquares(feature.term()), feature, 1e-4);
  }

  /** Tests that fit against the pool; see {@link Pool#test}. */
  public Inference test(
      ModeratedFit fit, double estimate, double nullValue, Side side, double tail) {
    Pool pool = pools.floorEntry(fit.fit().term().smallestCell()).getValue();
    return pool.test(fit, estimate, nullValue, side, tail);
  }
}
