package org.hlscan.kernel.series;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectraTest {
  private static final int LENGTH = 150;

  private static List<CosineTerms> draw(double phi, int features, SplittableRandom random) {
    return Stream.generate(() -> Autoregressions.terms(Autoregressions.draw(phi, LENGTH, random)))
        .limit(features)
        .toList();
  }

  private static Panel panel(List<CosineTerms> features) {
    Panel panel = new Panel();
    features.forEach(panel::add);
    return panel;
  }

  /** Returns the variance of a mean of the series, over that of independent values. */
  private static double inflation(double phi) {
    return 1
        + 2
            * IntStream.range(1, LENGTH)
                .mapToDouble(lag -> (1 - (double) lag / LENGTH) * Math.pow(phi, lag))
                .sum();
  }

  private static double meanInflation(Spectra spectra, List<CosineTerms> features) {
    return features.stream()
        .mapToDouble(terms -> LENGTH / spectra.tail(terms, LENGTH).effectiveSize())
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.6, 0.8, 0.9})
  void aPanelLearnsTheVarianceOfTheMean(double phi) {
    List<CosineTerms> features = draw(phi, 300, new SplittableRandom(1));
    assertEquals(1, meanInflation(panel(features).learn(), features) / inflation(phi), 0.2);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 6})
  void soItDoesForSumsOfShocksThatOverlap(int width) {
    SplittableRandom random = new SplittableRandom(1);
    List<CosineTerms> features =
        Stream.generate(() -> Autoregressions.draw(0, LENGTH + width, random))
            .map(
                shocks ->
                    IntStream.range(0, LENGTH)
                        .mapToDouble(t -> StatUtils.sum(shocks, t, width))
                        .toArray())
            .map(Autoregressions::terms)
            .limit(300)
            .toList();
    assertEquals(1, meanInflation(panel(features).learn(), features) / width, 0.2);
  }

  @Test
  void eachKindInAMixedPanelKeepsItsOwn() {
    SplittableRandom random = new SplittableRandom(1);
    List<CosineTerms> independent = draw(0, 270, random);
    List<CosineTerms> dependent = draw(0.7, 30, random);
    Panel both = panel(independent);
    both.merge(panel(dependent));
    assertEquals(1, meanInflation(both.learn(), independent), 0.2);
    assertEquals(1, meanInflation(both.learn(), dependent) / inflation(0.7), 0.2);
  }

  /** The mean of a normal series is normal with a known variance, so the level is an integral. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0, 300", "0.6, 1", "0.6, 10", "0.6, 300", "0.8, 300"})
  void theWidenedTTestKeepsItsLevel(double phi, int panelSize) {
    SplittableRandom random = new SplittableRandom(1);
    NormalDistribution mean = new NormalDistribution(null, 0, Math.sqrt(inflation(phi) / LENGTH));
    TDistribution student = new TDistribution(null, LENGTH - 1);
    double[] chances = new double[600];
    for (int from = 0; from < chances.length; from += panelSize) {
      List<double[]> all =
          Stream.generate(() -> Autoregressions.draw(phi, LENGTH, random))
              .limit(panelSize)
              .toList();
      Spectra spectra = panel(all.stream().map(Autoregressions::terms).toList()).learn();
      for (int f = 0; f < panelSize; f++) {
        double plain = spectra.tail(Autoregressions.terms(all.get(f)), LENGTH).plainTail(0.025);
        double error = Math.sqrt(StatUtils.variance(all.get(f)) / LENGTH);
        chances[from + f] =
            mean.cumulativeProbability(student.inverseCumulativeProbability(plain) * error);
      }
    }
    double level = StatUtils.mean(chances);
    assertTrue(level > 0.015 && level < 0.03, "" + level);
  }

  @Test
  void orderDivisionAndCopiesChangeNothing() {
    List<CosineTerms> features = draw(0.5, 700, new SplittableRandom(1));
    List<CosineTerms> shuffled = new ArrayList<>(features);
    Collections.shuffle(shuffled, new Random(1));
    Panel merged = panel(shuffled.subList(100, 700));
    merged.merge(panel(shuffled.subList(0, 200)));
    assertEquals(
        panel(features).learn().tail(features.get(0), LENGTH).logP(-9),
        merged.learn().tail(features.get(0), LENGTH).logP(-9));
  }

  @Test
  void featuresThatFollowOneSeriesTeachNoMoreThanItDoes() {
    SplittableRandom random = new SplittableRandom(1);
    double[] market = Autoregressions.draw(0, LENGTH, random);
    List<CosineTerms> followers =
        Stream.generate(
                () ->
                    Autoregressions.terms(
                        Arrays.stream(market)
                            .map(value -> value + 0.02 * random.nextGaussian())
                            .toArray()))
            .limit(200)
            .toList();
    double alone = panel(followers.subList(0, 1)).learn().tail(followers.get(0), LENGTH).logP(-12);
    assertEquals(
        1, panel(followers).learn().tail(followers.get(0), LENGTH).logP(-12) / alone, 0.05);
  }
}
