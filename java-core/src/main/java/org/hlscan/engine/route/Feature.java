package org.hlscan.engine.route;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Ranking;
import org.hlscan.kernel.pairs.Sample;

/**
 * The feature at hand, as each route wants it: sorted into pairs, or sample by sample. Each level
 * is sorted once for all its comparisons, and zeros are only counted. One thread reuses it.
 */
final class Feature {
  private final Prepared prepared;
  private final Layout layout;
  private final boolean goesByLevel;
  private final Observations[] observations;
  private final double[][] buffers;
  private final int[] filled;
  private final Sample[] levels;

  /** Null unless each level is set against the rest. */
  private final Ranking ranking;

  private Pairs[] againstRest;

  /** The sample of each value, where all others have 0; or null if each sample has a value. */
  private int[] samples;

  private double[] values;
  private int count;
  private double[] dense;

  Feature(Prepared prepared) {
    this.prepared = prepared;
    layout = prepared.layout();
    goesByLevel = layout.comparesWholeLevels() && prepared.model().questions().isEmpty();
    observations = new Observations[layout.comparisons().size()];
    int[] sizes =
        IntStream.range(0, goesByLevel ? layout.levels().size() : 0)
            .map(level -> layout.units(level).size())
            .toArray();
    buffers = Arrays.stream(sizes).mapToObj(double[]::new).toArray(double[][]::new);
    filled = new int[sizes.length];
    levels = new Sample[sizes.length];
    boolean hasRest = goesByLevel && layout.comparisons().get(0).levelY() == Comparison.REST;
    ranking = hasRest ? new Ranking(sizes) : null;
  }

  /** Takes the first {@code length} values: of the samples {@code at}, or if null of all. */
  void read(int[] at, double[] given, int length) {
    samples = at;
    values = given;
    count = length;
    dense = at == null ? given : null;
    for (int level = 0; level < buffers.length; level++) {
      filled[level] = at == null ? buffers[level].length : 0;
      if (at == null) {
        layout.units(level).gather(given, buffers[level]);
      }
    }
    for (int i = 0; at != null && i < length; i++) {
      int level = layout.levelOf(at[i]);
      if (level >= 0) {
        buffers[level][filled[level]++] = given[i];
      }
    }
    for (int level = 0; level < buffers.length; level++) {
      if (ranking == null) {
        levels[level] =
            Sample.of(buffers[level], filled[level], buffers[level].length - filled[level]);
      }
      for (int unit = 0; ranking != null && unit < filled[level]; unit++) {
        ranking.add(level, buffers[level][unit]);
      }
    }
    againstRest = ranking == null ? null : ranking.againstRest();
  }

  /** Returns the value of each sample. */
  double[] dense() {
    if (dense == null) {
      dense = new double[layout.sampleCount()];
      for (int i = 0; i < count; i++) {
        dense[samples[i]] = values[i];
      }
    }
    return dense;
  }

  /** Returns the same, with NaN for a sample that is left out. */
  double[] used() {
    double[] used = dense().clone();
    Arrays.setAll(used, sample -> layout.levelOf(sample) < 0 ? Double.NaN : used[sample]);
    return used;
  }

  /** Tells whether every value that is used is 0, 1 or missing. */
  boolean isBinary() {
    for (int i = 0; i < count; i++) {
      boolean other = values[i] != 0 && values[i] != 1 && !Double.isNaN(values[i]);
      if (other && layout.levelOf(samples == null ? i : samples[i]) >= 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns these values in the groups of a comparison, valid until it is asked for again. */
  Observations in(int c, double[] bySample) {
    if (observations[c] == null) {
      observations[c] = new Observations(prepared.groups(c));
    }
    return observations[c].read(bySample);
  }

  /** Starts the outcome of a comparison of groups, and returns its pairs. It is called once. */
  Pairs start(int c, Outcome outcome) {
    Comparison groups = prepared.groups(c);
    if (!goesByLevel) {
      in(c, dense()).start(outcome);
      return observations[c].pairs();
    }
    Pairs pairs;
    if (ranking != null) {
      pairs = againstRest[groups.levelX()];
      // Its rest is as large as the pool, and must not be kept for thousands of groups.
      againstRest[groups.levelX()] = null;
    } else {
      Sample x = levels[groups.levelX()];
      pairs =
          groups.isOneSample() ? Pairs.averages(x) : Pairs.differences(x, levels[groups.levelY()]);
    }
    outcome.start(groups, pairs.sizeX(), pairs.sizeY(), 0);
    return pairs;
  }
}
