package org.hlscan.engine.prepare;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hlscan.kernel.pairs.Ties;

/**
 * Puts missing values under all of a feature's others, for {@code below_limit}. Their stand-in is
 * so close to the lowest value seen that the two differ in rank, but hardly in size.
 */
public final class DetectionLimit {
  /** Wide enough that the step is no tie, even once a median and an average have each halved it. */
  private static final int SLACKS = 16;

  private DetectionLimit() {}

  /** Replaces the missing values of the samples that are used. */
  static void fill(double[] values, boolean[] used) {
    double lowest = lowestAbove(Double.NaN, values, used);
    double standIn = Double.isNaN(lowest) ? 0 : standIn(lowest);
    for (int sample = 0; sample < used.length; sample++) {
      values[sample] = used[sample] && Double.isNaN(values[sample]) ? standIn : values[sample];
    }
  }

  private static double standIn(double lowest) {
    return lowest - SLACKS * Ties.slack(lowest);
  }

  /** Returns the lowest value above a floor, or of all if the floor is NaN, or NaN if none is. */
  private static double lowestAbove(double floor, double[] values, boolean[] used) {
    double lowest = Double.NaN;
    for (int sample = 0; sample < used.length; sample++) {
      double value = values[sample];
      if (used[sample] && !Double.isNaN(value) && !(value <= floor) && !(value >= lowest)) {
        lowest = value;
      }
    }
    return lowest;
  }

  /**
   * The stand-ins among a feature's values.
   *
   * @param lowestSeen the lowest of the other values
   * @param share the stand-ins' share of the samples used
   */
  public record StandIns(double value, double lowestSeen, double share) {
    /** Returns a copy of the values, with the stand-ins moved to another value. */
    public double[] movedTo(double other, double[] values) {
      return Arrays.stream(values).map(own -> own == value ? other : own).toArray();
    }
  }

  /** Finds the stand-ins in values that were filled, if there are any. */
  public static Optional<StandIns> find(double[] values, boolean[] used) {
    double first = lowestAbove(Double.NaN, values, used);
    double second = lowestAbove(first, values, used);
    if (first != standIn(second)) {
      return Optional.empty();
    }
    double share =
        IntStream.range(0, used.length)
            .filter(sample -> used[sample])
            .mapToDouble(sample -> values[sample] == first ? 1 : 0)
            .average()
            .orElseThrow();
    return Optional.of(new StandIns(first, second, share));
  }
}
