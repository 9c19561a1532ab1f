package org.hlscan.kernel.shift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.bootstrap.BootstrapTail;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Cut;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.rank.RankTail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the approximations to the accuracy that the manual states, against exact counts. With
 * -Deffort=10 it takes ten times the features and prints the manual's tables.
 */
class TailAccuracyTest {
  private static final int EFFORT = Integer.getInteger("effort", 1);
  private static final int BANDS = 7;

  private final BootstrapTail bootstrap = new BootstrapTail();
  private final Random random = new Random(1);

  /** Normal, t3, three times the spread in x, and lognormal, shifted by up to 12 errors. */
  private Pairs continuous(int n, int m, int feature) {
    double error = Math.sqrt(1.0 / n + (m == 0 ? 0 : 1.0 / m));
    double shift = error * random.nextDouble() * (feature % 8 < 4 ? 6 : 12);
    int kind = feature % 4;
    double[] x = Data.draw(n, () -> (noise(kind) + shift) * (kind == 2 ? 3 : 1));
    return Data.pairs(x, Data.draw(m, () -> noise(kind)));
  }

  private double noise(int kind) {
    return switch (kind) {
      case 1 -> Data.t3(random);
      case 3 -> Math.exp(random.nextGaussian()) - 1.2;
      default -> random.nextGaussian();
    };
  }

  private double ideal(Blocks blocks) {
    double rank = blocks.hasTies() ? RankOracle.logP(blocks) : new RankTail().logP(blocks);
    return Math.max(rank, bootstrap.exact(blocks));
  }

  @ParameterizedTest
  @CsvSource({
    "no ties, 6, 5",
    "no ties, 11, 0",
    "no ties, 13, 13",
    "no ties, 11, 27",
    "no ties, 25, 25",
    "no ties, 4, 80",
    "no ties, 40, 0",
    "Poisson(3), 20, 20",
    "90% zeros, 12, 60",
    "signed 80% zeros, 60, 0",
    "five-point scale, 40, 0"
  })
  void theExactTailsAgreeWithAnIndependentRecursion(String kind, int n, int m) {
    for (double effect : new double[] {0.5, 2, 4}) {
      double[] x = Data.draw(n, () -> tied(kind, effect));
      double[] y = m == 0 ? null : Data.draw(m, () -> tied(kind, 0));
      double expected = BootstrapOracle.logP(x, y);
      if (n + m < 12) {
        assertEquals(Math.log(Enumeration.bootstrapGreater(x, y, 0)), expected, 1e-12);
      }
      Blocks blocks = new Blocks();
      Data.pairs(x, y).arrange(Cut.at(0), blocks);
      assertEquals(expected, bootstrap.exact(blocks), 1e-9, "effect " + effect);
    }
  }

  /**
   * An empty band would meet any bound, so each row lists the bands that it must fill. One sample
   * of 20 has no p-value under 1e-6, and the last row can afford too few features to fill them all.
   */
  @ParameterizedTest
  @CsvSource({
    "20, 0, 100, 012345",
    "40, 0, 200, 0123456",
    "100, 0, 60, 0123456",
    "13, 13, 300, 0123456",
    "11, 27, 200, 0123456",
    "20, 20, 200, 0123456",
    "30, 30, 150, 0123456",
    "50, 50, 50, 0123456",
    "15, 80, 50, 0123456",
    "8, 692, 6, 01236"
  })
  void smallPValuesAreResolved(int n, int m, int features, String filledBands) {
    ShiftTest test = new ShiftTest(Basis.BOOTSTRAP, Side.TWO_SIDED, 0.95);
    DoubleSummaryStatistics[] squares =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(BANDS)
            .toArray(DoubleSummaryStatistics[]::new);
    DoubleSummaryStatistics atEnds = new DoubleSummaryStatistics();
    for (int feature = 0; feature < features * EFFORT; feature++) {
      Pairs pairs = continuous(n, m, feature);
      Inference found = test.test(pairs, 0);
      double logP = Math.min(0, Math.log(2) + ideal(Data.leaningUp(pairs, 0)));
      double decades = -logP / Math.log(10);
      if (decades < 12) {
        squares[Math.min(BANDS - 1, (int) decades)].accept(Math.pow(found.logP() - logP, 2));
      }
      if (feature % 3 == 0) {
        atEnds.accept(missAt(pairs, found.low()));
      }
    }
    StringBuilder row = new StringBuilder(m == 0 ? "| one sample of " + n : "| " + n + " v " + m);
    for (int band = 0; band < BANDS - 1; band++) {
      row.append(cell(Math.sqrt(squares[band].getAverage()), squares[band].getCount()));
    }
    double factor = Math.exp(Math.sqrt(Math.max(0, squares[BANDS - 1].getMax())));
    row.append(cell(factor, squares[BANDS - 1].getCount()));
    print(row + cell(atEnds.getMax(), atEnds.getCount()));
    for (int band = 0; band < BANDS - 1; band++) {
      assertTrue(Math.sqrt(squares[band].getAverage()) <= 0.2, row::toString);
    }
    filledBands
        .chars()
        .forEach(band -> assertTrue(squares[band - '0'].getCount() > 0, row::toString));
    assertTrue(factor <= 3, row::toString);
    assertTrue(atEnds.getMax() <= 0.2, atEnds::toString);
  }

