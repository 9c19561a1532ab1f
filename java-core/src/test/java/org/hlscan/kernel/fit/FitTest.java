package org.hlscan.kernel.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.hlscan.kernel.mean.MeanShift;
import org.hlscan.kernel.regression.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit and its tests, against the textbook's formulas on the whole model matrix. */
class FitTest {
  private static final int N = 30;
  private static final int BLOCKS = 4;

  private final SplittableRandom random = new SplittableRandom(1);

  private double[] numbers(int n, IntToDoubleFunction value) {
    return IntStream.range(0, n).mapToDouble(value).toArray();
  }

  private static Term term(double[][] columns, int width, int[] blocks, int[] cells) {
    int[] rows = IntStream.range(0, cells.length).toArray();
    return Term.of(new Term.Matrix(columns, columns.length - width, width, blocks, cells), rows);
  }

  /** A slope and three levels, in blocks. */
  private Term random(int width) {
    double[][] columns = {
      numbers(N, i -> random.nextGaussian()),
      numbers(N, i -> i % 3 == 1 ? 1 : 0),
      numbers(N, i -> i % 3 == 2 ? 1 : 0)
    };
    return term(
        columns,
        width,
        IntStream.range(0, N).map(i -> i * BLOCKS / N).toArray(),
        IntStream.range(0, N).map(i -> i % 3).toArray());
  }

  private static Term groups(int... sizes) {
    int[] cells =
        IntStream.range(0, sizes.length)
            .flatMap(g -> IntStream.range(0, sizes[g]).map(i -> g))
            .toArray();
    double[][] columns =
        IntStream.range(1, sizes.length)
            .mapToObj(g -> Arrays.stream(cells).mapToDouble(c -> c == g ? 1 : 0).toArray())
            .toArray(double[][]::new);
    return term(columns, columns.length, new int[cells.length], cells);
  }

  /** Returns the matrix with a column for each block, and then the term's. */
  private static RealMatrix whole(Term term) {
    RealMatrix x = MatrixUtils.createRealMatrix(term.size(), BLOCKS + term.columns());
    IntStream.range(0, BLOCKS)
        .forEach(b -> IntStream.of(term.blocks()[b]).forEach(i -> x.setEntry(i, b, 1)));
    IntStream.range(0, term.columns()).forEach(j -> x.setColumn(BLOCKS + j, term.column(j)));
    return x;
  }

