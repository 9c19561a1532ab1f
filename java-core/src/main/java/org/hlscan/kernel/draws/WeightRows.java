package org.hlscan.kernel.draws;

import java.util.Arrays;

/**
 * A row of weights for each sample, across draws, and arithmetic on whole rows.
 *
 * <p>Every loop here is flat and has no branch, so that HotSpot vectorises it. That takes one copy
 * for each primitive type: ints are twice as fast, doubles hold any weight and any count.
 */
interface WeightRows {
  double get(int row, int draw);

  void set(int row, int draw, double weight);

  Sums newSums();

  /** Two running sums for each draw: the weight of some samples, and that of some pairs. */
  interface Sums {
    void clear();

    /** Adds a sample to those passed. */
    void pass(int row);

    /** Adds the pairs of a sample with each sample passed. */
    void pairWithPassed(int row);

    /** Adds the pair of two samples. */
    void addPair(int row, int otherRow);

    /** Takes the pair of two samples away. */
    void removePair(int row, int otherRow);

    /** The weight of the pairs in one draw. */
    double pairs(int draw);
  }

  /** Weights of 0 or 1, where an int can count all pairs. */
  final class Whole implements WeightRows {
    private final int[][] rows;
    private final int draws;

    /** The same weights as bits, by draw: reading one draw down the rows would miss the cache. */
    private final long[][] bits;

    Whole(int samples, int draws) {
      this.rows = new int[samples][draws];
      this.draws = draws;
      this.bits = new long[draws][(samples + 63) / 64];
    }

    @Override
    public double get(int row, int draw) {
      return (int) (bits[draw][row >>> 6] >>> row) & 1;
    }

    @Override
    public void set(int row, int draw, double weight) {
      bits[draw][row >>> 6] ^= (long) (rows[row][draw] ^ (int) weight) << row;
      rows[row][draw] = (int) weight;
    }

    @Override
    public Sums newSums() {
      int[] passed = new int[draws];
      int[] pairs = new int[draws];
      return new Sums() {
        @Override
        public void clear() {
          Arrays.fill(passed, 0);
          Arrays.fill(pairs, 0);
        }

        @Override
        public void pass(int row) {
          add(passed, rows[row]);
        }

        @Override
        public void pairWithPassed(int row) {
          addProduct(pairs, passed, rows[row]);
        }

        @Override
        public void addPair(int row, int otherRow) {
          addProduct(pairs, rows[row], rows[otherRow]);
        }

        @Override
        public void removePair(int row, int otherRow) {
          subtractProduct(pairs, rows[row], rows[otherRow]);
        }

        @Override
        public double pairs(int draw) {
          return pairs[draw];
        }
      };
    }

    private static void add(int[] sum, int[] a) {
      for (int r = 0; r < sum.length; r++) {
        sum[r] += a[r];
      }
    }

    private static void addProduct(int[] sum, int[] a, int[] b) {
      for (int r = 0; r < sum.length; r++) {
        sum[r] += a[r] * b[r];
      }
    }

    private static void subtractProduct(int[] sum, int[] a, int[] b) {
      for (int r = 0; r < sum.length; r++) {
        sum[r] -= a[r] * b[r];
      }
    }
  }

  /** Any weights. */
  final class Real implements WeightRows {
    private final double[][] rows;
    private final int draws;

    Real(int samples, int draws) {
      this.rows = new double[samples][draws];
      this.draws = draws;
    }

    @Override
    public double get(int row, int draw) {
      return rows[row][draw];
    }

    @Override
    public void set(int row, int draw, double weight) {
      rows[row][draw] = weight;
    }

    @Override
    public Sums newSums() {
      double[] passed = new double[draws];
      double[] pairs = new double[draws];
      return new Sums() {
        @Override
        public void clear() {
          Arrays.fill(passed, 0);
          Arrays.fill(pairs, 0);
        }

        @Override
        public void pass(int row) {
          add(passed, rows[row]);
        }

        @Override
        public void pairWithPassed(int row) {
          addProduct(pairs, passed, rows[row], 1);
        }

        @Override
        public void addPair(int row, int otherRow) {
          addProduct(pairs, rows[row], rows[otherRow], 1);
        }

        @Override
        public void removePair(int row, int otherRow) {
          addProduct(pairs, rows[row], rows[otherRow], -1);
        }

        @Override
        public double pairs(int draw) {
          return pairs[draw];
        }
      };
    }

    private static void add(double[] sum, double[] a) {
      for (int r = 0; r < sum.length; r++) {
        sum[r] += a[r];
      }
    }

    private static void addProduct(double[] sum, double[] a, double[] b, double sign) {
      for (int r = 0; r < sum.length; r++) {
        sum[r] += sign * a[r] * b[r];
      }
    }
  }
}
