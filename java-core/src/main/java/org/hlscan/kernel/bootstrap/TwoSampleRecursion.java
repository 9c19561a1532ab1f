package org.hlscan.kernel.bootstrap;

import java.util.Arrays;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Split;

/**
 * The exact bootstrap tail of two samples, by counting draws along the merged order.
 *
 * <p>The state is (x kept, y kept, T), where T counts the kept pairs that lie below the shift: S =
 * x kept * y kept - 2T. Where pairs tie, T is in halves. States that cannot reach S &lt;= 0 any
 * more are dropped, so the smaller the tail, the less the work.
 */
final class TwoSampleRecursion {
  private double[] ways = new double[0];

  // Each (x kept, y kept) has a stretch of ways, in which only T from first to last is in use.
  private int[] start = new int[0];
  private int[] first = new int[0];
  private int[] last = new int[0];
  private int[] reach = new int[0];

  /** T's units in a pair below the shift, and so in S the weight of a unit is 2 / perPair. */
  private int perPair;

  private int width;

  /** Estimates the work in additions; it also bounds the memory. */
  static double work(Blocks blocks) {
    double work = 0;
    double n = 0;
    double m = 0;
    double below = 0;
    double perPair = 1;
    for (int b = 0; b < blocks.length; b++) {
      double plus = blocks.plus[b];
      double minus = blocks.minus[b];
      perPair = plus * minus > 0 ? 2 : perPair;
      double span = Math.min(below, n * m / 4) * perPair;
      work += (n + 1) * (m + 1) * (plus * minus + plus + minus) * (12 + span / 2);
      below += minus * (n + plus / 2);
      n += plus;
      m += minus;
    }
    double memory = (n + 1) * (m + 1) * (1 + Math.min(below, n * m / 4) * perPair);
    return n + m > 1000 ? Double.POSITIVE_INFINITY : Math.max(work, memory);
  }

  /** Returns log(P(S &lt; 0) + P(S = 0) / 2), given that a pair is kept. */
  double logP(Blocks blocks) {
    Split split = blocks.split();
    int n = blocks.totalPlus;
    int m = blocks.totalMinus;
    perPair = split.tied() > 0 ? 2 : 1;
    prepare(n, m, (int) (split.below() * perPair + split.tied()));
    int seenX = 0;
    int seenY = 0;
    for (int b = 0; b < blocks.length; b++) {
      measureReach(blocks, b + 1, m - seenY - blocks.minus[b], seenY + blocks.minus[b]);
      pass(blocks.plus[b], blocks.minus[b], seenX, seenY, m - seenY - blocks.minus[b]);
      seenX += blocks.plus[b];
      seenY += blocks.minus[b];
    }
    double tail = 0;
    for (int x = 1; x <= n; x++) {
      for (int y = 1; y <= m; y++) {
        int cell = x * width + y;
        for (int t = first[cell]; t <= last[cell]; t++) {
          int s = x * y * perPair - 2 * t;
          tail += ways[start[cell] + t] * (s < 0 ? 1 : s == 0 ? 0.5 : 0);
        }
      }
    }
    return Math.log(tail / (Math.scalb(1.0, n) - 1) / (Math.scalb(1.0, m) - 1));
  }

  private void prepare(int n, int m, int mostT) {
    width = m + 1;
    int cells = (n + 1) * width;
    if (start.length < cells) {
      start = new int[cells];
      first = new int[cells];
      last = new int[cells];
    }
    if (reach.length < width) {
      reach = new int[width];
    }
    int size = 0;
    for (int x = 0; x <= n; x++) {
      for (int y = 0; y <= m; y++) {
        start[x * width + y] = size;
        size += Math.min(x * y * perPair, mostT) + 1;
      }
    }
    if (ways.length < size) {
      ways = new double[size];
    }
    Arrays.fill(first, 0, cells, 0);
    Arrays.fill(last, 0, cells, -1);
    ways[0] = 1;
    last[0] = 0;
  }

  /** Bounds, for each number of y kept so far, how far the x's still to come can lower S. */
  private void measureReach(Blocks blocks, int from, int laterY, int seenY) {
    Arrays.fill(reach, 0, seenY + 1, 0);
    int after = laterY;
    for (int b = from; b < blocks.length; b++) {
      after -= blocks.minus[b];
      for (int y = Math.min(after - 1, seenY); y >= 0; y--) {
        reach[y] += blocks.plus[b] * (after - y);
      }
    }
  }

  /** Passes one block. Going down, each cell reads only cells that are still as they were. */
  private void pass(int plus, int minus, int seenX, int seenY, int laterY) {
    double[] ofPlus = choices(plus);
    double[] ofMinus = choices(minus);
    for (int x = seenX + plus; x >= 0; x--) {
      for (int y = seenY + minus; y >= 0; y--) {
        int cell = x * width + y;
        int least = Math.max(0, ((x * (y - laterY) - reach[y]) * perPair + 1) >> 1);
        first[cell] = Math.max(first[cell], least);
        for (int i = Math.max(0, x - seenX); i <= Math.min(plus, x); i++) {
          for (int j = Math.max(i == 0 ? 1 : 0, y - seenY); j <= Math.min(minus, y); j++) {
            int from = cell - i * width - j;
            int shift = j * (x - i) * perPair + i * j;
            int low = Math.max(first[from] + shift, least);
            if (low <= last[from] + shift) {
              add(cell, low, last[from] + shift, start[from] - shift, ofPlus[i] * ofMinus[j]);
            }
          }
        }
      }
    }
  }

  private static double[] choices(int size) {
    double[] choices = new double[size + 1];
    for (int kept = 0; kept <= size; kept++) {
      choices[kept] = Combinations.choose(size, kept);
    }
    return choices;
  }

  private void add(int cell, int low, int high, int source, double choices) {
    double[] w = ways;
    int target = start[cell];
    if (first[cell] > last[cell]) {
      for (int t = low; t <= high; t++) {
        w[target + t] = choices * w[source + t];
      }
      first[cell] = low;
      last[cell] = high;
      return;
    }
    while (first[cell] > low) {
      w[target + --first[cell]] = 0;
    }
    while (last[cell] < high) {
      w[target + ++last[cell]] = 0;
    }
    for (int t = low; t <= high; t++) {
      w[target + t] += choices * w[source + t];
    }
  }
}
