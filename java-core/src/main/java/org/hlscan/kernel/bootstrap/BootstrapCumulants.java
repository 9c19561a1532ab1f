package org.hlscan.kernel.bootstrap;

import org.hlscan.kernel.Cumulants;
import org.hlscan.kernel.pairs.Blocks;

/**
 * The shape of the bootstrap's S.
 *
 * @param inPlay the number of equally weighty samples that would make S as smooth as it is
 */
record BootstrapCumulants(Cumulants cumulants, double inPlay) {
  /**
   * Returns the cumulants of the bootstrap's S, in one pass.
   *
   * <p>With w = (1 + e) / 2 and random signs e, S = mean + g'e + e'Be / 2, where g = A1 / 4 and B =
   * A / 4. Then the third cumulant is 3g'Bg, and the fourth 12|Bg|^2 - 2 sum(g^4) - 12 sum(g^2
   * diag(B^2)). Terms in B alone are smaller by the sample size, and are left out of those two.
   */
  static BootstrapCumulants of(Blocks blocks) {
    double own = blocks.oneSample ? 1 : 0;
    double n = blocks.totalPlus;
    double m = blocks.totalMinus;
    double zeros = blocks.zeros;
    // The number of samples that a plus and a minus sample pair with.
    double partnersOfPlus = m + own * (n + zeros - 1);
    double partnersOfMinus = n + own * (m + zeros - 1);
    double onPlus = partnersOfPlus - 2 * m;
    double onMinus = 2 * n - partnersOfMinus;
    double onZero = own * (n - m);
    double squaresPlus = 0;
    double squaresMinus = 0;
    double fourths = 0;
    double tied = 0;
    // Ag is a running sum of g, less a constant that is known only at the end; so its sums, and
    // those of its square and of its product with g, are gathered first and shifted afterwards.
    double runPlus = 0;
    double runMinus = 0;
    double firstPlus = 0;
    double firstMinus = 0;
    double second = 0;
    double cross = 0;
    for (int b = 0; b < blocks.length; b++) {
      double plus = blocks.plus[b];
      double minus = blocks.minus[b];
      double gPlus = onPlus + minus;
      double gMinus = onMinus - plus;
      onPlus += 2 * minus;
      onMinus -= 2 * plus;
      double sumPlus = plus * gPlus;
      double sumMinus = minus * gMinus;
      double hPlus = 2 * runMinus + sumMinus - own * gPlus;
      double hMinus = own * gMinus - 2 * runPlus - sumPlus;
      runPlus += sumPlus;
      runMinus += sumMinus;
      double squarePlus = sumPlus * gPlus;
      double squareMinus = sumMinus * gMinus;
      squaresPlus += squarePlus;
      squaresMinus += squareMinus;
      fourths += squarePlus * gPlus * gPlus + squareMinus * gMinus * gMinus;
      firstPlus += plus * hPlus;
      firstMinus += minus * hMinus;
      second += plus * hPlus * hPlus + minus * hMinus * hMinus;
      cross += sumPlus * hPlus + sumMinus * hMinus;
      tied += plus * minus;
    }
    double sumZeros = zeros * onZero;
    double shiftPlus = own * (runPlus + sumZeros) - runMinus;
    double shiftMinus = runPlus - own * (runMinus + sumZeros);
    double hZero = own * (runPlus - runMinus);
    cross += shiftPlus * runPlus + shiftMinus * runMinus + sumZeros * hZero;
    second += shiftPlus * (2 * firstPlus + n * shiftPlus) + zeros * hZero * hZero;
    second += shiftMinus * (2 * firstMinus + m * shiftMinus);
    double squaresZeros = sumZeros * onZero;
    fourths += squaresZeros * onZero * onZero;
    double untied = (n * partnersOfPlus + m * partnersOfMinus + zeros * (n + m)) / 2 - tied;
    double diagonal =
        squaresPlus * partnersOfPlus + squaresMinus * partnersOfMinus + squaresZeros * (n + m);
    double squares = squaresPlus + squaresMinus + squaresZeros;
    Cumulants cumulants =
        new Cumulants(
            (runPlus + runMinus + sumZeros) / 8,
            (squares + untied) / 16,
            3 * cross / 64,
            (12 * second - 2 * fourths - 12 * diagonal * untied / (untied + tied)) / 256);
    return new BootstrapCumulants(cumulants, fourths == 0 ? 0 : squares * squares / fourths);
  }
}
