package org.hlscan.engine.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hlscan.Design;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.Transform;
import org.hlscan.engine.design.Layout;
import org.hlscan.support.Messages;

/** Checks size factors of the user's own. They are used as they are. */
final class GivenSizeFactors {
  /** Further than this from 1, the 1 that is added before the log is nothing like one count. */
  private static final double FAR = 10;

  private GivenSizeFactors() {}

  /**
   * Returns the design's factor for each sample, and 1 for those not used; or null if it has none.
   */
  static double[] checked(
      Design design, Transform transform, Layout layout, IntFunction<String> sampleNames) {
    List<Double> given = design.sizeFactors();
    if (given.isEmpty()) {
      return null;
    }
    if (transform != Transform.LOG_COUNTS) {
      throw new InvalidInputException(
          "`size_factors` apply only to `transform=log-counts`. Ask for that, or leave them out.");
    }
    if (given.size() != layout.sampleCount()) {
      throw new InvalidInputException(
          "`size_factors` has %s for %s. Give one for each."
              .formatted(
                  Messages.count(given.size(), "value"),
                  Messages.count(layout.sampleCount(), "sample")));
    }
    double[] factors = new double[given.size()];
    Arrays.fill(factors, 1);
    for (int sample : used(layout).toArray()) {
      factors[sample] = given.get(sample);
      if (!(factors[sample] > 0 && Double.isFinite(factors[sample]))) {
        throw new InvalidInputException(
            "`size_factors` must be finite and above 0, but that of the sample %s is %s. Correct it, or leave the sample out."
                .formatted(
                    Messages.quote(sampleNames.apply(sample)),
                    Double.isNaN(factors[sample]) ? "missing" : Messages.number(factors[sample])));
      }
    }
    return factors;
  }

  /**
   * Returns the factors of sums, which are the sums of their samples' factors; or null for none.
   */
  static double[] ofSums(double[] factors, Pooling pooling) {
    if (factors == null) {
      return null;
    }
    pooling.sum(factors);
    double[] sums = Arrays.copyOf(factors, pooling.size());
    double typical = geometricMean(sums);
    return Arrays.stream(sums).map(sum -> sum / typical).toArray();
  }

  /** Returns a note on the range of the factors, if there are any. */
  static List<Note> notes(double[] factors, Layout layout) {
    if (factors == null) {
      return List.of();
    }
    double[] sorted = used(layout).mapToDouble(sample -> factors[sample]).sorted().toArray();
    double typical = geometricMean(sorted);
    String range =
        "The size factors given run from %s to %s."
            .formatted(
                Messages.number(sorted[0], 3), Messages.number(sorted[sorted.length - 1], 3));
    return List.of(
        typical <= FAR && typical >= 1 / FAR
            ? Note.info(range)
            : Note.warning(
                range
                    + " They should lie around 1, since 1 is added to each scaled count before the"
                    + " log. Divide them by their geometric mean, "
                    + Messages.number(typical, 3)
                    + "."));
  }

  private static IntStream used(Layout layout) {
    return IntStream.range(0, layout.sampleCount()).filter(sample -> layout.levelOf(sample) >= 0);
  }

  private static double geometricMean(double[] values) {
    return StrictMath.exp(
        Arrays.stream(values).sorted().map(StrictMath::log).sum() / values.length);
  }
}
