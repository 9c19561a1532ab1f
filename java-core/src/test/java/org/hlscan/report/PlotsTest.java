package org.hlscan.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.TestResult;
import org.hlscan.report.Figure.Mark;
import org.hlscan.report.Figure.Panel;
import org.junit.jupiter.api.Test;

class PlotsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private static Panel panel(Results results, String kind) {
    return Plots.figure(results.whole(), kind).panels().get(0);
  }

  private static List<String> labels(Panel panel) {
    return panel.marks().stream().map(Mark::label).toList();
  }

  @Test
  void aVolcanoDrawsTheStrongestLastAndNamesOnlyDiscoveries() {
    Panel panel = panel(Results.four().untested("e"), null);
    assertEquals(List.of("", "c", "b", "a"), labels(panel));
    assertEquals(
        List.of("Not significant", "Lower in A", "Higher in A", "Higher in A"),
        panel.marks().stream().map(Mark::category).toList());
    assertEquals(2, panel.marks().get(3).x());
    assertEquals(4, panel.marks().get(3).y(), 1e-12);
    assertEquals(2, panel.yLine(), 1e-12);
  }

  @Test
  void aZeroPValueSitsAboveTheOthersAndIsMarked() {
    Mark top = panel(Results.four().add("zero", 1, 0), "volcano").marks().get(4);
    assertTrue(top.highOpen() && top.y() > 4 && top.y() < 5);
  }

  @Test
  void aForestPutsTheStrongestOnTopAndOpensInfiniteEnds() {
    Results results = Results.four().add("open", 1, 0.2, INF, 1e-9);
    Panel panel = panel(results, "forest");
    assertEquals(List.of("open", "a", "b", "c", "d"), labels(panel));
    Mark open = panel.marks().get(0);
    assertEquals(List.of(5.0, 0.2, panel.xMax()), List.of(open.y(), open.low(), open.high()));
    assertTrue(open.highOpen());
    assertFalse(open.lowOpen());
  }

  @Test
  void binsAreClosedOnTheRight() {
    Results results = new Results();
    for (int k = 0; k <= 20; k++) {
      results.add("f", 1, k / 20.0);
    }
    List<Mark> bars = panel(results, "pvalues").marks();
    assertEquals(2, bars.get(0).y());
    assertTrue(bars.stream().skip(1).allMatch(bar -> bar.y() == 1));
  }

  @Test
  void aFilteredTableSaysSoAndHasNoGuideThatNeedsTheWhole() {
    TestResult result =
        Results.four().in("C vs B").add("a", 1, 0.5).filtered(row -> row.pValue() < 0.005);
    for (String kind : Plots.KINDS) {
      Figure figure = Plots.figure(result, kind);
      assertTrue(figure.caption().endsWith("it has 2 rows, and the whole result has 5."));
      assertEquals(List.of("A vs B"), figure.panels().stream().map(Panel::title).toList());
      assertEquals(Double.NaN, figure.panels().get(0).yLine());
    }
  }

  @Test
  void everyMarkLiesWithinFiniteLimits() {
    double[] values = {0, 1, -1, 1e-320, 1e18, Double.MAX_VALUE, -Double.MAX_VALUE, INF, -INF};
    double[] pValues = {0, Double.MIN_NORMAL, 0.01, 1};
    Random random = new Random(1);
    for (int run = 0; run < 300; run++) {
      Results results = new Results().untested("none").set("null_value", values[random.nextInt(7)]);
      for (int i = random.nextInt(4); i > 0; i--) {
        double[] v =
            random.ints(3, 0, values.length).mapToDouble(k -> values[k]).sorted().toArray();
        results.add("f", v[1], v[0], v[2], pValues[random.nextInt(pValues.length)]);
      }
      for (String kind : Plots.KINDS) {
        Panel p = panel(results, kind);
        assertTrue(Double.isFinite(p.xMax() - p.xMin()) && p.xMin() < p.xMax(), p::toString);
        assertTrue(Double.isFinite(p.yMax()) && p.yMin() < p.yMax(), p::toString);
        for (Mark m : p.marks()) {
          assertTrue(p.xMin() <= m.low() && m.low() <= m.x(), p::toString);
          assertTrue(m.x() <= m.high() && m.high() <= p.xMax(), p::toString);
          assertTrue(p.yMin() <= m.y() && m.y() <= p.yMax(), p::toString);
        }
      }
      assertTrue(Report.html(results.whole()).endsWith("</html>\n"));
    }
  }

  @Test
  void anAnnotationNamesTheMarks() {
    Features features =
        Features.inRows(new double[][] {{1, 2, 3, 4}, {-1, 2, -3, 4}})
            .withAnnotation("symbol", List.of("CST3", "ZYX"));
    TestResult result = FeatureTest.withDefaults().test(features, Design.oneSample());
    assertEquals(List.of("CST3", "ZYX"), labels(Plots.figure(result, "forest").panels().get(0)));
  }

  @Test
  void aLongNameKeepsBothEnds() {
    Results results = new Results().add("start\n" + "x".repeat(100) + "end", 1, 0.01);
    assertEquals(List.of("start xxxxxxxxx...xxxxxxxxxxxxend"), labels(panel(results, "forest")));
  }

  @Test
  void anUnknownKindNamesTheKnownOnes() {
    TestResult result = Results.four().whole();
    assertEquals(
        "`kind` must be volcano, forest or pvalues, but it is \"ma\".",
        assertThrows(InvalidInputException.class, () -> Plots.figure(result, "ma")).getMessage());
  }
}
