package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hlscan.Combine;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Design.Labels;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.Units;
import org.hlscan.support.Messages;

/**
 * Sums the samples that a subject has in a group, for {@link Combine#SUM}. All later stages see a
 * table with one sample for each sum, and the {@link #design} of that table.
 */
public final class Pooling implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Each sample's sum, or -1 if it is left out. Sums are in the order of their first samples. */
  private final int[] sumOf;

  private final int[][] members;
  private final List<String> names = new ArrayList<>();

  /** Takes the layout of the samples as they were given. */
  Pooling(Design design, Layout layout) {
    List<int[]> units = new ArrayList<>();
    for (int level = 0; level < layout.levels().size(); level++) {
      Units own = layout.units(level);
      Arrays.stream(own.members())
          .map(samples -> Arrays.stream(samples).filter(s -> layout.levelOf(s) >= 0).toArray())
          .filter(samples -> samples.length > 0)
          .forEach(units::add);
    }
    units.sort((a, b) -> Integer.compare(a[0], b[0]));
    members = units.toArray(int[][]::new);
    sumOf = new int[layout.sampleCount()];
    Arrays.fill(sumOf, -1);
    List<String> subjects = design.subjectLabels().orElseThrow().values();
    Map<String, Integer> sums = new HashMap<>();
    units.forEach(samples -> sums.merge(subjects.get(samples[0]), 1, Integer::sum));
    for (int sum = 0; sum < members.length; sum++) {
      for (int sample : members[sum]) {
        sumOf[sample] = sum;
      }
      String subject = subjects.get(members[sum][0]);
      String level = layout.levels().get(layout.levelOf(members[sum][0]));
      names.add(sums.get(subject) == 1 ? subject : subject + " (" + level + ")");
    }
  }

  /** Returns the number of sums. */
  public int size() {
    return members.length;
  }

  /** Returns a sum's subject, and its group too if the subject is in several. */
  String name(int sum) {
    return names.get(sum);
  }

  /** Returns the design of the sums. A sum has the mean of a numeric covariate. */
  Design design(Design given) {
    Design design =
        given
            .groupLabels()
            .map(groups -> Design.groups(groups.name(), shared(groups)))
            .orElseGet(Design::oneSample)
            .withLevelOrder(given.levelOrder())
            .withCombine(Combine.SUM)
            .withCovariates(given.covariates().stream().map(this::pooled).toList());
    Labels subjects = given.subjectLabels().orElseThrow();
    design = design.withSubjects(subjects.name(), shared(subjects));
    design = given.reference().map(design::withReference).orElse(design);
    Optional<Labels> pairs = given.pairLabels();
    design = pairs.isEmpty() ? design : design.withPairs(pairs.get().name(), shared(pairs.get()));
    return given.hiddenFactors().isEmpty()
        ? design.withAutoHiddenFactors()
        : design.withHiddenFactors(given.hiddenFactors().getAsInt());
  }

  private Covariate pooled(Covariate covariate) {
    if (!covariate.isNumeric()) {
      return Covariate.categorical(
              covariate.name(), shared(new Labels(covariate.name(), covariate.labels())))
          .withLevelOrder(covariate.levelOrder());
    }
    double[] values = covariate.values();
    double[] means =
        Arrays.stream(members).mapToDouble(samples -> ModelRows.mean(samples, values)).toArray();
    return covariate.mayBeCategories()
        ? Covariate.of(covariate.name(), means)
        : Covariate.numeric(covariate.name(), means);
  }

  private List<String> shared(Labels labels) {
    List<String> bySum = new ArrayList<>();
    for (int[] samples : members) {
      String label = labels.values().get(samples[0]);
      if (Arrays.stream(samples).anyMatch(s -> !label.equals(labels.values().get(s)))) {
        throw new InvalidInputException(
            ("`combine=sum` adds up the samples of %s, but they differ in %s. Leave that column"
                    + " out, or use `combine=median`.")
                .formatted(Messages.quote(name(bySum.size())), Messages.quote(labels.name())));
      }
      bySum.add(label);
    }
    return bySum;
  }

  /**
   * Writes the sums over the first of the samples' values. One missing value makes a sum missing.
   */
  void sum(double[] values) {
    // A sum never comes later than its first sample, so nothing unread is overwritten.
    for (int sample = 0; sample < sumOf.length; sample++) {
      int sum = sumOf[sample];
      if (sum >= 0) {
        values[sum] = (members[sum][0] == sample ? 0 : values[sum]) + values[sample];
      }
    }
  }

  /** Writes the sums from a feature's non-zeros. */
  public void sum(int[] samples, double[] values, int count, double[] sums) {
    Arrays.fill(sums, 0, size(), 0);
    for (int i = 0; i < count; i++) {
      if (sumOf[samples[i]] >= 0) {
        sums[sumOf[samples[i]]] += values[i];
      }
    }
  }

  /** Returns the table of sums, which are taken as it is read. */
  Features view(Features source) {
    ThreadLocal<int[]> samples = ThreadLocal.withInitial(() -> new int[sumOf.length]);
    ThreadLocal<double[]> values = ThreadLocal.withInitial(() -> new double[sumOf.length]);
    return new Features() {
      @Override
      public int featureCount() {
        return source.featureCount();
      }

      @Override
      public int sampleCount() {
        return size();
      }

      @Override
      public void read(int feature, double[] sums) {
        int count = source.readNonZeros(feature, samples.get(), values.get());
        sum(samples.get(), values.get(), count, sums);
      }

      @Override
      public String featureName(int feature) {
        return source.featureName(feature);
      }

      @Override
      public String sampleName(int sample) {
        return name(sample);
      }
    };
  }
}
