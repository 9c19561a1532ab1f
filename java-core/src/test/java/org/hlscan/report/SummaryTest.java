package org.hlscan.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hlscan.TestResult;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static final String FDR = " at a false discovery rate of 5%";

  private static String sentence(Results results) {
    return String.join(" | ", Summary.sentences(results.whole()));
  }

  @Test
  void namesTheGroupsTheCriterionAndTheDirections() {
    assertEquals(
        "3 of 4 features differ between A (5 samples) and B (7)"
            + FDR
            + ": 2 are higher in A and 1 lower.",
        sentence(Results.four()));
  }

  @Test
  void noDiscoveryIsNotAClaimOfNoDifference() {
    assertEquals(
        "None of 2 tested features differs significantly between A (5 samples) and B (7)"
            + FDR
            + ".",
        sentence(new Results().add("a", 1, 0.3).add("b", 1, 0.4).untested("c")));
  }

  @Test
  void saysWhenNothingWasTested() {
    assertEquals(
        "No feature could be tested between A (5 samples) and B (7).",
        sentence(new Results().untested("a")));
  }

  @Test
  void aTiedFeatureTakesItsDirectionFromTheAuc() {
    assertTrue(sentence(new Results().add("a", 0, 1e-5)).endsWith("1 is higher in A and 0 lower."));
  }

  @Test
  void followsTheHypothesis() {
    assertEquals(
        "1 of 1 feature differs from 0.5 in 5 samples" + FDR + ": 0 are above it and 1 below.",
        sentence(new Results().in("x").add("a", 0.2, 0.01).set("null_value", 0.5)));
    assertEquals(
        "3 of 4 features are lower in A than in B (5 pairs) at a family-wise error rate of 1%.",
        sentence(
            Results.four()
                .set("alternative", "less")
                .set("pair", "id")
                .set("adjust", "holm")
                .set("alpha", 0.01)));
    assertEquals(
        "3 of 4 features have a shift above -4 between A (5 subjects) and B (7) at an unadjusted"
            + " p-value of 0.05 or less.",
        sentence(
            Results.four()
                .set("alternative", "greater")
                .set("null_value", -4.0)
                .set("subject", "id")
                .set("adjust", "none")));
  }

  @Test
  void doesNotGuessWhereAnAmbiguousNameSplits() {
    assertEquals(
        "1 of 1 feature differs in a vs b vs c (5 samples against 7)"
            + FDR
            + ": 1 is higher and 0 lower.",
        sentence(new Results().in("a vs b vs c").add("a", 1, 0.01)));
  }

  @Test
  void aFilteredTableKeepsTheTotalsOfTheWhole() {
    assertEquals(
        List.of(
            "3 of 4 features differ between A (5 samples) and B (7)" + FDR + ".",
            "This table was filtered or changed: it has 1 row, and the whole result has 4."),
        Summary.sentences(Results.four().filtered(row -> row.feature().equals("a"))));
  }

  @Test
  void severalComparisonsHaveASentenceEachAndOneHeadline() {
    TestResult result = Results.four().in("C vs rest").add("a", 1, 0.01).whole();
    assertTrue(Summary.sentences(result).get(1).contains("between C (5 samples) and the rest (7)"));
    assertEquals(
        "In 2 comparisons, 4 of 5 tests are significant" + FDR + " within each comparison.",
        new Summary(result).headline());
  }
}
