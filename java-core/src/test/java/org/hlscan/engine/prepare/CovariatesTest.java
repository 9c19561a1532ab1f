package org.hlscan.engine.prepare;

import static org.hlscan.engine.prepare.AdjustedExamples.OPTIONS;
import static org.hlscan.engine.prepare.AdjustedExamples.assertScaled;
import static org.hlscan.engine.prepare.AdjustedExamples.hasNote;
import static org.hlscan.engine.prepare.AdjustedExamples.labels;
import static org.hlscan.engine.prepare.AdjustedExamples.numbers;
import static org.hlscan.engine.prepare.AdjustedExamples.row;
import static org.hlscan.engine.prepare.AdjustedExamples.rows;
import static org.hlscan.engine.prepare.AdjustedExamples.test;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Status;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.Plan;
import org.hlscan.entry.Unpack;
import org.junit.jupiter.api.Test;

class CovariatesTest {
  private static final int N = 60;

  private final Random random = new Random(3);
  private final double[] age = numbers(N, i -> random.nextGaussian() + (i < 30 ? 1 : 0));
  private final double[] dose = numbers(N, i -> random.nextGaussian());
  private final Covariate[] both = {Covariate.numeric("age", age), Covariate.numeric("dose", dose)};
  private final Design two = Design.twoSamples(30, 30);
  private final Covariate batch =
      Covariate.categorical("batch", labels(N, i -> i % 30 < (i < 30 ? 24 : 6)));

  private double[] feature(double shift, double noise) {
    return numbers(
        N, i -> (i < 30 ? shift : 0) + 3 * age[i] - dose[i] + noise * random.nextGaussian());
  }

  private static FeatureFit reading(Design design, double[] values) {
    Plan plan = Plan.of(Unpack.settings(OPTIONS), design, values.length, Integer::toString);
    return plan.prepared().question(0).read(values, false);
  }

  @Test
  void everyDesignRecoversThePlantedShift() {
    double[] values = feature(2, 1e-4);
    for (Design design :
        List.of(
            two,
            two.withPairs(labels(N, i -> i % 30)),
            two.withSubjects(labels(N, i -> i / 3)),
            Design.groups(labels(N, i -> i < 30 ? 0 : i % 2 + 1)))) {
      assertEquals(2, row(design.withCovariates(both), values).estimate(), 1e-3);
    }
    double[] fund = numbers(N, i -> values[i] + (i < 30 ? 0 : 2));
    assertEquals(2, row(Design.oneSample().withCovariates(both), fund).estimate(), 1e-3);
  }

  @Test
  void theInflationIsThatOfLeastSquares() {
    double[] values = feature(0, 1);
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(values, rows(N, i -> new double[] {i < 30 ? 1 : 0, age[i], dose[i]}));
    double vif = fit.estimateRegressionParametersVariance()[1][1] / (2.0 / 30);
    assertEquals(
        Math.sqrt(vif * 58 / 56), reading(two.withCovariates(both), values).inflation(), 1e-10);

    fit.newSampleData(values, rows(N, i -> new double[] {age[i], dose[i]}));
    vif = fit.estimateRegressionParametersVariance()[0][0] * N;
    Design one = Design.oneSample().withCovariates(both);
    assertEquals(Math.sqrt(vif * 59 / 57), reading(one, values).inflation(), 1e-10);
  }

  @Test
  void theResultIsThePlainTestOfTheAdjustedValuesWidened() {
    double[] values = feature(0.7, 1);
    FeatureFit reading = reading(two.withCovariates(both), values);
    double c = reading.inflation();
    Row plain = row(two, reading.adjusted(reading.fit()));
    Row adjusted = row(two.withCovariates(both), values);
    double estimate = plain.estimate();
    assertEquals(estimate, adjusted.estimate());
    assertEquals(plain.auc(), adjusted.auc());
    assertEquals(estimate + c * (plain.confLow() - estimate), adjusted.confLow(), 1e-12);
    assertEquals(estimate + c * (plain.confHigh() - estimate), adjusted.confHigh(), 1e-12);
    double[] moved =
        numbers(
            N, i -> reading.adjusted(reading.fit())[i] - (i < 30 ? estimate - estimate / c : 0));
    assertEquals(row(two, moved).pValue(), adjusted.pValue(), 1e-9);
  }

  @Test
  void repeatingEverySampleOfASubjectChangesNoInflation() {
    double[] values = feature(0, 1);
    Design twice =
        Design.twoSamples(N, N)
            .withSubjects(labels(2 * N, i -> i / 2))
            .withCovariates(Covariate.numeric("age", numbers(2 * N, i -> age[i / 2])));
    assertEquals(
        reading(two.withCovariates(both[0]), values).inflation(),
        reading(twice, numbers(2 * N, i -> values[i / 2])).inflation(),
        1e-10);
  }

