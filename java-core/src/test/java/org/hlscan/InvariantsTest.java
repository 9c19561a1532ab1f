package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.hlscan.TestResult.Row;

/** What always holds for one feature under the bootstrap and rank methods. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class InvariantsTest {
  /** An empty y stands for one sample. */
  record Case(
      List<Double> x, List<Double> y, Method method, Alternative side, double at, double level) {
    Row test() {
      return Examples.test(
          DEFAULTS.withMethod(method).withAlternative(side).withNullValue(at).withConfLevel(level),
          array(x),
          array(y));
    }

    Case map(DoubleUnaryOperator change) {
      return new Case(
          x.stream().map(change::applyAsDouble).toList(),
          y.stream().map(change::applyAsDouble).toList(),
          method,
          side,
          change.applyAsDouble(at),
          level);
    }

    Case with(List<Double> newX, List<Double> newY) {
      return new Case(newX, newY, method, side, at, level);
    }

    /** Swaps the groups, or negates the one sample, and asks the mirrored question. */
    Case mirrored() {
      Alternative other =
          switch (side) {
            case TWO_SIDED -> side;
            case LESS -> Alternative.GREATER;
            case GREATER -> Alternative.LESS;
          };
      return y.isEmpty()
          ? new Case(map(value -> -value).x, y, method, other, -at, level)
          : new Case(y, x, method, other, -at, level);
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    Arbitrary<Double> continuous = Arbitraries.randomValue(Random::nextGaussian);
    Arbitrary<Double> tenths = Arbitraries.integers().between(-10, 20).map(i -> i / 10.0);
    Arbitrary<Double> counts = Arbitraries.randomValue(r -> Math.max(0.0, r.nextInt(10) - 6));
    Arbitrary<Double> odd =
        Arbitraries.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -0.0);
    Arbitrary<Double> wild = Arbitraries.oneOf(continuous, continuous, tenths, tenths, odd);
    Arbitrary<Integer> sizes =
        Arbitraries.oneOf(
            Arbitraries.integers().between(2, 12), Arbitraries.integers().between(2, 70));
    return Arbitraries.of(List.of(continuous, tenths, counts, wild))
        .flatMap(
            values -> {
              Arbitrary<List<Double>> group = sizes.flatMap(n -> values.list().ofSize(n));
              return Combinators.combine(
                      group,
                      Arbitraries.oneOf(group, group, Arbitraries.just(List.<Double>of())),
                      Arbitraries.of(Method.BOOTSTRAP, Method.RANK),
                      Arbitraries.of(Alternative.class),
                      Arbitraries.of(0.0, 0.0, 0.2, -0.5, 1.0),
                      Arbitraries.of(0.6, 0.9, 0.95, 0.999))
                  .as(Case::new);
            });
  }

  @Property(seed = "1", tries = 1000)
  void thePValueAndTheIntervalAgree(@ForAll("cases") Case given) {
    Row row = given.test();
    assertEquals(row.status().isTested(), !Double.isNaN(row.pValue()));
    if (row.status().isTested()) {
      assertTrue(row.pValue() > 0 && row.pValue() <= 1, row::toString);
      assertTrue(
          row.confLow() <= row.estimate() && row.estimate() <= row.confHigh(), row::toString);
      // The margin is for 1 - 0.9, which is a hair under 0.1.
      if (row.pValue() <= 1 - given.level() + 1e-15) {
        assertFalse(row.confLow() < given.at() && given.at() < row.confHigh(), row::toString);
      } else {
        assertTrue(row.confLow() <= given.at() && given.at() <= row.confHigh(), row::toString);
      }
    }
  }

  @Property(seed = "2", tries = 500)
  void swappingGroupsNegatesTheShiftAndKeepsThePValue(@ForAll("cases") Case given) {
    Row row = given.test();
    Row swapped = given.mirrored().test();
    assertEquals(row.status(), swapped.status());
    assertEquals(row.pValue(), swapped.pValue(), 1e-9 * pOrZero(row));
    assertEquals(row.statistic(), -swapped.statistic(), 1e-7);
    assertEquals(row.auc(), 1 - swapped.auc(), 1e-15);
    assertScaled(row.estimate(), -1, swapped.estimate());
    assertScaled(row.confLow(), -1, swapped.confHigh());
    assertScaled(row.confHigh(), -1, swapped.confLow());
  }

  @Provide
  Arbitrary<Double> units() {
    return Arbitraries.of(3.0, 0.1, 2.54, 1e-200, 1e200);
  }

  @Property(seed = "3", tries = 500)
  void changingUnitsScalesTheShiftAndKeepsThePValue(
      @ForAll("cases") Case given, @ForAll("units") double unit) {
    Row row = given.test();
    Row scaled = given.map(value -> value * unit).test();
    assertEquals(row.status(), scaled.status());
    assertEquals(row.pValue(), scaled.pValue(), 1e-9 * pOrZero(row));
    assertEquals(row.auc(), scaled.auc());
    assertScaled(row.estimate(), unit, scaled.estimate());
    assertScaled(row.confLow(), unit, scaled.confLow());
    assertScaled(row.confHigh(), unit, scaled.confHigh());
  }

  @Property(seed = "4", tries = 200)
  void sampleOrderAndMissingValuesChangeNothing(@ForAll("cases") Case given, @ForAll long seed) {
    List<Double> x = new ArrayList<>(given.x());
    List<Double> y = new ArrayList<>(given.y());
    x.add(Double.NaN);
    Collections.shuffle(x, new Random(seed));
    Collections.shuffle(y, new Random(seed));
    assertEquals(given.test(), given.with(x, y).test());
  }

  @Property(seed = "5", tries = 300)
  void theBootstrapIsNeverMoreConfidentThanTheRankTest(@ForAll("cases") Case given) {
    Row[] rows =
        List.of(Method.BOOTSTRAP, Method.RANK).stream()
            .map(m -> new Case(given.x(), given.y(), m, given.side(), given.at(), given.level()))
            .map(Case::test)
            .toArray(Row[]::new);
    assertEquals(rows[1].estimate(), rows[0].estimate());
    assertFalse(rows[0].pValue() < rows[1].pValue(), () -> Arrays.toString(rows));
  }

  @Property(seed = "6", tries = 50)
  void theCallersDataIsNeverChanged(
      @ForAll("cases") Case given, @ForAll Method method, @ForAll Transform transform) {
    double[] values =
        array(given.x().stream().map(v -> Double.isInfinite(v) ? 9 : 1 + Math.abs(v)).toList());
    double[] before = values.clone();
    DEFAULTS
        .withMethod(method)
        .withTransform(transform)
        .test(Features.inRows(values), Design.oneSample());
    assertArrayEquals(before, values);
  }

  private static double pOrZero(Row row) {
    return row.status().isTested() ? row.pValue() : 0;
  }

  private static void assertScaled(double value, double factor, double scaled) {
    assertEquals(value, scaled / factor, 1e-12);
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
