package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModeratedMethodTest {
  private static final FeatureTest MODERATED =
      FeatureTest.withDefaults().withMethod(Method.MODERATED);
  private static final FeatureTest BOOTSTRAP = MODERATED.withMethod(Method.BOOTSTRAP);
  private static final Design THREES = Design.twoSamples(3, 3);
  private static final int SHIFTED = 40;

  /** Normal features of unlike levels, of which the first few are higher in the first m samples. */
  private static double[][] rows(int features, int m, int n, double shift) {
    Random random = new Random(m * 100L + n);
    double[][] rows = new double[features][m + n];
    for (int f = 0; f < features; f++) {
      double level = n == 0 ? 0 : 5 * random.nextGaussian();
      for (int i = 0; i < m + n; i++) {
        rows[f][i] = level + random.nextGaussian() + (f < SHIFTED && i < m ? shift : 0);
      }
    }
    return rows;
  }

  private static double[][] map(double[][] rows, UnaryOperator<double[]> change) {
    return Arrays.stream(rows).map(row -> change.apply(row.clone())).toArray(double[][]::new);
  }

  private static List<Row> test(FeatureTest options, double[][] rows, Design design) {
    return options.test(Features.inRows(rows), design).rows();
  }

  private static double[] p(List<Row> rows) {
    return rows.stream().mapToDouble(Row::pValue).toArray();
  }

  private static void assertFindsTheShifts(List<Row> rows) {
    long right = rows.subList(0, SHIFTED).stream().filter(Row::significant).count();
    long wrong = rows.stream().filter(Row::significant).count() - right;
    assertTrue(right >= 30 && wrong <= 6, right + " right and " + wrong + " wrong");
  }

  @Test
  void findsShiftsAtThreeAgainstThreeWhereTheBootstrapCannot() {
    double[][] rows = rows(400, 3, 3, 5);
    TestResult plain = BOOTSTRAP.test(Features.inRows(rows), THREES);
    TestResult moderated = MODERATED.test(Features.inRows(rows), THREES);
    assertEquals(0, plain.significant().size());
    assertEquals(moderated.rows(), test(FeatureTest.withDefaults(), rows, THREES));
    assertFindsTheShifts(moderated.rows());
    assertEquals(plain.column("estimate"), moderated.column("estimate"));
    assertEquals(plain.column("auc"), moderated.column("auc"));
    assertTrue(moderated.notes().stream().noneMatch(Note::needsAttention));
  }

  @Test
  void isCloseToTheZTestWhereAllFeaturesHaveAKnownSpread() {
    double[][] rows = rows(2000, 5, 5, 0);
    List<Row> found = test(MODERATED, rows, Design.twoSamples(5, 5));
    double squares = 0;
    for (int f = 0; f < rows.length; f++) {
      double sums = Arrays.stream(rows[f], 0, 5).sum() - Arrays.stream(rows[f], 5, 10).sum();
      squares += Math.pow(found.get(f).statistic() - sums / Math.sqrt(10), 2) / rows.length;
    }
    // The estimate alone is 95% efficient, which would leave 0.23 even if the spread were known.
    assertTrue(Math.sqrt(squares) < 0.23, "root mean square " + Math.sqrt(squares));
  }

  @Test
  void servesOtherDesigns() {
    assertFindsTheShifts(test(MODERATED, rows(400, 2, 2, 8), Design.twoSamples(2, 2)));
    assertFindsTheShifts(test(MODERATED, rows(400, 4, 0, 4), Design.oneSample()));
    double[][] rows = rows(400, 4, 4, 6);
    Design fours = Design.twoSamples(4, 4);
    List<String> ids = List.of("1", "2", "3", "4", "1", "2", "3", "4");
    assertFindsTheShifts(test(MODERATED, rows, fours.withPairs(ids)));
    List<String> people = List.of("1", "1", "2", "3", "4", "5", "6", "6");
    assertFindsTheShifts(test(MODERATED, rows, fours.withSubjects(people)));
    double[] dose = {0, 1, 2, 3, 1, 2, 3, 5};
    double[][] dosed =
        map(rows, row -> IntStream.range(0, 8).mapToDouble(i -> row[i] + 9 * dose[i]).toArray());
    assertFindsTheShifts(
        test(MODERATED, dosed, fours.withCovariates(Covariate.numeric("dose", dose))));
    for (int f = 0; f < rows.length; f += 2) {
      rows[f][f / 2 % 8] = Double.NaN;
    }
    assertFindsTheShifts(test(MODERATED, rows, fours));
  }

  @Test
  void otherGroupsChangeOnlyAComparisonsDraws() {
    double[][] rows = rows(200, 3, 6, 5);
    Design three = Design.groups("b", "b", "b", "a", "a", "a", "c", "c", "c").withReference("a");
    assertArrayEquals(
        p(test(MODERATED, map(rows, row -> Arrays.copyOf(row, 6)), THREES)),
        p(test(MODERATED, rows, three).subList(0, 200)),
        0.02);
  }

  @ParameterizedTest
  @EnumSource(Alternative.class)
  void theIntervalHoldsJustTheNullValuesThatAreNotRejected(Alternative side) {
    double[][] rows = rows(200, 3, 7, 2);
    Design design = Design.twoSamples(3, 7);
    FeatureTest options = MODERATED.withAlternative(side);
    List<Row> atZero = test(options, rows, design);
    for (Row row : atZero) {
      assertEquals(row.pValue() < 0.05, row.confLow() > 0 || row.confHigh() < 0);
      assertTrue(row.confLow() <= row.estimate() && row.estimate() <= row.confHigh());
    }
    double end = side == Alternative.LESS ? atZero.get(0).confHigh() : atZero.get(0).confLow();
    assertEquals(0.05, test(options.withNullValue(end), rows, design).get(0).pValue(), 1e-9);
  }

  @Test
  void unitsSwapsAndShiftsChangeNothing() {
    double[][] rows = rows(300, 4, 4, 3);
    Design design = Design.groups("a", "a", "a", "a", "b", "b", "b", "b");
    List<Row> plain = test(MODERATED, rows, design.withReference("b"));
    List<Row> swapped = test(MODERATED, rows, design.withReference("a"));
    assertArrayEquals(p(plain), p(swapped));
    assertEquals(plain.get(0).confLow(), -swapped.get(0).confHigh(), 1e-12);
    double[][] scaled = map(rows, row -> Arrays.stream(row).map(v -> 1000 * v + 7).toArray());
    assertArrayEquals(p(plain), p(test(MODERATED, scaled, design.withReference("b"))), 1e-8);
  }

  @Test
  void threadsAndTheOrderOfFeaturesChangeNothingEvenWhereOnlySomeAreSurveyed() {
    double[][] rows = rows(10_500, 3, 3, 5);
    double[] forwards = p(test(MODERATED.withThreads(1), rows, THREES));
    Collections.reverse(Arrays.asList(rows));
    List<Row> backwards = new ArrayList<>(test(MODERATED.withThreads(3), rows, THREES));
    Collections.reverse(backwards);
    assertArrayEquals(forwards, p(backwards));
  }

  @Test
  void aLoneFeaturePassesAndFarOnesAreStillRanked() {
    double[][] rows = rows(1000, 3, 3, 0);
    double[] shifts = {12, 1e30, 1e45};
    for (int f = 0; f < shifts.length; f++) {
      rows[f] = new double[] {shifts[f] - 1, shifts[f], shifts[f] + 1, -1, 0, 1};
    }
    List<Row> found = test(MODERATED, rows, THREES);
    assertTrue(found.get(0).pValue() < 0.05 / 1000);
    assertTrue(found.get(1).statistic() > found.get(0).statistic());
    assertTrue(found.get(2).statistic() > found.get(1).statistic());
  }

  @Test
  void yesOrNoAnswersAtThreeAgainstThreeGiveNoDiscoveries() {
    double[][] rows =
        map(rows(2000, 6, 0, 0), row -> Arrays.stream(row).map(v -> v > 0 ? 1 : 0).toArray());
    // One feature in 32 separates the groups by chance.
    assertTrue(test(MODERATED, rows, THREES).stream().noneMatch(row -> row.pValue() < 0.01));
  }

  @Test
  void mostlyTiedFeaturesAndLargeGroupsTakeTheBootstrap() {
    double[][] tied =
        map(rows(50, 30, 0, 0), row -> Arrays.stream(row).map(v -> Math.max(0, v - 0.7)).toArray());
    Design design = Design.twoSamples(10, 20);
    assertEquals(test(BOOTSTRAP, tied, design), test(MODERATED, tied, design));
    double[][] large = rows(5, 100, 120, 0.3);
    design = Design.twoSamples(100, 120);
    assertEquals(test(BOOTSTRAP, large, design), test(MODERATED, large, design));
  }

  @Test
  void oddFeaturesGetAStatusOrASafeAnswer() {
    double inf = Double.POSITIVE_INFINITY;
    double[][] rows = {
      {1, 1, 1, 1, 1, 1},
      {1, Double.NaN, Double.NaN, 1, 2, 3},
      {inf, 5, 6, 1, 2, -inf},
      {1e300, 2e300, 3e300, 0, -1e300, 1},
      {1e-300, 2e-300, 3e-300, 0, 0, 0},
      {5, 5, 5, 0, 0, 0},
      {11, 12, 13, 1, 2, 3.5}
    };
    TestResult result = MODERATED.test(Features.inRows(rows), THREES);
    assertEquals(List.of(Status.CONSTANT, Status.TOO_FEW), result.column("status").subList(0, 2));
    // With nothing to borrow from, 20 splits allow no more than this.
    result.rows().subList(2, 7).forEach(row -> assertTrue(row.pValue() >= 0.1, row.toString()));
  }

  @Test
  void aLoneTiedFeatureGetsTheExactTest() {
    double[][] rows = {{3, 3, 2, 3, 3, 4, 1, 1, 2, 1, 1, 1}, {1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0}};
    Design design = Design.twoSamples(6, 6);
    assertEquals(test(BOOTSTRAP, rows, design), test(MODERATED, rows, design));
  }

  @Test
  void scoresAreTestedAlikeAboutAnyNullValue() {
    double[][] scores =
        map(
            rows(400, 10, 0, 1.8),
            row -> Arrays.stream(row).map(v -> Math.max(-2, Math.min(2, Math.rint(v)))).toArray());
    List<Row> atZero = test(MODERATED, scores, Design.oneSample());
    assertFindsTheShifts(atZero);
    double[][] raised = map(scores, row -> Arrays.stream(row).map(v -> v + 3).toArray());
    assertArrayEquals(
        p(atZero), p(test(MODERATED.withNullValue(3), raised, Design.oneSample())), 0.01);
  }

  @Test
  void aFeatureSeenInOneGroupOnlyIsFoundBelowALimit() {
    double[][] rows = rows(400, 8, 8, 0);
    for (int f = 0; f < SHIFTED; f++) {
      Arrays.fill(rows[f], 0, 8, Double.NaN);
    }
    assertFindsTheShifts(test(MODERATED.withBelowLimit(true), rows, Design.twoSamples(8, 8)));
  }
}
