package org.hlscan.kernel.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;

class RankRegressionTest {
  private final Random random = new Random(1);

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Problem(int[] group, double[][] columns, double[] y) {
    double[] slopes(RankRegression regression) {
      assertTrue(regression.fit(new Regressors(group, 2, columns), y));
      return regression.slopes();
    }

    double[] slopes() {
      return slopes(new RankRegression());
    }

    Problem with(double[] other) {
      return new Problem(group, columns, other);
    }
  }

  private Problem problem(int n, int k, boolean cauchy) {
    int[] group = IntStream.range(0, n).map(i -> i % 2).toArray();
    double[][] columns = new double[k][n];
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      y[i] = group[i] + random.nextGaussian() / (cauchy ? random.nextGaussian() : 1);
      for (int j = 0; j < k; j++) {
        columns[j][i] = random.nextGaussian() + (j == 0 ? group[i] : 0);
        y[i] += (j - 0.7) * columns[j][i];
      }
    }
    return new Problem(group, columns, y);
  }

  /** Least absolute deviations on all pairwise differences, by the simplex method. */
  private static double[] linearProgram(Problem problem) {
    int n = problem.y.length;
    int k = problem.columns.length;
    int first = 2 * (k + 1);
    double[] cost = new double[first + n * (n - 1)];
    Arrays.fill(cost, first, cost.length, 1);
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int i = 0, slack = first; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double[] row = new double[cost.length];
        for (int l = 0; l <= k; l++) {
          row[2 * l] =
              l < k
                  ? problem.columns[l][i] - problem.columns[l][j]
                  : problem.group[i] - problem.group[j];
          row[2 * l + 1] = -row[2 * l];
        }
        row[slack++] = 1;
        row[slack++] = -1;
        constraints.add(new LinearConstraint(row, Relationship.EQ, problem.y[i] - problem.y[j]));
      }
    }
    double[] point =
        new SimplexSolver(1e-9)
            .optimize(
                new MaxIter(100_000),
                new LinearObjectiveFunction(cost, 0),
                new LinearConstraintSet(constraints),
                new NonNegativeConstraint(true))
            .getPoint();
    return IntStream.range(0, k).mapToDouble(l -> point[2 * l] - point[2 * l + 1]).toArray();
  }

  @Test
  void withoutSmoothingItSolvesTheLinearProgram() {
    for (int run = 0; run < 30; run++) {
      // Groups of odd size, so that the group's own coefficient is unique too.
      Problem problem = problem(run % 3 == 0 ? 10 : 14, 1 + run % 3, run % 2 == 0);
      assertArrayEquals(
          linearProgram(problem), problem.slopes(new RankRegression(1e-5, 1e-4)), 1e-3);
    }
  }

  @Test
  void smoothingMovesSlopesByAFewHundredthsOfAStandardError() {
    double squares = 0;
    for (int run = 0; run < 100; run++) {
      Problem problem = problem(100, 3, false);
      double[] exact = problem.slopes(new RankRegression(1e-4, 1e-4));
      Vectors.addScaled(exact, -1, problem.slopes());
      squares += Vectors.dot(exact, exact) / 300;
    }
    double standardError = 0.1;
    assertTrue(Math.sqrt(squares) < 0.05 * standardError, "moved by " + Math.sqrt(squares));
  }

  @Test
  void slopesFollowUnitsAndAddedEffects() {
    for (int run = 0; run < 300; run++) {
      Problem problem = problem(8 + random.nextInt(80), 3, run % 2 == 0);
      double unit = -Math.pow(10, random.nextInt(400) - 200);
      double added = Math.pow(10, random.nextInt(6));
      double[] y = problem.y.clone();
      for (int i = 0; i < y.length; i++) {
        y[i] = unit * (y[i] + 1000 + added * (problem.columns[1][i] + problem.group[i]));
      }
      double[] slopes = problem.with(y).slopes();
      Vectors.scale(slopes, 1 / unit);
      slopes[1] -= added;
      assertArrayEquals(problem.slopes(), slopes, 1e-6, "run " + run);
    }
  }

  @Test
  void howFarAnOutlierLiesDoesNotMatter() {
    Problem problem = problem(40, 2, false);
    problem.y[3] = 1e3;
    double[] expected = problem.slopes();
    for (double outlier : new double[] {1e20, 1e300, Double.POSITIVE_INFINITY}) {
      problem.y[3] = outlier;
      assertArrayEquals(expected, problem.slopes(), 1e-7);
    }
  }

  @Test
  void aFitDoesNotDependOnTheOneBefore() {
    Problem problem = problem(30, 2, true);
    Problem tied = problem.with(Arrays.stream(problem.y).map(Math::rint).toArray());
    RankRegression used = new RankRegression();
    problem.slopes(used);
    assertArrayEquals(tied.slopes(), tied.slopes(used));
  }

  @Test
  void anExactFitIsRefused() {
    Problem problem = problem(30, 2, false);
    double[] y = Arrays.stream(problem.columns[1]).map(x -> 5 + 0.3 * x).toArray();
    assertFalse(new RankRegression().fit(new Regressors(problem.group, 2, problem.columns), y));
  }

  @Test
  void aRedundantCovariateChangesNothing() {
    Problem problem = problem(30, 2, true);
    double[] sum = problem.columns[0].clone();
    Vectors.addScaled(sum, 2, problem.columns[1]);
    double[][] columns = {problem.columns[0], problem.columns[1], sum};
    assertArrayEquals(
        Arrays.copyOf(problem.slopes(), 3),
        new Problem(problem.group, columns, problem.y).slopes());
  }
}
