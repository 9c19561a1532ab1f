package org.hlscan.kernel.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.hlscan.kernel.regression.Vectors;

/**
 * Turns residuals into values in which a term has no effect.
 *
 * <p>Flipping them in a {@link Mirror} keeps each sample's own spread, but needs a few dozen
 * samples, none of which the model fits closely. Otherwise the residuals are levelled, shuffled
 * within strata, and spread again.
 */
public final class ResidualDraws {
  /** Strata may hide this share of the term's variation from the shuffles. */
  private static final double MOST_HIDDEN = 0.1;

  private static final double RESTORED = 0.99;
  private static final int MOST_TRIES = 50;

  /** Values in which the term has no effect. */
  public interface Source {
    /** Returns the next, for a feature with these ratios of the {@link TermCells}, or null. */
    double[] next(double[] ratios);
  }

  private final TermSpace term;
  private final Partition strata;
  private final boolean flips;

  /** What turns a residual into noise of the usual spread, with the term fitted and without. */
  private final double[] levelling;

  private final double[] levellingWithout;
  private final double arrangements;

  /** The rows that are alike in the term, such as a group's; null if signs are flipped. */
  private final Partition alike;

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
    flips = mayFlip && term.mayFlip();
    strata = flips ? null : strata(factors);
    levelling = levelling(space.leverages(), space.residualSpreads());
    double[] hat = space.leverages(term.nuisance());
    levellingWithout = levelling(hat, space.residualSpreads(term.nuisance(), hat));
    alike = flips ? null : new Partition(n, this::pattern);
    arrangements = flips ? Math.scalb(1.0, n) : countShuffles();
  }

  /** A shuffle needs nothing back for the means of its strata, which the next fit takes out. */
  private double[] levelling(double[] leverages, double[] spreads) {
    double[] factors = new double[leverages.length];
    for (int i = 0; i < factors.length; i++) {
      double wanted = flips ? 1 : 1 - 1.0 / strata.sizeAt(i);
      double left = Math.max(ModelSpace.LEAST_FREE, 1 - leverages[i]);
      factors[i] = Math.sqrt(Math.max(1, wanted / left)) / spreads[i];
    }
    return factors;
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
      Map<Long, Integer> seen = new HashMap<>();
      for (int k = 0; k < rows.length; k++) {
        count *= (k + 1.0) / seen.merge(pattern(rows[k]), 1, Integer::sum);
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
   * Returns residuals as noise of one spread in all rows.
   *
   * @param withTerm whether the fit that left them had the term
   * @param ratios the feature's own in the {@link TermCells}, or null
   */
  public double[] level(double[] residuals, boolean withTerm, double[] ratios) {
    double[] noise = Vectors.times(residuals, withTerm ? levelling : levellingWithout);
    if (ratios == null) {
      return noise;
    }
    double[] inverse = ratios.clone();
    Vectors.scale(inverse, -1);
    return scale(noise, inverse);
  }

  private double[] scale(double[] values, double[] ratios) {
    return term.cells().scale(values, term.cells().factors(ratios));
  }

  /**
   * Returns the whole model's levelled residuals with an error put back where the term's estimate
   * took one out. Without it, a cell of two would give the shuffles a value and its exact opposite.
   */
  public double[] withError(double[] noise, double spread, SplittableRandom random) {
    double[] errors = new double[noise.length];
    double[] residuals = new double[noise.length];
    for (int i = 0; i < noise.length; i++) {
      errors[i] = spread * term.space().spreads()[i] * random.nextGaussian();
      residuals[i] = noise[i] / levelling[i];
    }
    for (double[] vector : term.tested()) {
      Vectors.addScaled(residuals, Vectors.dot(vector, errors), vector);
    }
    return Vectors.times(residuals, levellingWithout);
  }

  /** Returns a source of flips of such noise, for one thread. Each overwrites the last. */
  public Source flipped(double[] noise, double spread, Mirror mirror, SplittableRandom random) {
    double[] out = new double[noise.length];
    double[] spreads = term.space().spreads();
    double[] centred = noise.clone();
    double[] opposite = mirror.of(noise, spread);
    for (int i = 0; i < out.length; i++) {
      centred[i] = (centred[i] - spread * mirror.median()) * spreads[i];
      opposite[i] = (opposite[i] - spread * mirror.median()) * spreads[i];
    }
    double[][] sides = {centred, opposite};
    return unused -> {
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
  public Source shuffled(
      Supplier<double[]> noises,
      double spread,
      double median,
      boolean mayRestore,
      SplittableRandom random) {
    double[] out = new double[levelling.length];
    int[] order = new int[out.length];
    return ratios -> {
      int tries = 0;
      do {
        shuffle(order, random);
      } while (!mayRestore && (restoresTerm(order) || restoresCell(order)) && ++tries < MOST_TRIES);
      double[] noise = noises.get();
      for (int i = 0; i < out.length; i++) {
        out[i] = noise[order[i]];
      }
      if (ratios != null) {
        spreadAgain(out, scale(term.space().spreads(), ratios), spread, median, random);
      } else if (!term.space().isEven()) {
        spreadAgain(out, term.space().spreads(), spread, median, random);
      }
      return out;
    };
  }

  /**
   * The fit took the mean of each stratum's noise. Among unequal spreads that mean would have moved
   * the estimate, so one is put back. Skewed noise is spread about its median, which ranks follow.
   */
  private void spreadAgain(
      double[] noise, double[] spreads, double spread, double median, SplittableRandom random) {
    for (int[] rows : strata.members()) {
      double centre = spread * (random.nextGaussian() / Math.sqrt(rows.length) - median);
      double usual = 0;
      for (int row : rows) {
        usual += spreads[row] / rows.length;
      }
      for (int row : rows) {
        noise[row] = noise[row] * spreads[row] + centre * (spreads[row] - usual);
      }
    }
  }

  /** Among several groups, one that stays together brings its own effect back. */
  private boolean restoresCell(int[] order) {
    for (int[] rows : term.width() > 1 ? alike.members() : new int[0][]) {
      int together = 1;
      while (together < rows.length && alike.areTogether(order[rows[0]], order[rows[together]])) {
        together++;
      }
      if (together > 1 && together == rows.length && together == alike.sizeAt(order[rows[0]])) {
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
