package org.hlscan.engine.prepare;

import static org.hlscan.engine.prepare.AdjustedExamples.OPTIONS;
import static org.hlscan.engine.prepare.AdjustedExamples.assertScaled;
import static org.hlscan.engine.prepare.AdjustedExamples.labels;
import static org.hlscan.engine.prepare.AdjustedExamples.numbers;
import static org.hlscan.engine.prepare.AdjustedExamples.rows;
import static org.hlscan.engine.prepare.AdjustedExamples.test;
import static org.hlscan.engine.prepare.AdjustedExamples.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.hlscan.Alternative;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What always holds without adjustment holds with it. */
class AdjustedInvariantsTest {
  private static final int N = 36;
  private static final int FEATURES = 60;

  enum Kind {
    ONE_SAMPLE,
    TWO_GROUPS,
    BATCHES_ONLY,
    THREE_GROUPS,
    PAIRS,
    SUBJECTS,
    HIDDEN,
    HIDDEN_PAIRS,
    HIDDEN_SUBJECTS,
    HIDDEN_ONE_SAMPLE
  }

  private final Random random = new Random(5);
  private final double[] age = numbers(N, i -> random.nextGaussian() + i % 2);
  private final double[] hidden = numbers(N, i -> random.nextGaussian());
  private final List<String> batch = labels(N, i -> random.nextInt(3));
  private final double[][] data = rows(FEATURES, this::feature);

  /** Heavy tails throughout; some features are counts, have gaps, or are shifted. */
  private double[] feature(int f) {
    double loading = 4 * random.nextGaussian();
    return numbers(
        N,
        i -> {
          double value = age[i] + loading * hidden[i] + Cauchy.draw(random);
          if (f % 7 == 0 && random.nextInt(8) == 0) {
            return Double.NaN;
          }
          return (f % 5 == 0 ? random.nextInt(3) : value) + (f % 4 == 0 ? i % 2 : 0);
        });
  }

  /** Returns the design in which position i holds the sample {@code at(i)}. */
  private Design design(Kind kind, String reference, IntUnaryOperator at) {
    Covariate batches = Covariate.categorical("batch", labels(N, i -> batch.get(at.applyAsInt(i))));
    Covariate ages = Covariate.numeric("age", numbers(N, i -> age[at.applyAsInt(i)]));
    Design two = Design.groups(labels(N, i -> at.applyAsInt(i) % 2)).withReference(reference);
    Design pairs = two.withPairs(labels(N, i -> at.applyAsInt(i) / 2));
    Design subjects = two.withSubjects(labels(N, i -> at.applyAsInt(i) % 26));
    return switch (kind) {
      case ONE_SAMPLE -> Design.oneSample().withCovariates(ages, batches);
      case TWO_GROUPS -> two.withCovariates(ages, batches);
      case BATCHES_ONLY -> two.withCovariates(batches);
      case THREE_GROUPS ->
          Design.groups(labels(N, i -> at.applyAsInt(i) % 3)).withCovariates(batches);
      case PAIRS -> pairs.withCovariates(ages, batches);
      case SUBJECTS -> subjects.withCovariates(ages, batches);
      case HIDDEN -> two.withCovariates(ages).withAutoHiddenFactors();
      case HIDDEN_PAIRS -> pairs.withHiddenFactors(1);
      case HIDDEN_SUBJECTS -> subjects.withHiddenFactors(1);
      case HIDDEN_ONE_SAMPLE -> Design.oneSample().withHiddenFactors(2);
    };
  }

  private Design design(Kind kind) {
    return design(kind, "0", i -> i);
  }

  @ParameterizedTest
  @EnumSource
  void theIntervalAgreesWithThePValueAndTheDataAreUntouched(Kind kind) {
    double[][] copy = times(1, data);
    for (Alternative alternative : Alternative.values()) {
      double nullValue = List.of(Alternative.values()).indexOf(alternative) / 4.0;
      FeatureTest options =
          OPTIONS.withAlternative(alternative).withNullValue(nullValue).withConfLevel(0.8);
      if (kind == Kind.THREE_GROUPS && alternative != Alternative.TWO_SIDED) {
        options = options.withNullValue(0);
      }
      TestResult result = options.test(Features.inRows(data), design(kind));
      assertTrue(result.counts().get(0).tested() >= 45);
      double at = options.nullValue();
      for (Row row : result.rows()) {
        if (row.status().isTested()) {
          assertTrue(row.pValue() > 0 && row.pValue() <= 1, row.toString());
          assertTrue(
              row.confLow() <= row.estimate() && row.estimate() <= row.confHigh(), row.toString());
          assertTrue(
              row.pValue() <= 0.2
                  ? row.confLow() >= at || row.confHigh() <= at
                  : row.confLow() <= at && row.confHigh() >= at,
              row.toString());
        }
      }
    }
    assertArrayEquals(copy, data);
  }

  @ParameterizedTest
  @EnumSource
  void threadsAndFeatureOrderChangeNoBit(Kind kind) {
    List<String> names = labels(FEATURES, f -> f);
    TestResult forward = OPTIONS.test(Features.inRows(data).withFeatureNames(names), design(kind));
    Features reversed =
        Features.inRows(rows(FEATURES, f -> data[FEATURES - 1 - f]))
            .withFeatureNames(labels(FEATURES, f -> FEATURES - 1 - f));
    TestResult backward = OPTIONS.withThreads(3).test(reversed, design(kind));
    assertTrue(backward.rows().containsAll(forward.rows()));
    assertEquals(forward.scores(), backward.scores());
    assertEquals(forward.notes(), backward.notes());
  }

  @ParameterizedTest
  @EnumSource
  void unitsScaleTheResult(Kind kind) {
    List<Row> plain = test(design(kind), data).rows();
    for (double unit : new double[] {1e-150, 0.3, 7e200}) {
      assertScaled(plain, unit, test(design(kind), times(unit, data)).rows());
    }
  }

  @ParameterizedTest
  @EnumSource
  void sampleOrderChangesOnlyRounding(Kind kind) {
    IntUnaryOperator at = i -> (7 * i + 3) % N;
    double[][] shuffled = rows(FEATURES, f -> numbers(N, i -> data[f][at.applyAsInt(i)]));
    assertScaled(test(design(kind), data).rows(), 1, test(design(kind, "0", at), shuffled).rows());
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.MATCH_NONE,
      names = {".*ONE_SAMPLE", "THREE_GROUPS"})
  void swappingGroupsNegatesTheShiftAndKeepsThePValue(Kind kind) {
    assertScaled(test(design(kind), data).rows(), -1, test(design(kind, "1", i -> i), data).rows());
  }
}