  /** The ideal tail should step over 0.025 at the end. Returns by what share it fails to. */
  private double missAt(Pairs pairs, double end) {
    Blocks blocks = new Blocks();
    pairs.arrange(Cut.beside(end, -1, pairs), blocks);
    double before = Math.exp(ideal(blocks)) / 0.025;
    pairs.arrange(Cut.beside(end, 1, pairs), blocks);
    double after = Math.exp(ideal(blocks)) / 0.025;
    return Math.max(0, Math.max(before - 1, 1 - after));
  }

  @ParameterizedTest
  @CsvSource({"66 1 134 26", "0 2 119 1 144 1 91 1 30 1 16 34", "40 1 60 30"})
  void aFewOutliersOfASmallGroupHoldTheTail(String runsOfYAndX) {
    Blocks blocks = new Blocks();
    String[] runs = runsOfYAndX.split(" ", -1);
    blocks.reset(1000, false);
    for (int run = 0; run < runs.length; run++) {
      for (int i = Integer.parseInt(runs[run]); i > 0; i--) {
        blocks.add(run % 2, 1 - run % 2);
      }
    }
    assertEquals(ideal(blocks), new GuardedTail(Basis.BOOTSTRAP).logP(blocks), 0.1);
  }

  @ParameterizedTest
  @CsvSource({"300, 0", "1000, 0", "2000, 0", "5000, 0", "150, 150", "1000, 1000", "120, 2000"})
  void aClearShiftStaysClearUpToFullSeparation(int n, int m) {
    GuardedTail tail = new GuardedTail(Basis.BOOTSTRAP);
    Pairs pairs = Data.pairs(Data.draw(n, () -> noise(0)), Data.draw(m, () -> noise(0)));
    for (double shift = 1.5; shift < 8; shift += 0.03) {
      double logP = tail.logP(Data.leaningUp(pairs, -shift));
      assertTrue(logP < Math.log(1e-15) && Double.isFinite(logP), shift + ": " + logP);
    }
  }

  @Test
  void twoValuesInALargeSampleGiveATinyTail() {
    double[] x = new double[5000];
    Arrays.setAll(x, i -> i < 100 ? -1 : 2);
    Inference found =
        new ShiftTest(Basis.BOOTSTRAP, Side.TWO_SIDED, 0.95).test(Data.pairs(x, null), 0);
    assertEquals(Double.MIN_NORMAL, found.pValue());
    assertEquals(2, found.low());
  }

  private Pairs tied(String kind, int n, int m) {
    double effect = random.nextInt(3) * random.nextDouble();
    return Data.pairs(Data.draw(n, () -> tied(kind, effect)), Data.draw(m, () -> tied(kind, 0)));
  }

  private double tied(String kind, double effect) {
    return switch (kind) {
      case "Poisson(0.3)" -> Data.poisson(random, 0.3 + effect * 0.6);
      case "Poisson(3)" -> Data.poisson(random, 3 + effect * 1.5);
      case "90% zeros" -> random.nextDouble() < 0.1 + effect / 4 ? random.nextDouble() : 0;
      case "five-point scale" -> Math.min(2, Math.floor(5 * random.nextDouble() + effect) - 2);
      case "signed 80% zeros" -> random.nextInt(5) == 0 ? random.nextGaussian() + effect : 0;
      case "rounded" -> Math.rint(10 * (random.nextGaussian() + effect * 0.7));
      default -> random.nextGaussian() + effect * 0.5;
    };
  }

