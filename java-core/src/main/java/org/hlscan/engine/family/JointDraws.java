package org.hlscan.engine.family;

import java.util.Locale;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.SampleSizes;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Limits;

/** How the joint null of a comparison is drawn. The choice rests on the design, never on values. */
public enum JointDraws {
  /** Random weights on the samples give the correlation, and each feature keeps its p-value. */
  ROTATIONS,

  /** One sample's signs, or those of the pairs' differences, are flipped. */
  FLIPS,

  /** The groups' labels are shuffled. */
  SHUFFLES;

  /** A smaller group has too few ways to flip its signs to allow for its own spread. */
  public static final int FLIPPED_GROUP = 6;

  private static final int DRAWS = 1000;

  /** In a smaller group, a rank test's p-values stop too early for a family-wise rate. */
  private static final int LARGE_GROUP = 30;

  /** Chooses for a comparison in which this many features were tested. */
  public static JointDraws of(Settings settings, Prepared prepared, int index, long tested) {
    Comparison comparison = prepared.groups(index);
    // Times are not exchangeable, and nor are values from which covariates were taken out.
    // Relabellings have no shift at all, so they say nothing of a margin.
    boolean exchangeable =
        !prepared.layout().isSeries()
            && comparison != null
            && !prepared.adjusts(index)
            && settings.minShift() == 0;
    if (!exchangeable || prepared.overstatesCentre(settings) || !isSmall(comparison, tested)) {
      return ROTATIONS;
    }
    return comparison.isOneSample() ? FLIPS : SHUFFLES;
  }

  /** Returns whether the groups are too small for the far tails of the features' own p-values. */
  public static boolean isSmall(Comparison comparison, long tested) {
    int sizeX = comparison.sizeX();
    int sizeY = comparison.isOneSample() ? 0 : comparison.sizeY();
    return Math.min(sizeX, sizeY == 0 ? sizeX : sizeY) < LARGE_GROUP
        || SampleSizes.alone(sizeX, sizeY) < SampleSizes.neededAlone(Math.max(1, tested));
  }

  /** Returns how many draws are taken at most. */
  public static int draws(Settings settings) {
    return settings.drawsOr(DRAWS);
  }

  /** Refuses draws that cannot fit in memory, at this many bytes each. */
  static void checkRoom(Settings settings, long bytesEach) {
    Limits.check(
        draws(settings),
        Runtime.getRuntime().maxMemory() / 2 / bytesEach,
        "joint draws to hold",
        "Lower `draws`, or give Java more memory.");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
