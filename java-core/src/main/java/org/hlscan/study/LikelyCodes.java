package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/**
 * Refuses a value such as -999 that is spelled like a code for "missing", recurs far from the other
 * values of its features, and is much commoner than the numbers around it.
 */
final class LikelyCodes {
  /** In single precision, so that a code is also known after it was stored so. */
  private static final float[] CODES = codes();

  private static final int FEWEST_OTHERS = 3;
  private static final int MANY_OTHERS = 20;

  /** Counts the features that hold one code, by how far it lies from their other values. */
  private static final class Sightings {
    int outside;
    int inside;
    int apart;
    int far;
    int cellsApart;
    int example;
  }

  private final Map<Double, Sightings> seen = new TreeMap<>();

  private LikelyCodes() {}

  /**
   * Checks this many features or covariates, unless the user has said that no value is a code.
   *
   * @param values returns one's values, which need only hold until the next call
   * @param names returns what a message calls it
   */
  static void refuse(
      int count, IntFunction<double[]> values, IntFunction<String> names, MissingCodes missing) {
    LikelyCodes search = new LikelyCodes();
    for (int i = 0; i < count && !missing.isComplete; i++) {
      search.look(i, values.apply(i));
    }
    List<Double> found = new ArrayList<>(search.seen.keySet());
    found.removeIf(code -> !isFarOff(search.seen.get(code)) || !standsOut(code, count, values));
    if (found.isEmpty()) {
      return;
    }
    List<String> codes = found.stream().map(LikelyCodes::spell).toList();
    boolean one = codes.size() == 1;
    throw new InvalidInputException(
        "%s far from the other values, as in %s. If that means missing or not measured, %s. If it is a measurement, %s."
            .formatted(
                Messages.and(codes) + (one ? " recurs" : " recur"),
                names.apply(search.seen.get(found.get(0)).example),
                one && missing.isEmpty()
                    ? "give `missing=" + codes.get(0) + "`"
                    : "list " + (one ? "it" : "them") + " in `missing`",
                missing.isEmpty() ? "give `missing=none`" : "add none to that list"));
  }

  static String spell(double code) {
    return Double.toString(code).replaceFirst("\\.0(?=E|$)", "");
  }

  /** Such as -1, -100, -9, 88, -666, -99.99, 9998, 65535 and 1e30. */
  static boolean isSpelledAsCode(double value) {
    return (value <= -1 || value >= 66) && Arrays.binarySearch(CODES, (float) value) >= 0;
  }

  private static float[] codes() {
    DoubleStream.Builder codes = DoubleStream.builder();
    DoubleStream.of(1, 100, 1000, 99.9, 99.99, 999.9, 999.99, 9999.9, 9999.99, 99999.9, 99999.99)
        .forEach(code -> codes.add(-code));
    DoubleStream.of(999.9, 999.99, 9999.9, 9999.99, 99999.9, 99999.99, 9.96921e36).forEach(codes);
    DoubleStream.of(32767, -32767, -32768, 65535, Integer.MAX_VALUE, Integer.MIN_VALUE)
        .forEach(codes);
    DoubleStream.of(1e20, 1e30, 1e35, 1e36, 1e38, Float.MAX_VALUE)
        .forEach(code -> codes.add(code).add(-code));
    for (double ones = 1; ones < 1e10; ones = 10 * ones + 1) {
      for (int digit = 6; digit <= 9; digit++) {
        codes.add(digit * ones).add(-digit * ones);
        codes.add(90 * ones + digit - 1).add(-90 * ones - digit + 1);
      }
    }
    double[] all = codes.build().sorted().toArray();
    float[] rounded = new float[all.length];
    for (int i = 0; i < all.length; i++) {
      rounded[i] = (float) all[i];
    }
    return rounded;
  }

  /** The others' range leaves out all codes, so that -999 and -888 do not hide each other. */
  private void look(int feature, double[] values) {
    Map<Double, Integer> copies = new HashMap<>();
    double low = Double.POSITIVE_INFINITY;
    double high = -low;
    int others = 0;
    for (double value : values) {
      if (isSpelledAsCode(value)) {
        copies.merge(value, 1, Integer::sum);
      } else if (Double.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
        others++;
      }
    }
    if (others < FEWEST_OTHERS || low == high) {
      return;
    }
    for (Map.Entry<Double, Integer> entry : copies.entrySet()) {
      double code = entry.getKey();
      double gap = Math.max(low - code, code - high) / (high - low);
      boolean far = gap > 3 || (code <= -9 && low >= 0);
      // -1 is also the log2 of 0 + 0.5, just under the logs of small counts.
      boolean apart = far || gap > (others >= MANY_OTHERS && code != -1 ? 0.5 : 1);
      Sightings sightings = seen.computeIfAbsent(code, unused -> new Sightings());
      sightings.inside += gap <= 0 ? 1 : 0;
      sightings.outside += gap > 0 ? 1 : 0;
      sightings.far += far ? 1 : 0;
      if (apart) {
        sightings.example = sightings.apart++ == 0 ? feature : sightings.example;
        sightings.cellsApart += entry.getValue();
      }
    }
  }

  /** It is far in most features where it is an extreme, or clearly apart in nearly all. */
  private static boolean isFarOff(Sightings seen) {
    return (seen.cellsApart > 1 && 2 * seen.far > seen.outside)
        || (seen.cellsApart > 4 && 10 * seen.apart >= 9 * (seen.outside + seen.inside));
  }

  /** Among counts, 999 comes up by chance, but so do the numbers around it. */
  private static boolean standsOut(double code, int count, IntFunction<double[]> values) {
    Map<Double, Integer> around = new HashMap<>();
    for (int i = 0; i < count; i++) {
      for (double value : values.apply(i)) {
        if (value == code
            || (Math.abs(value - code) <= Math.max(3, Math.abs(code) / 10)
                && !isSpelledAsCode(value))) {
          around.merge(value, 1, Integer::sum);
        }
      }
    }
    int copies = around.remove(code);
    return around.values().stream().allMatch(other -> copies > 3 * other + 2);
  }
}
