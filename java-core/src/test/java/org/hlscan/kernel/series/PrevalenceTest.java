package org.hlscan.kernel.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Features that leave no doubt of their shape give closed forms. */
class PrevalenceTest {
  private static final double[] START = Shapes.start();

  private static List<Shapes.Fit> surely(int shape, int features) {
    double[] likelihoods = new double[Shapes.COUNT];
    likelihoods[shape] = 1;
    return Collections.nCopies(features, new Shapes.Fit(likelihoods, likelihoods, 1));
  }

  @Test
  void aPanelThatIsWorthNothingLeavesTheStartingChances() {
    assertEquals(1, StatUtils.sum(START), 1e-12);
    assertArrayEquals(START, Prevalence.of(surely(90, 20), 0), 1e-12);
  }

  @Test
  void featuresOfTwoShapesGiveThePosteriorMeanOfADirichlet() {
    List<Shapes.Fit> fits = new ArrayList<>(surely(0, 30));
    fits.addAll(surely(90, 10));
    double[] expected = Arrays.stream(START).map(chance -> 2 * chance / 42).toArray();
    expected[0] += 30.0 / 42;
    expected[90] += 10.0 / 42;
    assertArrayEquals(expected, Prevalence.of(fits, 40), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0, 5", "90, 2", "90, 30"})
  void featuresOfOneShapeAreWeighedByBayesRule(int shape, int n) {
    double prior = 2 * START[shape];
    // The Dirichlet-multinomial chance of n alike.
    double asMixture =
        Math.exp(Gamma.logGamma(prior + n) - Gamma.logGamma(prior) - Gamma.logGamma(2 + n));
    double alike = 0.8 * START[shape] / (0.8 * START[shape] + 0.2 * asMixture);
    double expected = alike * (0.99 + 0.01 * START[shape]) + (1 - alike) * (prior + n) / (2 + n);
    double[] chances = Prevalence.of(surely(shape, n), n);
    assertEquals(expected, chances[shape], 1e-10);
    assertEquals(1, StatUtils.sum(chances), 1e-12);
  }

  @Test
  void emReachesTheModeOfAMixtureWhoseFeaturesAreInDoubt() {
    // Every feature has one of two shapes, and favours one of them four to one.
    List<Shapes.Fit> fits = new ArrayList<>();
    for (int feature = 0; feature < 500; feature++) {
      double[] likelihoods = new double[Shapes.COUNT];
      likelihoods[90] = feature % 5 < 3 ? 1 : 0.25;
      likelihoods[91] = feature % 5 < 3 ? 0.25 : 1;
      fits.add(new Shapes.Fit(likelihoods, likelihoods, 1));
    }
    // The likelihood is largest where 0.8 share + 0.2 (1 - share) = 3/5.
    double[] chances = Prevalence.of(fits, 500);
    assertEquals(2.0 / 3, chances[90] / (chances[90] + chances[91]), 1e-3);
  }
}
