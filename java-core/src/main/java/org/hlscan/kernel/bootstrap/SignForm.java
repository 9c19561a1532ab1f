package org.hlscan.kernel.bootstrap;

import org.hlscan.kernel.pairs.Blocks;

/**
 * The bootstrap's statistic as a quadratic form in the weights: S = w'Aw / 2, where A holds the
 * signs of the pairs. Samples alike (one sign of one block, or the zeros) are one cell. A product
 * with A is a running sum over the cells.
 */
final class SignForm {
  /** The samples in each cell: 2b is block b's plus side, 2b + 1 its minus side, the last zeros. */
  double[] sizes = new double[0];

  int cells;
  boolean oneSample;

  void load(Blocks blocks) {
    cells = 2 * blocks.length + 1;
    oneSample = blocks.oneSample;
    if (sizes.length < cells) {
      sizes = new double[2 * cells];
    }
    for (int b = 0; b < blocks.length; b++) {
      sizes[2 * b] = blocks.plus[b];
      sizes[2 * b + 1] = blocks.minus[b];
    }
    sizes[cells - 1] = blocks.zeros;
  }

  /** Returns this array if it can hold a value for each cell, or else one that can. */
  double[] fit(double[] perCell) {
    return perCell.length >= cells ? perCell : new double[sizes.length];
  }

  /** Sets out = Av, and returns v'Av. */
  double multiply(double[] v, double[] out) {
    int last = cells - 1;
    double allPlus = 0;
    double allMinus = 0;
    for (int c = 0; c < last; c += 2) {
      allPlus += sizes[c] * v[c];
      allMinus += sizes[c + 1] * v[c + 1];
    }
    // In one sample, values also pair with those of their own sign and with the zeros.
    double own = oneSample ? 1 : 0;
    double zeros = sizes[last] * v[last];
    double onPlus = own * (allPlus + zeros) - allMinus;
    double onMinus = allPlus - own * (allMinus + zeros);
    out[last] = own * (allPlus - allMinus);
    double product = zeros * out[last];
    for (int c = 0; c < last; c += 2) {
      double plus = sizes[c] * v[c];
      double minus = sizes[c + 1] * v[c + 1];
      out[c] = onPlus + minus - own * v[c];
      out[c + 1] = onMinus - plus + own * v[c + 1];
      product += plus * out[c] + minus * out[c + 1];
      onPlus += 2 * minus;
      onMinus -= 2 * plus;
    }
    return product;
  }
}
