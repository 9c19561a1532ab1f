package org.hlscan.kernel.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CosinesTest {
  @Test
  void withoutGapsTheTermsAreTheDiscreteCosineTransform() {
    // scipy.fft.dct(x, norm="ortho")[1:7] / x.std(ddof=1)
    float[] expected = {-1.406248f, -0.487139f, 0.628539f, 0.676183f, -1.001197f, -0.000000f};
    CosineTerms terms = Autoregressions.terms(new double[] {3, 1, 4, 1, 5, 9, 2, 6, 5});
    assertArrayEquals(expected, terms.values, 1e-6f);
    assertEquals(1, terms.worth, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 151, 20_000})
  void theRecurrenceAgreesWithCosinesTakenOneByOne(int length) {
    SplittableRandom random = new SplittableRandom(length);
    int[] places = IntStream.range(0, length).filter(t -> t < 2 || random.nextBoolean()).toArray();
    double[] values = Autoregressions.draw(0, places.length, random);
    int count = Math.min(100, 2 * length / 3);
    CosineBasis basis = new CosineBasis(places, length, count);
    double[] products = basis.project(values, count);
    for (int j = 0; j < count; j++) {
      double[] cosine = cosine(j + 1, places, length);
      assertEquals(dot(cosine, values), products[j], 1e-11 * length);
      assertEquals(
          StatUtils.variance(cosine) * (places.length - 1), basis.squares[j], 1e-11 * length);
    }
  }

  /** One object reads every feature, so that a basis kept from other gaps would show. */
  @ParameterizedTest
  @CsvSource({
    "side by side, 0, 40, 1",
    "overlapping, 25, 65, 1",
    "before and after, 40, 80, 1",
    "alternating, 1, 80, 2"
  })
  void twoGroupsWithGapsAgreeWithTheDefinition(String design, int start, int length, int step) {
    int[][] moments = {
      IntStream.range(0, 40).map(i -> step * i).toArray(),
      IntStream.range(0, 40).map(i -> start + step * (39 - i)).toArray()
    };
    Cosines cosines = new Cosines(moments, length);
    SplittableRandom random = new SplittableRandom(1);
    for (int feature = 0; feature < 30; feature++) {
      double gaps = feature % 3 == 2 ? 0.3 : 0;
      double[][] scores = {centred(1, gaps, random), centred(1 + feature % 4, gaps, random)};
      CosineTerms expected = byDefinition(moments, scores);
      CosineTerms terms = cosines.of(scores);
      assertArrayEquals(expected.values, terms.values, 1e-5f, design);
      assertEquals(expected.worth, terms.worth, 1e-6, design);
      assertEquals(expected.length, terms.length, design);
    }
  }

  @Test
  void theCosineThatAStepResemblesIsDropped() {
    // A step at the middle takes 8 / (pi j)^2 of the variance of each odd cosine: 81%, 9%, ...
    int[][] moments = {IntStream.range(0, 40).toArray(), IntStream.range(40, 80).toArray()};
    SplittableRandom random = new SplittableRandom(1);
    float[] terms =
        new Cosines(moments, 80)
            .of(new double[][] {centred(1, 0, random), centred(1, 0, random)})
            .values;
    assertArrayEquals(
        new int[] {0},
        IntStream.range(0, terms.length).filter(j -> Float.isNaN(terms[j])).toArray());
  }

  @Test
  void scoresThatDoNotVaryHaveNoTerms() {
    assertNull(Autoregressions.terms(new double[12]));
  }

  @Test
  void theHashIgnoresUnitAndSign() {
    double[] series = Autoregressions.draw(0.5, 60, new SplittableRandom(1));
    double[] other = Arrays.stream(series).map(value -> 7 - 1e6 * value).toArray();
    assertEquals(Autoregressions.terms(series).hash(), Autoregressions.terms(other).hash());
  }

  private static double[] centred(double scale, double gaps, SplittableRandom random) {
    double[] scores =
        random
            .doubles(40)
            .map(u -> u < gaps ? Double.NaN : scale * random.nextGaussian())
            .toArray();
    double mean = Arrays.stream(scores).filter(Double::isFinite).average().orElseThrow();
    return Arrays.stream(scores).map(score -> score - mean).toArray();
  }

  private static CosineTerms byDefinition(int[][] moments, double[][] scores) {
    TreeSet<Integer> seen = new TreeSet<>();
    int[][] units = new int[2][];
    for (int g : new int[] {0, 1}) {
      units[g] = IntStream.range(0, 40).filter(u -> !Double.isNaN(scores[g][u])).toArray();
      Arrays.stream(units[g]).forEach(u -> seen.add(moments[g][u]));
    }
    int length = seen.size();
    double[] sums = new double[2 * length / 3];
    double[] variances = new double[sums.length];
    double[] varianceAt = new double[length];
    for (int g : new int[] {0, 1}) {
      int[] places = Arrays.stream(units[g]).map(u -> seen.headSet(moments[g][u]).size()).toArray();
      double[] values = Arrays.stream(units[g]).mapToDouble(u -> scores[g][u]).toArray();
      double variance = StatUtils.variance(values);
      Arrays.stream(places).forEach(place -> varianceAt[place] += variance);
      for (int j = 0; j < sums.length; j++) {
        double[] cosine = cosine(j + 1, places, length);
        sums[j] += dot(cosine, values);
        variances[j] += variance * StatUtils.variance(cosine) * (places.length - 1);
      }
    }
    double total = StatUtils.sum(varianceAt);
    float[] terms = new float[sums.length];
    for (int j = 0; j < terms.length; j++) {
      terms[j] = variances[j] > total / 4 ? (float) (sums[j] / Math.sqrt(variances[j])) : Float.NaN;
    }
    // Satterthwaite's degrees of freedom, for each time.
    return new CosineTerms(
        terms, (float) (total * total / StatUtils.sumSq(varianceAt) / length), length);
  }

  private static double[] cosine(int halfCycles, int[] places, int length) {
    return Arrays.stream(places)
        .mapToDouble(t -> Math.cos(Math.PI * halfCycles * (t + 0.5) / length))
        .toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
