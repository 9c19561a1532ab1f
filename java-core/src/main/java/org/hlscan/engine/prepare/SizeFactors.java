package org.hlscan.engine.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.matrix.FeatureLoop;
import org.hlscan.support.ExactSum;
import org.hlscan.support.Messages;
import org.hlscan.support.Workers;

/**
 * How deeply each sample was counted: the median, over features without zeros, of the sample's
 * ratio to the feature's geometric mean. Unlike a total, it ignores a few abundant features that
 * change.
 */
final class SizeFactors {
  /** With fewer features that lack zeros, the median is too noisy, unless they are the majority. */
  private static final int ENOUGH_FEATURES = 50;

  /** More ratios than this are taken in several passes, each for some of the samples. */
  private static final int RATIOS_PER_PASS = 1 << 23;

  /** Keeps the time in proportion to the input. A pass then holds an eighth of the ratios. */
  private static final int MAX_PASSES = 8;

  /** The size of log2 of the smallest double. */
  private static final int LARGEST_LOG = 1074;

  private static final double LARGEST_PERCENTAGE = 100;

  private static final String STAGE = "Finding size factors";

  private final Features features;
  private final Workers workers;
  private final boolean[] used;
  private final int[] samples;

  /** Each feature's mean log count; NaN if it has a zero or a missing value. */
  private final double[] logMeans;

  private final double[] largest;

  /** The features that are 0 in a quarter of the samples or more, but not in all. */
  private final LongAdder sparseFeatures = new LongAdder();

  // How many values are above 0, and how many of those are not whole, and under 1.
  private final LongAdder positives = new LongAdder();
  private final LongAdder fractions = new LongAdder();
  private final LongAdder underOne = new LongAdder();

  private SizeFactors(Features features, boolean[] used, Workers workers) {
    this.features = features;
    this.workers = workers;
    this.used = used;
    this.samples = IntStream.range(0, used.length).filter(sample -> used[sample]).toArray();
    this.logMeans = new double[features.featureCount()];
    this.largest = new double[features.featureCount()];
  }

  /**
   * Returns a factor for each sample, 1 for those not used, and adds a note on how it was found.
   *
   * @param given the user's own factors, with which the counts are only checked; or null
   */
  static double[] of(
      double[] given, Features features, Layout layout, Workers workers, List<Note> notes) {
    SizeFactors search = new SizeFactors(features, layout.used(), workers);
    search.forEachNonZeros(() -> search::survey);
    search.noteIfNotCounts(notes);
    double[] factors = given != null ? given : search.find(notes);
    DepthNote.of(layout, factors, search.sparseFeatures.sum()).ifPresent(notes::add);
    return factors;
  }

  /** Counts that were estimated are not whole either, but they are not all small. */
  private void noteIfNotCounts(List<Note> notes) {
    double most = Arrays.stream(largest).max().orElse(0);
    long half = positives.sum() / 2;
    if (underOne.sum() > half || (fractions.sum() > half && most <= LARGEST_PERCENTAGE)) {
      notes.add(
          Note.warning(
              "The values are not counts: most are small and not whole. `transform=log-counts` adds"
                  + " 1 before the log, which shrinks their shifts. For proportions or intensities"
                  + " use `transform=log2`, and for logged values `transform=none`."));
    }
  }

  private double[] find(List<Note> notes) {
    int[] complete =
        IntStream.range(0, logMeans.length).filter(f -> !Double.isNaN(logMeans[f])).toArray();
    long detected = Arrays.stream(largest).filter(count -> count > 0).count();
    double[] factors = new double[used.length];
    Arrays.fill(factors, 1);
    String basis = Messages.count(complete.length) + " of " + Messages.count(logMeans.length);
    if (complete.length >= ENOUGH_FEATURES || 2L * complete.length > detected) {
      medianRatios(complete, factors);
      notes.add(
          new Note(
              "Size factors run from "
                  + range(factors)
                  + ". They are median ratios over the features without zeros ("
                  + basis
                  + "), and assume that most of those do not shift.",
              complete.length < ENOUGH_FEATURES));
    } else {
      relativeTotals(factors, notes);
      notes.add(
          Note.warning(
              "Too few features lack zeros ("
                  + basis
                  + ") for median ratios, so size factors are the samples' relative totals, from "
                  + range(factors)
                  + ". A change in a few abundant features then shifts all the others."));
    }
    return factors;
  }

  private String range(double[] factors) {
    var range = Arrays.stream(samples).mapToDouble(sample -> factors[sample]).summaryStatistics();
    return Messages.number(range.getMin(), 3) + " to " + Messages.number(range.getMax(), 3);
  }

