package org.hlscan.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hlscan.Adjustment;
import org.hlscan.Alternative;
import org.hlscan.Combine;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.TestResult.Row;
import org.hlscan.Transform;
import org.junit.jupiter.api.Test;

/** What can be checked without a browser. ci/report/test_page.py has the rest. */
class ReportTest {
  private static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> part + " is not in " + text);
    }
  }

  @Test
  void namesStayText() {
    String name = "</script><img src=x>{{script}}$1\\";
    Results results = new Results().in(name + " vs B").add(name, 1, 0.01);
    String html = Report.html(results.note(Note.info(name)).set("group", name).whole());
    assertFalse(html.contains("<img"));
    assertHas(html, "<td class=\"text\">&lt;/script&gt;&lt;img src=x&gt;{{script}}$1\\</td>");
  }

  @Test
  void cautionsComeFirst() {
    Results results =
        Results.four().note(Note.info("Fine.")).note(Note.warning("Set `alpha=0.1`."));
    assertHas(Report.html(results.whole()), "Set <code>alpha = 0.1</code>.</li>\n<li>Fine.</li>");
  }

  @Test
  void aFilteredOrEmptyTableIsNotPassedOffAsTheWhole() {
    assertHas(
        Report.html(Results.four().filtered(row -> false)),
        "3 of 4 features differ",
        "it has 0 rows, and the whole result has 4");
  }

  @Test
  void roundingKeepsWhatTellsNumbersApart() {
    assertEquals(List.of("2.79", "2.00", "12346"), shifts(2.79483, 2, 12345.6, 0));
    assertEquals(List.of("1000.20", "1000.10", "1000.40"), shifts(1000.2, 1000.1, 1000.4, 0));
    assertEquals(List.of("1.20", "1.000040", "Inf"), shifts(1.2, 1.00004, 1 / 0.0, 1));
    assertEquals(List.of("0", "-1.50e-7", "1.00e12"), shifts(0, -1.5e-7, 1e12, 0));
    assertEquals(
        List.of("1.00", "0.0500", "0.00100", "1.23e-4", "2.23e-308", "0", "NA"),
        Arrays.stream(new double[] {1, 0.05, 0.0009999, 1.234e-4, Double.MIN_NORMAL, 0, Double.NaN})
            .mapToObj(Rounding::threeDigits)
            .toList());
  }

  @Test
  void theBoundOnFalseDiscoveriesIsAWholeNumber() {
    double[][] rows = new double[7][];
    Arrays.setAll(rows, i -> new double[] {-3, -2, -1, 1, 2, 3});
    FeatureTest test = FeatureTest.withDefaults().withFalseBound(true);
    assertHas(Report.html(test.test(Features.inRows(rows), Design.oneSample())), ">7</td>");
  }

  private static List<String> shifts(double estimate, double low, double high, double nullValue) {
    Row row = new Results().add("f", estimate, low, high, 0.5).whole().rows().get(0);
    return Arrays.stream(new double[] {estimate, low, high})
        .mapToObj(value -> Rounding.shift(value, row, nullValue))
        .toList();
  }

  /** Runs the engine, so that a renamed setting cannot silently drop out of the paragraph. */
  @Test
  void theMethodsParagraphFollowsARealRun() {
    FeatureTest test = FeatureTest.withDefaults();
    Design groups = Design.groups("a b a b a b a b a b a b".split(" ", -1));
    List<String> units = List.of("1 1 2 2 3 3 4 4 5 5 6 6".split(" ", -1));
    assertHas(
        methods(test, groups),
        "We analysed 200 features",
        "We compared b (6 samples) with a (6 samples).",
        "all pairwise differences",
        "Two-sided p-values and 95% confidence",
        "pooled over shuffles",
        "Benjamini-Hochberg");
    assertHas(methods(test.withMethod(Method.BOOTSTRAP), groups), "rank-sum distribution wherever");
    assertHas(
        methods(
            test.withMethod(Method.RANK).withTransform(Transform.LOG2), groups.withPairs(units)),
        "We compared b with a (6 pairs).",
        "log2-transformed",
        "within pairs",
        "came from the Wilcoxon signed-rank");
    assertHas(
        methods(test.withMethod(Method.PAPER).withAdjustment(Adjustment.HOLM), Design.oneSample()),
        "The centre",
        "300 draws of Bernoulli",
        "family-wise error rate of 5%");
    assertHas(
        methods(test.withMethod(Method.MEAN), groups.withSubjects(units)), "Welch", "Repeated");
    Design subjects = groups.withSubjects(List.of("1 2 1 2 3 4 3 4 5 6 5 6".split(" ", -1)));
    assertHas(
        methods(test.withTransform(Transform.LOG2), subjects.withCombine(Combine.SUM)),
        "b (3 subjects) with a (3 subjects)",
        "summed before the transform");
    assertHas(
        methods(test, subjects.withCombine(Combine.ALL)),
        "weighted median",
        "came from a test of the subjects'");
    Design once = groups.withSubjects(List.of("a b c d e f g h i j k l".split(" ", -1)));
    assertEquals(methods(test, once), methods(test, once.withCombine(Combine.ALL)));
    assertHas(methods(test.withMinShift(0.5), groups), "more than 0.5 from 0", "McCarthy");
    assertHas(
        methods(test.withMinShift(1).withAlternative(Alternative.LESS), groups.withReference("a")),
        "more than 1 below 0");
    assertHas(
        methods(test.withMethod(Method.MODERATED), groups), "rests on simulation", "on average");
    assertHas(methods(test.withBelowLimit(true), groups), "under the detection limit");
    assertHas(
        methods(test.withAdjustment(Adjustment.STEP_DOWN).withFalseBound(true), groups),
        "Romano and Wolf",
        "Simes");
    Covariate age = Covariate.numeric("age", new Random(2).doubles(12).toArray());
    assertHas(
        methods(test, groups.withCovariates(age).withHiddenFactors(1)),
        "adjusted for age, and for 1 hidden factor");
  }

  @Test
  void theMethodsParagraphGivesEveryGroupAndItsSize() {
    FeatureTest test = FeatureTest.withDefaults();
    Design groups = Design.groups("a a a b b b b c c c c c".split(" ", -1));
    assertHas(
        methods(test, groups),
        "each of a (3 samples), b (4 samples) and c (5 samples) with all other groups pooled.");
    assertHas(
        methods(test, groups.withReference("b")),
        "each of a (3 samples) and c (5 samples) with b (4 samples).");
    assertHas(methods(test, Design.oneSample()), "one group of 12 samples");
  }

  @Test
  void aGroupAgainstTheRestOpensWithItsMarkers() {
    Results results =
        new Results()
            .in("A vs rest")
            .add("lacked", -3, 1e-9)
            .add("marker", 0, 1e-3)
            .in("B vs rest")
            .add("other", 1, 1e-12);
    String html = Report.html(results.whole());
    assertHas(html, "marker</td><td class=\"text\">higher in A</td><td>0.900</td><td>tied</td>");
    assertTrue(html.indexOf(">marker<") < html.indexOf(">lacked<"));
    assertFalse(html.contains(">other<"));
  }

  private static String methods(FeatureTest test, Design design) {
    Random random = new Random(1);
    double[][] rows = new double[200][];
    Arrays.setAll(rows, i -> random.doubles(12, 1, 2).toArray());
    return Methods.paragraph(test.test(Features.inRows(rows), design));
  }
}
