package org.hlscan.kernel.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hlscan.kernel.regression.Vectors;

/**
 * Turns residuals into values in which a term has no effect.
 *
 * <p>Flipping them in a {@link Mirror} keeps each sample's own spread, but needs a few dozen
 * samples, none of which the model fits closely. Otherwise the residuals are shuffled within
 * strata.
 */
public final class ResidualDraws {
  /** On three blocks of two, sign flips had a false discovery rate of 0.10 to 0.22. */
  public static final int FEWEST_TO_FLIP = 24;

  /** A cell of two has a leverage of 1/2, and half of its flips give its shift back. */
  private static final double MOST_LEVERAGE = 0.4;

  /** Strata may hide this share of the term's variation from the shuffles. */
  private static final double MOST_HIDDEN = 0.1;

  private static final double RESTORED = 0.99;
  private static final int MOST_TRIES = 50;

  private final TermSpace term;
  private final Partition strata;
  private final double[] leverages;
  private final boolean flips;
  private final double[] leveragesWithout;
  private final double arrangements;

  /** The rows that are alike in the term, such as a group's; null if signs are flipped. */
  private final Partition cells;

  /**
   * Chooses the way.
   *
   * @param factors each row's level of each categorical variable, over all rows of the model
   * @param mayFlip false for tied values, which a flip would no longer leave tied
   */
  public ResidualDraws(TermSpace term, List<int[]> factors, boolean mayFlip) {
    this.term = term;
    ModelSpace space = term.space();
    int n = space.rows().length;
    leverages = space.leverages(space.basis());
    double[] shares = term.shares();
    flips =
        mayFlip
            && n >= FEWEST_TO_FLIP
            && space.degrees() >= 0.6 * n
            && IntStream.range(0, n)
                    .filter(i -> leverages[i] > MOST_LEVERAGE)
                    .mapToDouble(i -> shares[i])
                    .sum()
                < 0.25;
    strata = flips ? null : strata(factors);
    leveragesWithout = space.leverages(term.nuisance());
    cells = flips ? null : new Partition(n, this::pattern);
    arrangements = flips ? Math.scalb(1.0, n) : countShuffles();
  }

  /** Splits the rows by each factor within whose levels the term still varies. */
  private Partition strata(List<int[]> factors) {
    int[] rows = term.space().rows();
    Partition strata = term.space().blocks();
    for (int[] levels : factors) {
      Partition finer = strata.split(i -> levels[rows[i]]);
      double within = 0;
      for (double[] vector : term.tested()) {
        double[] centred = vector.clone();
        finer.centre(centred);
        within += Vectors.dot(centred, centred) / term.width();
      }
      strata = within >= 1 - MOST_HIDDEN ? finer : strata;
    }
    return strata;
  }

  /** Shuffles among rows that are alike in the term give the same statistic, and count once. */
  private double countShuffles() {
    double count = 1;
    for (int[] rows : strata.members()) {
      Map<Long, Integer> alike = new HashMap<>();
      for (int k = 0; k < rows.length; k++) {
        count *= (k + 1.0) / alike.merge(pattern(rows[k]), 1, Integer::sum);
      }
    }
    return count;
  }

  private long pattern(int row) {
    long pattern = 0;
    for (double[] vector : term.tested()) {
      pattern = 1_000_003 * pattern + Math.round(1e6 * vector[row]);
    }
    return pattern;
  }

  /** Returns how many different draws there are, which may be infinite. */
  public double arrangements() {
    return arrangements;
  }

  /** Tells whether signs are flipped. */
  public boolean flips() {
    return flips;
  }

  /**
   * Widens residuals, in place, to the spread of the noise. A shuffle needs nothing back for the
   * means of its strata, which the next fit takes out again.
   *
   * @param withTerm whether the fit that left them had the term
   */
  public void widen(double[] residuals, boolean withTerm) {
    double[] fitted = withTerm ? leverages : leveragesWithout;
    for (int i = 0; i < residuals.length; i++) {
      double wanted = flips ? 1 : 1 - 1.0 / strata.sizeAt(i);
      residuals[i] *= Math.sqrt(Math.max(1, wanted / Math.max(0.05, 1 - fitted[i])));
    }
  }

  /** Returns a source of flips of these residuals, for one thread. Each overwrites the last. */
  public static Supplier<double[]> flipped(
      double[] residuals, double spread, Mirror mirror, SplittableRandom random) {
    double[] out = new double[residuals.length];
    double[][] sides = {residuals, mirror.of(residuals, spread)};
    return () -> {
      long bits = 0;
      for (int i = 0; i < out.length; i++, bits >>>= 1) {
        bits = i % Long.SIZE == 0 ? random.nextLong() : bits;
        out[i] = sides[(int) (bits & 1)][i];
      }
      return out;
    };
  }

  /**
   * Returns a source of shuffles likewise.
   *
   * @param mayRestore whether a shuffle may give the term back. Among many features that would only
   *     fill the null with their real effects; among few, it is what makes the test exact.
   */
  public Supplier<double[]> shuffled(
      double[] residuals, boolean mayRestore, SplittableRandom random) {
    double[] out = new double[residuals.length];
    int[] order = new int[out.length];
    return () -> {
      int tries = 0;
      do {
        shuffle(order, random);
      } while (!mayRestore && (restoresTerm(order) || restoresCell(order)) && ++tries < MOST_TRIES);
      Arrays.setAll(out, i -> residuals[order[i]]);
      return out;
    };
  }

  /** Among several groups, one that stays together brings its own effect back. */
  private boolean restoresCell(int[] order) {
    for (int[] rows : term.width() > 1 ? cells.members() : new int[0][]) {
      int together = 1;
      while (together < rows.length && cells.areTogether(order[rows[0]], order[rows[together]])) {
        together++;
      }
      if (together > 1 && together == rows.length && together == cells.sizeAt(order[rows[0]])) {
        return true;
      }
    }
    return false;
  }

  private void shuffle(int[] order, SplittableRandom random) {
    for (int[] rows : strata.members()) {
      for (int k = 0; k < rows.length; k++) {
        int other = rows[random.nextInt(k + 1)];
        order[rows[k]] = order[other];
        order[other] = rows[k];
      }
    }
  }

  private boolean restoresTerm(int[] order) {
    double lost = 0;
    for (double[] moved : term.tested()) {
      lost += 1;
      for (double[] vector : term.tested()) {
        double overlap = 0;
        for (int i = 0; i < order.length; i++) {
          overlap += moved[order[i]] * vector[i];
        }
        lost -= overlap * overlap;
      }
      if (lost > (1 - RESTORED) * term.width()) {
        return false;
      }
    }
    return true;
  }
}
