package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.hlscan.Examples.cycle;
import static org.hlscan.Examples.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies that could mislead a call which states the design and chooses nothing else. */
class PlainCallTest {
  /** The first features are the ones that shift. */
  private static final int SHIFTED = 40;

  private static final int FEATURES = 400;

  @FunctionalInterface
  private interface Value {
    double of(int feature, int sample, double noise);
  }

  @ParameterizedTest
  @CsvSource({"4, 1, 7", "20, 6, 3"})
  void aModelFindsShiftsAmongWildValues(int each, int wild, double shift) {
    Features features =
        table(
            2 * each,
            (f, i, z) ->
                f >= SHIFTED
                    ? z
                    : z + (i < each ? shift : 0) + ((3 * i + f) % (2 * each) < wild ? 1e3 : 0));
    assertFinds(0.8, model(features, each));
  }

  @Test
  void aModelKeepsItsLevelOnAShortScaleOfUnequalSpread() {
    Features features =
        table(
            120,
            (f, i, z) -> {
              double latent = i < 30 ? 1.8 * z + (f < SHIFTED ? 1.8 : 0) : 0.6 * z;
              return Math.max(1, Math.min(5, Math.rint(3 + latent)));
            });
    assertFinds(0.8, model(features, 30));
  }

  @ParameterizedTest
  @CsvSource({"8, 60, 8", "30, 20, 4"})
  void aModelOfFewFeaturesAllowsForASmallWideGroup(int count, int runs, int most) {
    int erred = 0;
    for (int run = 0; run < runs; run++) {
      double[][] rows = normal(count, 20, run);
      for (double[] row : rows) {
        Arrays.setAll(row, i -> row[i] * (i < 4 ? 3 : 1));
      }
      erred += model(Features.inRows(rows), 4).significant().isEmpty() ? 0 : 1;
    }
    // R 4.2: qbinom(0.995, c(60, 20), 0.05) = 8, 4
    assertTrue(erred <= most, erred + " of " + runs + " null runs found something");
  }

  @Test
  void lowScoresAreAllTestedBesideAnAge() {
    double[] age = normal(1, 100, 2)[0];
    Features features =
        table(
            100,
            (f, i, z) ->
                Math.max(0, Math.floor(z + age[i] / 2 + (f < SHIFTED && i < 50 ? 1.3 : 0))));
    TestResult result =
        DEFAULTS.test(features, Design.twoSamples(50, 50).withCovariates(Covariate.of("age", age)));
    assertEquals(FEATURES, result.counts().get(0).tested());
    assertFinds(0.8, result);
  }

  @Test
  void anEarlierValueSharpensATestOfRates() {
    double[] before = normal(1, 600, 2)[0];
    Features features =
        table(600, (f, i, z) -> z + 2 * before[i] + (f < SHIFTED && i < 300 ? 0.7 : 0) > 1 ? 1 : 0);
    Design design = Design.twoSamples(300, 300);
    Design adjusted = design.withCovariates(Covariate.of("before", before));
    FeatureTest means = DEFAULTS.withMethod(Method.MEAN);
    for (FeatureTest test : List.of(DEFAULTS, means)) {
      Row sharp = test.test(features, adjusted).rows().get(0);
      Row blunt = test.test(features, design).rows().get(0);
      assertTrue(sharp.confHigh() - sharp.confLow() < 0.9 * (blunt.confHigh() - blunt.confLow()));
      assertFinds(0.5, test.test(features, adjusted));
    }
  }

  @Test
  void foldChangesAreFoundWithoutTakingLogsFirst() {
    Value log = (f, i, z) -> f % 7 + z + (f < SHIFTED && i < 8 ? 2.3 : 0);
    Design design = Design.twoSamples(8, 8);
    TestResult logged = DEFAULTS.test(table(16, log), design);
    TestResult raw = DEFAULTS.test(table(16, (f, i, z) -> Math.exp(log.of(f, i, z))), design);
    assertFinds(0.7, logged);
    assertFinds(0.9 * found(logged) / SHIFTED, raw);
  }

  /** The first group lies mostly in the middle batch, whose effect no slope can remove. */
  @Test
  void aBatchGivenAsNumbersIsNoSlope() {
    double[] batch = new double[60];
    Arrays.setAll(batch, i -> (i % 5 == 0) == (i < 30) ? 1 + 2 * (i % 2) : 2);
    Features features =
        table(60, (f, i, z) -> z + (batch[i] == 2 ? 2 : 0) + (f < SHIFTED && i < 30 ? 1.7 : 0));
    Design design = Design.twoSamples(30, 30).withCovariates(Covariate.of("batch", batch));
    assertFinds(0.8, DEFAULTS.test(features, design));
  }

  private static Features table(int samples, Value value) {
    double[][] rows = normal(FEATURES, samples, 1);
    for (int f = 0; f < FEATURES; f++) {
      for (int i = 0; i < samples; i++) {
        rows[f][i] = value.of(f, i, rows[f][i]);
      }
    }
    return Features.inRows(rows);
  }

  /** Tests the first samples against the rest, beside a batch that alternates. */
  private static TestResult model(Features features, int first) {
    int samples = features.sampleCount();
    List<String> groups = IntStream.range(0, samples).mapToObj(i -> i < first ? "x" : "y").toList();
    Design design =
        Design.ofVariables(
            Covariate.categorical("group", groups),
            Covariate.categorical("batch", cycle(samples, "early late")));
    return ModelTest.of("~ group + batch").withTests("group").test(features, design);
  }

  private static double found(TestResult result) {
    return (double) result.rows().stream().limit(SHIFTED).filter(Row::significant).count();
  }

  /** At an FDR of 5%, two false findings are expected here. R 4.2: qpois(0.995, 2) = 6. */
  private static void assertFinds(double power, TestResult result) {
    double right = found(result);
    double wrong = result.significant().size() - right;
    assertTrue(right >= power * SHIFTED && wrong <= 6, right + " right and " + wrong + " wrong");
  }
}
