package org.hlscan.engine.design;

import java.io.Serializable;
import org.hlscan.support.Messages;

/** One comparison of a design: the units of x, and those of y that are subtracted from them. */
public final class Comparison implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The {@link #levelY()} of one sample. */
  public static final int NOTHING = -1;

  /** The {@link #levelY()} of a level against all others. */
  public static final int REST = -2;

  private final String name;
  private final int levelX;
  private final int levelY;
  private final boolean paired;
  private final Units x;
  private final int sizeY;
  private final Grouping grouping;

  /** The rest is listed only on demand: all rests together take levels times samples entries. */
  private Units y;

  private Comparison(
      String name, int levelX, int levelY, boolean paired, Units x, Units y, Grouping grouping) {
    this.name = name;
    this.levelX = levelX;
    this.levelY = levelY;
    this.paired = paired;
    this.x = x;
    this.y = y;
    this.grouping = grouping;
    this.sizeY = levelY == REST ? grouping.unitsOutside(levelX) : y == null ? 0 : y.size();
  }

  static Comparison oneSample(Grouping grouping) {
    return new Comparison("x", 0, NOTHING, false, grouping.units(0), null, grouping);
  }

  static Comparison between(Grouping grouping, int level, int reference) {
    String name = grouping.levels().get(level) + " vs " + grouping.levels().get(reference);
    return new Comparison(
        name, level, reference, false, grouping.units(level), grouping.units(reference), grouping);
  }

  static Comparison againstRest(Grouping grouping, int level) {
    String name = grouping.levels().get(level) + " vs rest";
    return new Comparison(name, level, REST, false, grouping.units(level), null, grouping);
  }

  /** Returns the comparison of two sets of a model's rows. */
  public static Comparison of(String name, Units x, Units y) {
    return new Comparison(name, 1, 0, false, x, y, null);
  }

  /** Returns this comparison under another name. */
  Comparison named(String other) {
    return new Comparison(other, levelX, levelY, paired, x, y, grouping);
  }

  /** Returns this comparison on matched units: the i-th of x goes with the i-th of y. */
  Comparison matching(Units matchedX, Units matchedY) {
    return new Comparison(name, levelX, levelY, true, matchedX, matchedY, grouping);
  }

  public String name() {
    return name;
  }

  /** Returns the position of x's level among the layout's levels. */
  public int levelX() {
    return levelX;
  }

  /** Returns the position of y's level, {@link #REST} or {@link #NOTHING}. */
  public int levelY() {
    return levelY;
  }

  public boolean isPaired() {
    return paired;
  }

  /** Returns whether a one-sample test is run: on x itself, or on the differences of pairs. */
  public boolean isOneSample() {
    return paired || levelY == NOTHING;
  }

  public Units x() {
    return x;
  }

  /** Returns the units that are subtracted, or null if there are none. */
  public synchronized Units y() {
    if (y == null && levelY == REST) {
      y = grouping.rest(levelX);
    }
    return y;
  }

  public int sizeX() {
    return x.size();
  }

  /** Returns the number of units of y: 0 for one sample, and the size of x for pairs. */
  public int sizeY() {
    return sizeY;
  }

  /** Returns "3 against 5", "6 pairs" or "one sample of 6", for messages. */
  public String sizes() {
    if (paired) {
      return Messages.count(sizeX(), "pair");
    }
    return levelY == NOTHING
        ? "one sample of " + Messages.count(sizeX())
        : Messages.count(sizeX()) + " against " + Messages.count(sizeY);
  }
}
