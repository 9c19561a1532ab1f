package org.hlscan.engine.prepare;

import java.util.List;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Units;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.pairs.Ties;

/** One feature's values in one comparison, unit by unit. One thread reuses it for all features. */
public final class Observations {
  private final Comparison comparison;
  private final Units unitsY;
  private final double[] x;
  private final double[] y;
  private final double[] differences;

  public Observations(Comparison comparison) {
    this.comparison = comparison;
    unitsY = comparison.y();
    x = new double[comparison.sizeX()];
    y = new double[comparison.sizeY()];
    differences = new double[comparison.isPaired() ? x.length : 0];
  }

  /** Returns one for each comparison. */
  public static Observations[] of(List<Comparison> comparisons) {
    return comparisons.stream().map(Observations::new).toArray(Observations[]::new);
  }

  /** Takes the next feature, as a value for each sample, and returns this. */
  public Observations read(double[] values) {
    comparison.x().gather(values, x);
    if (unitsY != null) {
      unitsY.gather(values, y);
    }
    for (int pair = 0; pair < differences.length; pair++) {
      differences[pair] = Ties.difference(x[pair], y[pair]);
    }
    return this;
  }

  /** Returns each unit's value or each pair's difference, NaN if missing. Not to be changed. */
  public double[] x() {
    return comparison.isPaired() ? differences : x;
  }

  /** Returns the values subtracted, or null for a one-sample test. Not to be changed. */
  public double[] y() {
    return comparison.isOneSample() ? null : y;
  }

  /** Starts the outcome with the numbers of values, and returns whether they are enough to test. */
  public boolean start(Outcome outcome) {
    return outcome.start(comparison, present(x), present(y), present(differences));
  }

  /** Sorts {@link #x()}. */
  public Sample sampleX() {
    return comparison.isPaired() ? Sample.ofDifferences(x, y, x.length) : Sample.of(x, x.length);
  }

  /** Sorts the values, and returns the pairs whose median is the estimate. */
  public Pairs pairs() {
    return comparison.isOneSample()
        ? Pairs.averages(sampleX())
        : Pairs.differences(sampleX(), Sample.of(y, y.length));
  }

  private static int present(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 0 : 1;
    }
    return count;
  }
}
