package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.Features;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/**
 * Warns of a value that may be a code for "missing", where {@link LikelyCodes} is not sure: one
 * such as 0 that recurs, and that in most features where it is the lowest or the highest lies far
 * from all the others.
 */
final class FarValues {
  /** Larger data are judged by features that have about this many values together. */
  private static final int MOST_VALUES = 200_000;

  private static final int FEWEST_FEATURES = 20;

  private static final int FEWEST_OTHERS = 3;

  /** The features in which one value is an extreme. */
  private static final class Sightings {
    int near;
    int far;
    int farCells;
    int example;

    /** The cells that lie so far off that the value need not look like a code. */
    int glaring;
  }

  private final Map<Double, Sightings> extremes = new LinkedHashMap<>();

  private FarValues() {}

  /** Refuses likely codes, and warns of possible ones. */
  static void check(Features features, MissingCodes missing, List<Note> notes) {
    int[] judged = judged(features);
    double[] values = new double[features.sampleCount()];
    LikelyCodes.refuse(
        judged.length,
        i -> {
          features.read(judged[i], values);
          return values;
        },
        i -> "the feature " + Messages.quote(features.featureName(judged[i])),
        missing);
    if (features.isSparse() || missing.isComplete) {
      return;
    }
    FarValues search = new FarValues();
    for (int feature : judged) {
      features.read(feature, values);
      search.look(feature, values, 1);
      search.look(feature, values, -1);
    }
    List<String> codes = new ArrayList<>();
    int example = 0;
    for (Map.Entry<Double, Sightings> entry : search.extremes.entrySet()) {
      Sightings seen = entry.getValue();
      double code = entry.getKey();
      if (seen.far > seen.near
          && recurs(code, seen)
          && (seen.glaring > 2 || code == 0 || LikelyCodes.isSpelledAsCode(code))) {
        example = codes.isEmpty() ? seen.example : example;
        codes.add(LikelyCodes.spell(code));
      }
    }
    if (!codes.isEmpty() && codes.size() <= 3) {
      notes.add(
          Note.warning(
              Messages.and(codes)
                  + (codes.size() == 1 ? " recurs" : " recur")
                  + " far from the other values, as in the feature "
                  + Messages.quote(features.featureName(example))
                  + ". If that means missing or not measured, "
                  + (codes.size() == 1 && missing.isEmpty()
                      ? "give `missing=" + codes.get(0) + "`."
                      : "list it in `missing`.")));
    }
  }

  /**
   * Draws features by their names, so that their order changes neither the warning nor its text.
   */
  private static int[] judged(Features features) {
    long[] lots = new long[features.featureCount()];
    Arrays.setAll(lots, at -> ((features.featureName(at).hashCode() * 0x9E3779B9L) << 32) | at);
    Arrays.sort(lots);
    int count = Math.max(FEWEST_FEATURES, MOST_VALUES / Math.max(1, features.sampleCount()));
    return Arrays.stream(lots).limit(count).mapToInt(lot -> (int) lot).toArray();
  }

  /** A number such as -999 is a code even if it stands once. */
  private static boolean recurs(double code, Sightings seen) {
    return (code == 0 ? seen.far : seen.farCells) > 1
        || (code <= -99 && Column.spell(code).matches("-9+"));
  }

  /** Takes a feature's lowest value, or with a sign of -1 its highest. */
  private void look(int feature, double[] values, int sign) {
    double lowest = Double.POSITIVE_INFINITY;
    double next = lowest;
    double highest = -lowest;
    int copies = 0;
    int count = 0;
    for (double given : values) {
      double value = sign * given;
      if (Double.isFinite(value)) {
        count++;
        highest = value > highest ? value : highest;
        if (value < lowest) {
          next = lowest;
          lowest = value;
          copies = 1;
        } else if (value == lowest) {
          copies++;
        } else if (value < next) {
          next = value;
        }
      }
    }
    double gap = next - lowest;
    double range = highest - next;
    double value = sign * lowest + 0.0;
    if (count - copies < FEWEST_OTHERS || range == 0) {
      return;
    }
    boolean glaring = count - copies > 4 && gap > 20 * range;
    // Short of that, codes are round or are runs of one digit, and so have few decimals.
    if (!glaring
        && Math.abs(value) < 1e15
        && Math.abs(value * 1e4 - Math.rint(value * 1e4)) > 1e-3) {
      return;
    }
    boolean aloneBelowZero = sign > 0 && value < 0 && (next > 0 || (next == 0 && gap > range));
    boolean far = value == 0 ? sign > 0 && (gap >= 1000 || gap > 2 * range) : gap > 3 * range;
    Sightings seen = extremes.computeIfAbsent(value, key -> new Sightings());
    if (far || aloneBelowZero) {
      seen.example = seen.far++ == 0 ? feature : seen.example;
      seen.farCells += copies;
      seen.glaring += glaring ? copies : 0;
    } else {
      seen.near++;
    }
  }
}
