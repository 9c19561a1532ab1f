package org.hlscan.engine.route;

import org.hlscan.Method;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.TieProfile;
import org.hlscan.engine.result.Route;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pool.Kind;

/**
 * Chooses the route of each feature in one question. It looks at the method, the design's sizes,
 * the number of features and the feature's ties, and never at how large an effect seems.
 */
public record Routing(Settings settings, Prepared prepared, int index) {
  /** From this size on, the bootstrap holds its level under unequal spread. */
  public static final int LARGE_GROUP = 20;

  /** The same for one sample. */
  private static final int LARGE_SAMPLE = 12;

  /** From this size on, it loses little power to borrowing; one sample gets there at half. */
  private static final int AMPLE = 40;

  /** From this size on, a feature knows its own spread and tails, and gains nothing from others. */
  private static final int SELF_SUFFICIENT = 100;

  /** With this many splits, as at 10 against 10, a rank tail can pass an adjustment. */
  private static final double SPLITS_FOR_RANKS = 1e5;

  /**
   * Returns a feature's route.
   *
   * @param pairs its raw pairs, or null if the question is no shift
   * @param ties null if {@link #ignoresTies}
   * @param isBinary whether it is only 0 and 1, in a table that is taken as it is
   * @param pool what was learnt from features like it, or null
   */
  Route choose(Pairs pairs, TieProfile ties, boolean isBinary, Kind pool) {
    Method method = settings.method();
    if (prepared.keepsRepeats() || prepared.layout().isSeries()) {
      return prepared.keepsRepeats() ? Route.SUBJECTS : Route.SERIES;
    }
    if (method == Method.MEAN || method == Method.PAPER) {
      return method == Method.MEAN ? Route.MEAN : Route.PAPER;
    }
    if (method == Method.AUTO && isBinary) {
      return Route.RATES;
    }
    if (pool != null && isSmall() && (pool == Kind.TIED_AND_UNEVEN || mayPool(pairs, ties))) {
      return Route.MODERATED;
    }
    if (pairs == null
        || (prepared.adjusts(index) && (ties.isMostlyTied() || ties.mustStayTied()))) {
      return ties.isMostlyTied() || method == Method.RANK ? Route.SCORES : Route.STUDENTISED;
    }
    if (method == Method.RANK || method == Method.BOOTSTRAP) {
      return method == Method.RANK ? Route.RANK : Route.BOOTSTRAP;
    }
    return smaller(pairs.sizeX(), pairs.sizeY()) < largeSize() && !ties.isMostlyTied()
        ? Route.GUARDED
        : Route.BOOTSTRAP;
  }

  /** Tells whether the route is known without a look at the ties. */
  boolean ignoresTies() {
    return !settings.mayBorrow() && prepared.groups(index) != null && !prepared.adjusts(index);
  }

  /** Tells whether the question is to borrow from other features, if there are enough. */
  public boolean borrows() {
    return settings.mayBorrow()
        && !prepared.keepsRepeats()
        && !prepared.layout().isSeries()
        && isSmall();
  }

  private boolean isSmall() {
    Comparison groups = prepared.groups(index);
    if (groups == null) {
      return prepared.question(index).term().smallestCell() < SELF_SUFFICIENT;
    }
    return smaller(groups.sizeX(), groups.sizeY())
        < (settings.method() == Method.AUTO
            ? AMPLE / (groups.levelY() == Comparison.NOTHING ? 2 : 1)
            : SELF_SUFFICIENT);
  }

  private int largeSize() {
    return prepared.groups(index).levelY() == Comparison.NOTHING ? LARGE_SAMPLE : LARGE_GROUP;
  }

  private static int smaller(int sizeX, int sizeY) {
    return sizeY == 0 ? sizeX : Math.min(sizeX, sizeY);
  }

  /**
   * Where it would assume equal spread, a mostly tied feature is pooled only if its ranks could
   * find nothing. Under a detection limit only its ranks are known.
   */
  boolean mayPool(Pairs pairs, TieProfile ties) {
    if (!ties.isMostlyTied() || settings.belowLimit()) {
      return !ties.isMostlyTied();
    }
    double logSplits =
        pairs == null
            ? ties.size() * Math.log(2)
            : pairs.sizeY() == 0
                ? pairs.sizeX() * Math.log(2)
                : Combinations.logChoose(pairs.sizeX() + pairs.sizeY(), pairs.sizeX());
    return logSplits < Math.log(SPLITS_FOR_RANKS);
  }
}
