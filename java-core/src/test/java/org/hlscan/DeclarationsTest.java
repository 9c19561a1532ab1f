package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.hlscan.engine.result.ResultColumn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every method and column must bring along, so that a new one cannot forget it. */
class DeclarationsTest {
  private static final Design DESIGN =
      Design.groups(IntStream.range(0, 24).mapToObj(i -> i < 12 ? "a" : "b").toList());

  /** Forty features, of which the first is higher by 10 in group b. */
  private static Features features() {
    Random random = new Random(1);
    double[][] rows = new double[40][24];
    for (int f = 0; f < rows.length; f++) {
      for (int i = 0; i < 24; i++) {
        rows[f][i] = random.nextGaussian() + (f == 0 && i >= 12 ? 10 : 0);
      }
    }
    return Features.inRows(rows);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aMethodFillsEveryCellAndFindsAPlainShift(Method method) {
    TestResult result = FeatureTest.withDefaults().withMethod(method).test(features(), DESIGN);
    for (String name : result.columnNames()) {
      assertTrue(
          result.column(name).stream().noneMatch(cell -> cell == null || cell.equals(Double.NaN)),
          name);
    }
    TestResult.Row top = result.top(1).get(0);
    assertEquals(result.rows().get(0), top);
    assertTrue(top.significant() && top.confLow() > 8 && top.confHigh() < 12);
  }

  @ParameterizedTest
  @EnumSource(ResultColumn.class)
  void aColumnIsInEveryResultOrIsAskedForAndExplained(ResultColumn column) {
    TestResult plain = FeatureTest.withDefaults().test(features(), DESIGN);
    boolean inModels = ResultColumn.standardAnd(true, other -> false).contains(column);
    assertEquals(!column.isOptional(), inModels || plain.columnNames().contains(column.key()));
    assertFalse(column.isOptional() && column.meaning().isBlank());
  }

  @Test
  void columnsComeByName() {
    TestResult result = FeatureTest.withDefaults().test(features(), DESIGN);
    assertEquals(
        result.rows().stream().map(TestResult.Row::pAdjusted).toList(),
        result.column("p_adjusted"));
    String message =
        assertThrows(InvalidInputException.class, () -> result.column("padj")).getMessage();
    assertTrue(message.contains("\"padj\"") && message.contains("p_adjusted"), message);
  }
}
