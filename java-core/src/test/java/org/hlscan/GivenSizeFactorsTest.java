package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class GivenSizeFactorsTest {
  private static final FeatureTest COUNTS = DEFAULTS.withTransform(Transform.LOG_COUNTS);
  private static final Features FEATURES = Features.inRows(new double[] {14, 28, 1, 0.5});
  private static final Design DESIGN = Design.twoSamples(2, 2);

  private static void assertRefused(String words, FeatureTest test, double... factors) {
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> test.test(FEATURES, DESIGN.withSizeFactors(factors)))
            .getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void theyDivideTheCountsAsTheyAre() {
    TestResult result = COUNTS.test(FEATURES, DESIGN.withSizeFactors(2, 4, 1, 0.5));
    assertEquals(2, result.rows().get(0).estimate()); // log2(1 + 7) - log2(1 + 1)
    assertEquals(Note.info("The size factors given run from 0.5 to 4."), result.notes().get(0));
  }

  @Test
  void aSumHasTheSumOfItsSamplesFactors() {
    Design sums =
        Design.groups("b", "b", "b", "a", "a")
            .withSubjects(Examples.labels("p p q r s"))
            .withCombine(Combine.SUM)
            .withSizeFactors(5, 15, 10, 10, 5);
    // The sums 14, 7, 1 and 0.5 have the factors 2, 1, 1 and 0.5.
    TestResult result = COUNTS.test(Features.inRows(new double[] {4, 10, 7, 1, 0.5}), sums);
    assertEquals(2, result.rows().get(0).estimate(), 1e-12);
  }

  @Test
  void librarySizesGetAWarning() {
    Note note = COUNTS.test(FEATURES, DESIGN.withSizeFactors(1e3, 1e3, 1e3, 1e3)).notes().get(0);
    assertTrue(note.needsAttention() && note.text().contains("geometric mean"), note.text());
  }

  @Test
  void factorsThatCannotBeUsedAreRefused() {
    assertRefused("only to `transform=log-counts`", DEFAULTS, 1, 1, 1, 1);
    assertRefused("3 values for 4 samples", COUNTS, 1, 1, 1);
    assertRefused("sample \"2\" is 0", COUNTS, 1, 0, 1, 1);
    assertRefused("sample \"4\" is missing", COUNTS, 1, 1, 1, Double.NaN);
  }
}
