package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.design.Layout;
import org.hlscan.kernel.regression.Vectors;
import org.hlscan.support.Messages;

/**
 * The covariates as columns of numbers by sample: one for a numeric covariate or a hidden factor,
 * and one for each level but the first of a categorical covariate.
 *
 * @param owners what messages call the covariate behind each column
 * @param strata each sample's combination of levels, or null if a covariate is a number with more
 *     than two values
 * @param scoreError the factor on a shift's variance for hidden factors having been estimated
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared read-only for speed.
public record Terms(List<double[]> columns, List<String> owners, int[] strata, double scoreError)
    implements Serializable {
  static final String FACTORS = "the hidden factors";

  /** A fit takes time in proportion to the square of this. */
  private static final int MAX_COLUMNS = 1000;

  static Terms of(List<Covariate> covariates, Layout layout) {
    int[] used =
        IntStream.range(0, layout.sampleCount()).filter(s -> layout.levelOf(s) >= 0).toArray();
    boolean oneSample = layout.levels().size() == 1;
    boolean categorical = covariates.stream().allMatch(c -> !c.isNumeric() || isBinary(c, used));
    Terms terms =
        new Terms(
            new ArrayList<>(),
            new ArrayList<>(),
            categorical ? new int[layout.sampleCount()] : null,
            1);
    for (Covariate covariate : covariates) {
      if (covariate.isNumeric()) {
        terms.addNumeric(covariate, used, oneSample);
      } else {
        terms.addCategorical(covariate, used);
      }
    }
    return terms;
  }

  /** A number with two values, such as sex coded 0 and 1, is fitted just as two levels are. */
  private static boolean isBinary(Covariate covariate, int[] used) {
    return Arrays.stream(Vectors.select(covariate.values(), used)).distinct().limit(3).count() == 2;
  }

  /** Returns these terms and the factors. */
  Terms withFactors(HiddenFactors.Found factors) {
    Terms more =
        new Terms(new ArrayList<>(columns), new ArrayList<>(owners), null, factors.scoreError());
    for (double[] factor : factors.scores()) {
      more.columns.add(factor);
      more.owners.add(FACTORS);
    }
    return more;
  }

  private void addNumeric(Covariate covariate, int[] used, boolean oneSample) {
    double[] column = covariate.values();
    double[] present = Arrays.stream(used).mapToDouble(s -> column[s]).toArray();
    if (Arrays.stream(present).allMatch(value -> value == present[0])) {
      throw constant(covariate);
    }
    // Between groups the origin is immaterial, and a far one (a date in seconds) would cost digits.
    double origin = oneSample ? 0 : Vectors.median(present);
    for (int s : used) {
      column[s] -= origin;
    }
    columns.add(column);
    owners.add(Messages.quote(covariate.name()));
    cross(s -> column[s] == column[used[0]] ? 0 : 1, used);
  }

  private void addCategorical(Covariate covariate, int[] used) {
    List<String> labels = covariate.labels();
    Map<String, Integer> levels = new HashMap<>();
    int[] levelOf = new int[labels.size()];
    for (int s : used) {
      levelOf[s] = levels.computeIfAbsent(labels.get(s), label -> levels.size());
    }
    checkLevels(covariate, levels.size(), used.length);
    for (int level = 1; level < levels.size(); level++) {
      double[] column = new double[labels.size()];
      for (int s : used) {
        column[s] = levelOf[s] == level ? 1 : 0;
      }
      // Levels have no zero, so one sample's intercept is that of its own mix of levels.
      double share = Arrays.stream(column).sum() / used.length;
      Arrays.setAll(column, s -> column[s] - share);
      columns.add(column);
      owners.add(Messages.quote(covariate.name()));
    }
    cross(s -> levelOf[s], used);
  }

  private void cross(IntUnaryOperator levelOf, int[] used) {
    if (strata != null) {
      Map<List<Integer>, Integer> crossed = new HashMap<>();
      for (int s : used) {
        strata[s] =
            crossed.computeIfAbsent(
                List.of(strata[s], levelOf.applyAsInt(s)), key -> crossed.size());
      }
    }
  }

  private void checkLevels(Covariate covariate, int levels, int samples) {
    if (levels == 1) {
      throw constant(covariate);
    }
    if (levels == samples || columns.size() + levels - 1 > MAX_COLUMNS) {
      throw new InvalidInputException(
          ("The covariate %s has %s among %s: too many to fit%s. Leave it out of "
                  + "`covariates`, or join levels. If it is meant to be numeric, look for text "
                  + "among its values.")
              .formatted(
                  Messages.quote(covariate.name()),
                  Messages.count(levels, "level"),
                  Messages.count(samples, "sample"),
                  levels == samples
                      ? ""
                      : " (the limit is " + Messages.count(MAX_COLUMNS, "slope") + " in all)"));
    }
  }

  private static InvalidInputException constant(Covariate covariate) {
    return new InvalidInputException(
        ("The covariate %s is the same in every sample used, so its effect cannot be "
                + "estimated. Leave it out of `covariates`.")
            .formatted(Messages.quote(covariate.name())));
  }
}