  private void survey(int feature, int[] at, double[] counts, int length) {
    int positive = 0;
    int notWhole = 0;
    int small = 0;
    double most = 0;
    for (int i = 0; i < length; i++) {
      if (used[at[i]]) {
        if (!isCount(counts[i])) {
          String where = " in the sample " + Messages.quote(features.sampleName(at[i]));
          throw noCount(features.featureName(feature), counts[i], where);
        }
        if (counts[i] > 0) {
          most = Math.max(most, counts[i]);
          notWhole += counts[i] == Math.rint(counts[i]) ? 0 : 1;
          small += counts[i] < 1 ? 1 : 0;
          counts[positive++] = counts[i];
        }
      }
    }
    largest[feature] = most;
    positives.add(positive);
    fractions.add(notWhole);
    underOne.add(small);
    if (positive > 0 && positive <= 0.75 * samples.length) {
      sparseFeatures.increment();
    }
    logMeans[feature] = positive == samples.length ? meanLog(counts, positive) : Double.NaN;
  }

  /** Sums in fixed point, so that the order of the samples cannot change the last digit. */
  private static double meanLog(double[] values, int length) {
    ExactSum sum = new ExactSum(1, LARGEST_LOG);
    for (int i = 0; i < length; i++) {
      sum.add(0, Scale.log2(values[i]));
    }
    return sum.total(0) / length;
  }

  /** Tells whether a value can be a count, or a missing one. */
  static boolean isCount(double value) {
    return !(value < 0 || value == Double.POSITIVE_INFINITY);
  }

  static InvalidInputException noCount(String feature, double value, String where) {
    return new InvalidInputException(
        "`transform=log-counts` needs counts, but the feature "
            + Messages.quote(feature)
            + " is "
            + Messages.number(value)
            + where
            + ". If the data are already transformed, use `transform=none`.");
  }

  private void medianRatios(int[] complete, double[] factors) {
    int fitting = Math.min(samples.length, RATIOS_PER_PASS / complete.length);
    int width = Math.max(fitting, (samples.length + MAX_PASSES - 1) / MAX_PASSES);
    double[][] ratios = new double[width][complete.length];
    double[] means =
        Arrays.stream(complete).mapToDouble(f -> StrictMath.pow(2, logMeans[f])).toArray();
    for (int from = 0; from < samples.length; from += width) {
      int[] batch = Arrays.copyOfRange(samples, from, Math.min(samples.length, from + width));
      workers.forEach(
          STAGE,
          complete.length,
          64,
          () -> {
            double[] counts = new double[used.length];
            return k -> {
              features.read(complete[k], counts);
              for (int i = 0; i < batch.length; i++) {
                ratios[i][k] = counts[batch[i]] / means[k];
              }
            };
          });
      workers.forEach(STAGE, batch.length, 1, () -> i -> factors[batch[i]] = middle(ratios[i]));
    }
  }

  /** Returns the median on the log scale. */
  private static double middle(double[] ratios) {
    KthSelector selector = new KthSelector();
    double lower = selector.select(ratios, null, (ratios.length - 1) / 2);
    double upper = selector.select(ratios, null, ratios.length / 2);
    return Math.sqrt(lower * upper);
  }

  private void relativeTotals(double[] factors, List<Note> notes) {
    double bound = Arrays.stream(largest).max().orElse(0);
    ExactSum totals = new ExactSum(used.length, bound);
    forEachNonZeros(() -> new Totals(new ExactSum(used.length, bound)))
        .forEach(part -> totals.merge(part.sums));
    int[] counted = Arrays.stream(samples).filter(sample -> totals.total(sample) > 0).toArray();
    double[] sizes = Arrays.stream(counted).mapToDouble(totals::total).toArray();
    double typical = StrictMath.pow(2, meanLog(sizes, sizes.length));
    for (int i = 0; i < counted.length; i++) {
      factors[counted[i]] = sizes[i] / typical;
    }
    List<String> empty =
        Arrays.stream(samples)
            .filter(sample -> totals.total(sample) == 0)
            .mapToObj(features::sampleName)
            .toList();
    if (!empty.isEmpty()) {
      notes.add(
          Note.warning(
              "Nothing was counted in "
                  + Messages.count(empty.size(), "sample")
                  + ": "
                  + Messages.few(empty)
                  + ". Their zeros are tested as they are; consider `exclude`."));
    }
  }

  private <V extends FeatureLoop.SparseVisitor> List<V> forEachNonZeros(Supplier<V> newVisitor) {
    return FeatureLoop.forEachNonZeros(features, workers, STAGE, newVisitor);
  }

  private final class Totals implements FeatureLoop.SparseVisitor {
    final ExactSum sums;

    Totals(ExactSum sums) {
      this.sums = sums;
    }

    @Override
    public void visit(int feature, int[] at, double[] counts, int length) {
      for (int i = 0; i < length; i++) {
        if (used[at[i]] && counts[i] > 0) {
          sums.add(at[i], counts[i]);
        }
      }
    }
  }
}