  private static RealMatrix inverse(RealMatrix matrix) {
    return new LUDecomposition(matrix).getSolver().getInverse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void weightedLeastSquaresEqualsTheNormalEquations(int width) {
    for (int run = 0; run < 20; run++) {
      Term term = random(width);
      double[] y = numbers(N, i -> random.nextGaussian());
      double[] weights = numbers(N, i -> Math.exp(2 * random.nextGaussian()));
      RealMatrix x = whole(term);
      RealMatrix xw = x.transpose().multiply(MatrixUtils.createRealDiagonalMatrix(weights));
      RealMatrix covariance = inverse(xw.multiply(x));
      double[] expected = covariance.multiply(xw).operate(y);
      RealMatrix hat = x.multiply(covariance).multiply(xw);
      int last = BLOCKS + 2;
      RealVector tested =
          MatrixUtils.createRealVector(expected).getSubVector(last + 1 - width, width);
      RealMatrix precision =
          inverse(covariance.getSubMatrix(last + 1 - width, last, last + 1 - width, last));

      LeastSquares solver = new LeastSquares(term).weigh(weights);
      double[] fitted = new double[N];
      double[] found = solver.solve(Vectors.times(y, weights), 3, fitted);
      assertArrayEquals(Arrays.copyOfRange(expected, BLOCKS, last + 1), found, 1e-9);
      assertArrayEquals(hat.operate(y), fitted, 1e-9);
      assertEquals(
          Math.sqrt(precision.operate(tested).dotProduct(tested)), solver.wald(found), 1e-9);
      assertEquals(Math.sqrt(covariance.getEntry(last, last)), solver.error(), 1e-9);
      assertArrayEquals(numbers(N, i -> hat.getEntry(i, i)), solver.leverages(), 1e-9);
      assertEquals(N - BLOCKS - 3, term.degrees());
    }
  }

  @Test
  void aLevelWithoutValuesCostsOneColumnAndItsBaselineTheContrast() {
    int[] withoutFirst = IntStream.range(0, N).filter(i -> i % 3 > 0).toArray();
    assertEquals(1, random(2).on(withoutFirst).width());
    assertEquals(0, random(1).on(withoutFirst).width());
    assertEquals(1, random(1).on(IntStream.range(0, N).filter(i -> i % 3 != 1).toArray()).width());
  }

  @Test
  void theRobustFitSolvesHubersEquations() {
    for (int run = 0; run < 50; run++) {
      Term term = random(1);
      double[] y = numbers(N, i -> 50 * (i % 3) + random.nextGaussian() / random.nextDouble());
      Fit fit = Fit.robust(Response.of(term, y, 0));
      double limit = 1.345 * (1 + 5.0 / 23) * fit.scale();
      double[] scores =
          Arrays.stream(fit.residuals()).map(r -> Math.max(-limit, Math.min(limit, r))).toArray();
      assertArrayEquals(new double[BLOCKS + 3], whole(term).preMultiply(scores), 1e-4 * limit);
      double[] sizes = Arrays.stream(fit.residuals()).map(Math::abs).sorted().toArray();
      assertEquals(sizes[N - 1 - 23 / 2] / 0.6745, fit.scale(), 1e-4 * limit);
    }
  }

  @Test
  void aQuarterOfEachGroupMayBeAnySizeAtAll() {
    Term term = groups(12, 12);
    double[] clean = numbers(24, i -> random.nextGaussian() + (i < 12 ? 0 : 5));
    List<Double> estimates = new ArrayList<>();
    for (double size : new double[] {1e3, 1e30, 1e300, Double.POSITIVE_INFINITY}) {
      double[] wild = numbers(24, i -> i % 4 > 0 ? clean[i] : i < 12 ? size : -size);
      estimates.add(Fit.robust(Response.of(term, wild, 0)).estimate());
    }
    // They pull the median of the pairs to its 11% point, which is 1.7 too low.
    assertEquals(5 - 1.7, estimates.get(0), 1);
    estimates.forEach(estimate -> assertEquals(estimates.get(0), estimate, 1e-5));
  }

  @Test
  void meansGetTheSandwichOfMacKinnonAndWhite() {
    Term term = random(1);
    double[] y = numbers(N, i -> random.nextGaussian() * (1 + i % 3));
    RealMatrix x = whole(term);
    RealMatrix solver = inverse(x.transpose().multiply(x)).multiply(x.transpose());
    RealMatrix hat = x.multiply(solver);
    double[] fitted = hat.operate(y);
    double[] last = solver.getRow(BLOCKS + 2);
    double variance =
        StatUtils.sum(
            numbers(N, i -> Math.pow(last[i] * (y[i] - fitted[i]), 2) / (1 - hat.getEntry(i, i))));
    MeanShift shift = Studentised.ofMeans(Fit.leastSquares(term, y)).shift(false);
    assertEquals(Vectors.dot(last, y), shift.estimate(), 1e-10);
    assertEquals(Math.sqrt(variance), shift.error(), 1e-10);
  }

  @Test
  void theMeansOfTwoGroupsGetWelchsTest() {
    double[] y = numbers(17, i -> random.nextGaussian() * (i < 5 ? 3 : 1));
    Studentised test = Studentised.ofMeans(Fit.leastSquares(groups(5, 12), y));
    assertEquals(
        new TTest().tTest(Arrays.copyOf(y, 5), Arrays.copyOfRange(y, 5, 17)),
        Math.exp(test.logP(false)),
        1e-10);
    assertEquals(4, test.shift(true).degrees(), 1e-10);
  }

  @Test
  void theRanksOfTwoGroupsGetTheTestOfBrunnerAndMunzel() {
    double[] y = numbers(40, i -> Math.rint(random.nextGaussian() * (i < 10 ? 2 : 0.7)));
    double[] first =
        numbers(10, i -> StatUtils.mean(numbers(30, j -> Math.signum(y[10 + j] - y[i]) / 2)));
    double[] second =
        numbers(30, j -> StatUtils.mean(numbers(10, i -> Math.signum(y[10 + j] - y[i]) / 2)));
    double a = StatUtils.variance(first) / 10;
    double b = StatUtils.variance(second) / 30;
    MeanShift shift = Studentised.ofRanks(groups(10, 30), y).shift(false);
    assertEquals(StatUtils.mean(first), shift.estimate() / 40, 1e-12);
    assertEquals(Math.sqrt(a + b), shift.error() / 40, 1e-12);
    assertEquals((a + b) * (a + b) / (a * a / 9 + b * b / 29), shift.degrees(), 1e-9);
  }

  @Test
  void severalEqualGroupsGetTheStatisticOfAnova() {
    double[] y = numbers(24, i -> random.nextGaussian() + i / 16.0);
    double[] means = numbers(3, g -> StatUtils.mean(y, 8 * g, 8));
    double f =
        8
            * StatUtils.variance(means)
            / StatUtils.mean(numbers(3, g -> StatUtils.variance(y, 8 * g, 8)));
    Studentised test = Studentised.ofMeans(Fit.leastSquares(groups(8, 8, 8), y));
    assertEquals(
        1 - new FDistribution(null, 2, 21).cumulativeProbability(f),
        Math.exp(test.pooledLogP()),
        1e-10);
    assertTrue(test.logP(false) > test.pooledLogP(), "unequal spread can only cost degrees");
  }

  @Test
  void selectionEqualsSorting() {
    for (int run = 0; run < 500; run++) {
      double[] values = numbers(1 + random.nextInt(30), i -> random.nextInt(8));
      int rank = random.nextInt(values.length);
      assertEquals(
          Arrays.stream(values).sorted().toArray()[rank],
          Vectors.smallest(values, values.length, rank));
    }
  }
}
