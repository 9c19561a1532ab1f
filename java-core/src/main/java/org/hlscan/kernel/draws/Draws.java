package org.hlscan.kernel.draws;

/**
 * The bootstrap draws of one comparison, shared by all its features and threads. Immutable.
 *
 * <p>Each sample has one row, its weight in every draw: the rows of x come first, then those of y.
 * Rows belong to samples and not to ranks, which keeps the dependence between features that the
 * global test needs, and gives each feature a Monte Carlo error of its own.
 */
public final class Draws {
  private final int count;
  private final int sizeX;
  private final int sizeY;
  private final WeightRows rows;

  private Draws(int count, int sizeX, int sizeY, WeightRows rows) {
    this.count = count;
    this.sizeX = sizeX;
    this.sizeY = sizeY;
    this.rows = rows;
  }

  /**
   * Takes draws, each given that it keeps at least one pair.
   *
   * @param samplesX a distinct number for each sample of x, on which its weights depend
   * @param samplesY the same for y; empty for one sample
   */
  public static Draws of(WeightLaw law, int count, long seed, int[] samplesX, int[] samplesY) {
    if (law == WeightLaw.GAUSSIAN) {
      throw new IllegalArgumentException("pairs need weights that are not negative");
    }
    int sizeX = samplesX.length;
    int sizeY = samplesY.length;
    long pairs = sizeY == 0 ? sizeX * (sizeX - 1L) / 2 : (long) sizeX * sizeY;
    WeightRows rows =
        law == WeightLaw.BERNOULLI && pairs <= Integer.MAX_VALUE
            ? new WeightRows.Whole(sizeX + sizeY, count)
            : new WeightRows.Real(sizeX + sizeY, count);
    fill(rows, 0, law, count, seed, samplesX, sizeY == 0 ? 2 : 1);
    fill(rows, sizeX, law, count, seed, samplesY, 1);
    return new Draws(count, sizeX, sizeY, rows);
  }

  /** Fills one group's rows. Groups are independent, so each can be drawn again alone. */
  private static void fill(
      WeightRows rows, int first, WeightLaw law, int count, long seed, int[] samples, int needed) {
    int[] kept = new int[count];
    for (int i = 0; i < samples.length; i++) {
      for (int r = 0; r < count; r++) {
        double weight = law.weight(seed, samples[i], r, 0);
        rows.set(first + i, r, weight);
        kept[r] += weight > 0 ? 1 : 0;
      }
    }
    for (int r = 0; r < count; r++) {
      for (int attempt = 1; kept[r] < Math.min(needed, samples.length); attempt++) {
        kept[r] = 0;
        for (int i = 0; i < samples.length; i++) {
          double weight = law.weight(seed, samples[i], r, attempt);
          rows.set(first + i, r, weight);
          kept[r] += weight > 0 ? 1 : 0;
        }
      }
    }
  }

  /** The number of draws. */
  public int count() {
    return count;
  }

  int sizeX() {
    return sizeX;
  }

  int sizeY() {
    return sizeY;
  }

  WeightRows rows() {
    return rows;
  }
}
