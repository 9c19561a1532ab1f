package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What is equal on paper stays equal, however the numbers were rounded on their way in. */
class RoundingTest {
  private static final FeatureTest PAPER = FeatureTest.withDefaults().withMethod(Method.PAPER);

  private static double[][] tenths(int features, int samples) {
    Random random = new Random(1);
    double[][] values = new double[features][samples];
    for (double[] feature : values) {
      Arrays.setAll(feature, i -> Math.rint(2 + 3 * random.nextGaussian()) / 10);
    }
    return values;
  }

  @Test
  void anEndOfThePapersIntervalThatTiesWithTheNullIsTheNull() {
    double[][] values = {{.7, 0, -.2, .3, .6, -.2, -.2, .1, .3, .1, .6, .3}};
    assertEquals(
        0, PAPER.test(Features.inRows(values), Design.oneSample()).rows().get(0).confLow());
  }

  @Test
  void thePapersIntervalsExcludeTheNullOnlyWhenItsTestsReject() {
    double[][] values = tenths(200, 12);
    FeatureTest test = PAPER.withDraws(199);
    for (TestResult.Row row : test.test(Features.inRows(values), Design.oneSample()).rows()) {
      assertEquals(row.pValue() <= 0.05, row.confLow() > 0 || row.confHigh() < 0, row::toString);
    }
    for (double[] feature : values) {
      Features one = Features.inRows(new double[][] {feature});
      GlobalResult.Interval row =
          GlobalTest.of(test).test(one, Design.oneSample()).intervals().get(0);
      assertEquals(row.significant(), row.confLow() > 0 || row.confHigh() < 0, row::toString);
    }
  }

  @Test
  void decimalsStoredAsFloatsKeepTheirTies() {
    double[][] decimals = tenths(20, 24);
    List<String> groups = IntStream.range(0, 24).mapToObj(i -> "g" + i / 12).toList();
    List<String> pairs = IntStream.range(0, 24).mapToObj(i -> "p" + i % 12).toList();
    Design unpaired = Design.groups(groups).withReference("g0");
    for (Design design : List.of(unpaired.withPairs(pairs), unpaired)) {
      FeatureTest test = FeatureTest.withDefaults().withNullValue(0.1);
      assertEquals(
          test.test(Features.inRows(decimals), design).rows(),
          test.test(Features.inRows(asFloats(decimals)), design).rows());
    }
  }

  @Test
  void otherFloatsAreTakenAsTheyAre() {
    double[][] values = asFloats(new double[][] {{1.1, Math.PI}});
    TestResult result =
        FeatureTest.withDefaults().test(Features.inRows(values), Design.oneSample());
    assertEquals((values[0][0] + values[0][1]) / 2, result.rows().get(0).estimate());
  }

  private static double[][] asFloats(double[][] values) {
    return Arrays.stream(values)
        .map(feature -> Arrays.stream(feature).map(value -> (float) value).toArray())
        .toArray(double[][]::new);
  }
}
