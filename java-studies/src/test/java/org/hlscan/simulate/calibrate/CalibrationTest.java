package org.hlscan.simulate.calibrate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hlscan.Method;
import org.hlscan.Monitor;
import org.hlscan.support.Workers;
import org.junit.jupiter.api.Test;

/** The studies' own machinery: a wrong generator or weight would make every table wrong. */
class CalibrationTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void noiseHasItsDistribution() {
    // R 4.2: pt(2, 3), pcauchy(2), plnorm(2), ppois(0, 0.3), ppois(3, 5)
    assertShareAtMost(0.93034, 2, () -> Noise.T3.draw(random));
    assertShareAtMost(0.85242, 2, () -> Noise.CAUCHY.draw(random));
    assertShareAtMost(0.75589, 2, () -> Noise.LOGNORMAL.draw(random));
    Noise rare = Noise.poisson(0.3);
    assertShareAtMost(0.74082, 0, () -> rare.draw(random));
    Noise common = Noise.poisson(5);
    assertShareAtMost(0.26503, 3, () -> common.draw(random));
    Noise zeros = Noise.zeroInflated(90);
    assertShareAtMost(0.9, 0, () -> zeros.draw(random));
  }

  @Test
  void skewedNullsAreCentred() {
    DoubleSupplier draw = () -> Noise.LOGNORMAL.draw(random);
    assertShareAtMost(
        0.5, SpreadStudy.lognormalDifference(), () -> 3 * draw.getAsDouble() - draw.getAsDouble());
    assertShareAtMost(
        0.5,
        SpreadStudy.lognormalPseudoMedian(),
        () -> (draw.getAsDouble() + draw.getAsDouble()) / 2);
  }

  @Test
  void theScreenHasTheTextbookStatistics() {
    // Ranks 2 4.5 6 7 against 2 2 4.5: the sum is 3.5 above its mean of 16, with variance 51/7.
    double[] values = {0, 1, 2, 5, 0, 0, 1};
    assertEquals(3.5 / Math.sqrt(51.0 / 7), Screen.rankZ(values, 4), 1e-12);
    // Means 2 and 1/3, with squared errors 7/6 and 1/9.
    assertEquals(5.0 / 3 / Math.sqrt(7.0 / 6 + 1.0 / 9), Screen.meanT(values, 4), 1e-12);
    // Signed ranks 0, -2, 3 and 4.
    assertEquals(5 / Math.sqrt(29), Screen.rankZ(new double[] {0, -1, 2, 3}, 4), 1e-12);
  }

  @Test
  void weightedRatesRecoverAKnownRate() {
    // At 10 against 10 most rejections at 0.05 pass the screen unseen, so the weights count.
    // R 4.2: 2 * pwilcox(23, 10, 10) = 0.043257
    List<Measure> ratios =
        Stream.iterate(1L, seed -> seed + 1)
            .limit(20)
            .map(seed -> NullRates.measure(Setting.of(Noise.NORMAL, 10, 10), trials(seed, 1)))
            .map(run -> run.ratio(Method.RANK, 0))
            .toList();
    Measure ratio = Measure.mean(ratios, Measure::value);
    assertEquals(0.043257 / 0.05, ratio.value(), 3 * ratio.error());
    double claimed = Measure.mean(ratios, Measure::error).value();
    assertEquals(1, ratio.error() * Math.sqrt(20) / claimed, 0.5);
  }

  @Test
  void theGridFindsTheShiftAtWhichHalfAreFound() {
    // R 4.2: power.t.test(n = 50, power = 0.5)$delta = 0.396
    GridCell cell = GridCell.of(Noise.NORMAL, 50, 50, 1, 1);
    Trials full = new Trials(false, 1, new Workers(1, Monitor.NONE));
    assertEquals(0.396, cell.halfShift(Method.MEAN, full), 0.1);
  }

  @Test
  void aRatioOfMeansHasTheErrorOfItsGaps() {
    // The ratio is 2, so the gaps are -1 and 1, whose mean has an error of 1.
    List<double[]> runs = List.of(new double[] {1, 1}, new double[] {7, 3});
    assertEquals(new Measure(2, 0.5), Measure.ratio(runs, run -> run[0], run -> run[1]));
  }

  @Test
  void runsDependOnTheSeedAndNotOnThreads() {
    List<Long> draws = trials(1, 1).repeat("a", 9, SplittableRandom::nextLong);
    assertEquals(draws, trials(1, 3).repeat("a", 9, SplittableRandom::nextLong));
    assertFalse(trials(2, 1).repeat("a", 9, SplittableRandom::nextLong).contains(draws.get(0)));
  }

  @Test
  void aTableTellsAMissFromChance() {
    MeasureTable table = new MeasureTable("Sizes.", "Size");
    for (double size : new double[] {0.04, 0.07, 0.09, Double.NaN}) {
      Measure measure = new Measure(size, 0.01);
      table.add(List.of(measure.format(2)), measure.atMost(0.05, "size"));
    }
    assertEquals(
        """
        Sizes.

        | Size        | Bounds           |
        | ----------- | ---------------- |
        | 0.04 (0.01) | met              |
        | 0.07 (0.01) | met within error |
        | 0.09 (0.01) | MISSED: size     |
        | NaN (0.01)  | MISSED: size     |
        """,
        table.toString());
  }

  private static Trials trials(long seed, int threads) {
    return new Trials(true, seed, new Workers(threads, Monitor.NONE));
  }

  private static void assertShareAtMost(double expected, double limit, DoubleSupplier draw) {
    int draws = 200_000;
    long under = DoubleStream.generate(draw).limit(draws).filter(value -> value <= limit).count();
    Measure share = Measure.share(under, draws);
    assertEquals(expected, share.value(), 4 * share.error());
  }
}