  @ParameterizedTest
  @CsvSource({
    "Poisson(0.3), 50, 50, 100",
    "Poisson(0.3), 30, 670, 8",
    "90% zeros, 50, 50, 100",
    "90% zeros, 30, 670, 8",
    "90% zeros, 60, 1200, 3",
    "Poisson(3), 21, 21, 100",
    "Poisson(3), 50, 50, 30",
    "Poisson(3), 5, 100, 100",
    "five-point scale, 50, 50, 30",
    "five-point scale, 80, 0, 100",
    "signed 80% zeros, 100, 0, 100",
    "signed 80% zeros, 40, 60, 30",
    "signed 80% zeros, 200, 0, 30",
    "signed 80% zeros, 40, 160, 10",
    "rounded, 48, 48, 30",
    "rounded, 3, 300, 30",
    "rounded, 60, 0, 100",
    "no ties, 110, 110, 2",
    "no ties, 250, 0, 10"
  })
  void rankTailsOfLargeSamplesAreWithinTenPercent(String kind, int n, int m, int features) {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (int feature = 0; feature < features * EFFORT; feature++) {
      Blocks blocks = Data.leaningUp(tied(kind, n, m), 0);
      errors.accept(Math.abs(Math.expm1(new RankTail().logP(blocks) - RankOracle.logP(blocks))));
    }
    print("| " + kind + " | " + n + " | " + m + cell(errors.getMax(), errors.getCount()));
    assertTrue(errors.getMax() <= 0.1, errors::toString);
  }

  /** The zeros part the ranks into clusters, whose cumulants alone would miss by decades. */
  @ParameterizedTest
  @CsvSource({"8, 400, true", "8, 400, false", "14, 150, true", "22, 300, false"})
  void rankTailsOfStrongShiftsAmongZerosAreClose(int n, int m, boolean signed) {
    Random source = new Random(n);
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (int feature = 0; feature < 8 * EFFORT; feature++) {
      double shift = 1 + 3 * source.nextDouble();
      double zeros = 0.3 + 0.55 * source.nextDouble();
      double floor = signed ? 0 : 10;
      double[] x = Data.draw(n, () -> floor + shift + source.nextGaussian());
      double[] y =
          Data.draw(m, () -> source.nextDouble() < zeros ? 0 : floor + source.nextGaussian());
      Blocks blocks = Data.leaningUp(Data.pairs(x, y), 0);
      double exact = RankOracle.logP(blocks);
      double error = Math.abs(new RankTail().logP(blocks) - exact);
      assertTrue(error < Math.log(exact < Math.log(1e-13) ? 10 : 1.15), "log p " + exact);
      errors.accept(exact < Math.log(1e-13) ? 0 : Math.expm1(error));
    }
    print("| strong shifts | " + n + " | " + m + cell(errors.getMax(), errors.getCount()));
  }

  @ParameterizedTest
  @CsvSource({
    "Poisson(0.3), 20, 20", "Poisson(3), 20, 20", "rounded, 20, 17", "90% zeros, 9, 20",
    "rounded, 50, 0", "five-point scale, 30, 0", "no ties, 50, 50", "no ties, 100, 100",
    "no ties, 50, 0"
  })
  void rankTailsOfSmallSamplesAreExact(String kind, int n, int m) {
    for (int feature = 0; feature < 1500 / (n + m) / (m > 50 ? 3 : 1); feature++) {
      Blocks blocks = Data.leaningUp(tied(kind, n, m), 0);
      assertEquals(RankOracle.logP(blocks), new RankTail().logP(blocks), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Poisson(0.3), 30, 30",
    "90% zeros, 30, 30",
    "90% zeros, 12, 60",
    "Poisson(3), 20, 20",
    "rounded, 25, 25",
    "signed 80% zeros, 60, 0",
    "five-point scale, 40, 0"
  })
  void tiedPValuesAreResolved(String kind, int n, int m) {
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int feature = 0; feature < 30 * EFFORT; feature++) {
      Blocks blocks = Data.leaningUp(tied(kind, n, m), 0);
      squares.accept(Math.pow(new GuardedTail(Basis.BOOTSTRAP).logP(blocks) - ideal(blocks), 2));
    }
    double error = Math.sqrt(squares.getAverage());
    print("| " + kind + " | " + n + " | " + m + cell(error, squares.getCount()));
    assertTrue(error <= 0.1 && squares.getMax() <= 1, squares::toString);
  }

  private static String cell(double value, long count) {
    return count == 0 ? " | -" : String.format(Locale.ROOT, " | %.3f (%d)", value, count);
  }

  private static void print(String row) {
    if (EFFORT > 1) {
      System.out.println(row + " |");
    }
  }
}
