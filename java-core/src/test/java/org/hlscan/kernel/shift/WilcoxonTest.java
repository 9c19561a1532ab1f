package org.hlscan.kernel.shift;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.hlscan.kernel.Side;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WilcoxonTest {
  // R 4.2.2, with x <- 3 * sin((1:n)^2) + 0.8 and y <- 2 * cos(2 * (1:m)^2), or no y for m = 0:
  // wilcox.test(x, y, alternative, mu = 0.1, exact = TRUE, conf.int = TRUE, conf.level = 0.9)
  @ParameterizedTest
  @CsvSource({
    "7, 9, TWO_SIDED, 0.91818181818, -1.732156671, 1.7887363935",
    "7, 9, GREATER, 0.58146853147, -1.3430428872, Infinity",
    "7, 9, LESS, 0.45909090909, -Infinity, 1.5748665406",
    "20, 20, TWO_SIDED, 0.90420803787, -0.94800978187, 1.1186712429",
    "20, 20, GREATER, 0.55847151108, -0.66675720104, Infinity",
    "20, 20, LESS, 0.45210401894, -Infinity, 0.90086342974",
    "11, 27, TWO_SIDED, 0.77538786184, -0.943980444, 1.6559662334",
    "11, 27, GREATER, 0.38769393092, -0.64446965905, Infinity",
    "11, 27, LESS, 0.62440443802, -Infinity, 1.4483398676",
    "50, 50, TWO_SIDED, 0.52531153921, -0.23724664854, 1.2034549989",
    "50, 50, GREATER, 0.2626557696, -0.14336844367, Infinity",
    "50, 50, LESS, 0.7395811011, -Infinity, 0.99392729523",
    "49, 3, TWO_SIDED, 1, -1.6255815594, 2.4704533362",
    "49, 3, GREATER, 0.5, -1.339454152, Infinity",
    "49, 3, LESS, 0.51470588235, -Infinity, 2.2394446981",
    "10, 0, TWO_SIDED, 1, -1.2800357344, 1.4204905956",
    "10, 0, GREATER, 0.5390625, -1.0624839541, Infinity",
    "10, 0, LESS, 0.5, -Infinity, 1.1173744858",
    "50, 0, TWO_SIDED, 0.39349457563, -0.24499105634, 0.94095775105",
    "50, 0, GREATER, 0.19674728782, -0.080634323298, Infinity",
    "50, 0, LESS, 0.80591123748, -Infinity, 0.86288471027",
  })
  void rankMethodEqualsExactWilcoxTest(int n, int m, Side side, double p, double low, double high) {
    double[] x = IntStream.rangeClosed(1, n).mapToDouble(i -> 3 * Math.sin(i * i) + 0.8).toArray();
    double[] y = IntStream.rangeClosed(1, m).mapToDouble(i -> 2 * Math.cos(2 * i * i)).toArray();
    Inference found = new ShiftTest(Basis.RANK, side, 0.9).test(Data.pairs(x, y), 0.1);
    assertEquals(p, found.pValue(), 1e-10 * p);
    assertEquals(low, found.low(), 1e-9);
    assertEquals(high, found.high(), 1e-9);
  }
}