  @Test
  void aMissingValueOrCovariateIsAsIfTheSampleWereAbsent() {
    double[] values = feature(1, 1);
    Design without =
        Design.twoSamples(27, 30)
            .withCovariates(Covariate.numeric("age", Arrays.copyOfRange(age, 3, N)));
    List<Row> expected = test(without, Arrays.copyOfRange(values, 3, N)).rows();
    double[] patchy = numbers(N, i -> i < 3 ? Double.NaN : values[i]);
    assertScaled(expected, 1, test(two.withCovariates(both[0]), patchy).rows());
    Covariate unknown = Covariate.numeric("age", numbers(N, i -> i < 3 ? Double.NaN : age[i]));
    TestResult result = test(two.withCovariates(unknown), values);
    assertScaled(expected, 1, result.rows());
    assertTrue(hasNote(result, "3 samples"));
  }

  @Test
  void aSampleAloneInItsLevelIsLeftOut() {
    double[] values = feature(1, 1);
    Covariate site = Covariate.categorical("site", labels(N, i -> i == 0 ? "far" : i % 2));
    TestResult result = test(two.withCovariates(site), values);
    assertEquals(29, result.rows().get(0).nX());
    assertTrue(hasNote(result, "Left out 1 sample that the covariates fit"));
    values[0] = Double.NaN;
    assertScaled(result.rows(), 1, test(two.withCovariates(site), values).rows());
  }

  @Test
  void countsInBatchesGetNearlyTheAnswerWithinThem() {
    double[] counts = numbers(N, i -> random.nextInt(batch.labels().get(i).equals("true") ? 4 : 2));
    double[] differences =
        IntStream.range(0, 900)
            .filter(k -> batch.labels().get(k / 30).equals(batch.labels().get(30 + k % 30)))
            .mapToDouble(k -> counts[k / 30] - counts[30 + k % 30])
            .sorted()
            .toArray();
    TestResult result = test(two.withCovariates(batch), counts);
    Row row = result.rows().get(0);
    assertEquals((differences[143] + differences[144]) / 2, row.estimate());
    assertEquals(Arrays.stream(differences).map(Math::signum).sum() / 576 + 0.5, row.auc(), 0.03);
    assertEquals("scores", row.route());
  }

  @Test
  void tiedPairsAreNotTakenForTheBatchThatTheyCross() {
    double[] counts =
        numbers(N, i -> random.nextInt(2) + (batch.labels().get(i).equals("true") ? 2 : 0));
    Design paired = two.withPairs(labels(N, i -> i % 30));
    assertTrue(row(paired, counts).pValue() < 0.001);
    assertTrue(row(paired.withCovariates(batch), counts).pValue() > 0.05);
  }

  @Test
  void featuresThatCannotBeAdjustedGetAStatus() {
    double[] values = feature(0, 1);
    TestResult result =
        test(
            two.withCovariates(both[0], batch),
            numbers(N, i -> i % 7 == 0 ? 1 : 0),
            age,
            numbers(N, i -> i % 30 < 2 ? values[i] : Double.NaN),
            // What is left of each group is in one batch.
            numbers(N, i -> i < 24 || i >= 36 ? values[i] : Double.NaN),
            numbers(N, i -> 4),
            numbers(N, i -> Double.NaN),
            numbers(N, i -> i < 29 ? Double.NaN : values[i]),
            numbers(N, i -> i % 20 == 0 ? Double.NEGATIVE_INFINITY : values[i]));
    assertEquals(
        "[tied, constant, ok, not_adjustable, constant, too_few, too_few, ok]",
        result.rows().stream().map(Row::status).toList().toString());
    assertEquals(3, result.counts().get(0).tested());
    assertTrue(hasNote(result, "status not_adjustable"));
  }

  @Test
  void aCovariateThatPairingCancelsGivesThePlainResult() {
    Design paired = two.withPairs(labels(N, i -> i % 30));
    double[] values = feature(1, 1);
    TestResult result =
        test(paired.withCovariates(Covariate.numeric("age", numbers(N, i -> age[i % 30]))), values);
    assertEquals(test(paired, values).rows(), result.rows());
    assertTrue(hasNote(result, "\"age\" did not differ within any pair"));
  }

  @Test
  void aPlanSentToAnotherMachineGivesTheSameRows() throws IOException, ClassNotFoundException {
    Design design = two.withCovariates(batch);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Plan.of(Unpack.settings(OPTIONS), design, N, Integer::toString));
    }
    Plan plan =
        (Plan) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    for (double[] values : rows(2, f -> f == 0 ? feature(1, 1) : numbers(N, i -> i % 3))) {
      Row expected = row(design, values);
      assertTrue(expected.status() != Status.NOT_ADJUSTABLE);
      assertEquals(expected.pValue(), plan.newWorker().test("f", values)[0].pValue);
    }
  }
}
