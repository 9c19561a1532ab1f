package org.hlscan.engine.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.kernel.pairs.Ties;

/** The independent units on one side of a comparison: samples, or subjects with several each. */
public final class Units implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] samples;

  /** Where each unit starts in {@code samples}, or null if every unit is one sample. */
  private final int[] starts;

  private Units(int[] samples, int[] starts) {
    this.samples = samples;
    this.starts = starts;
  }

  static Units ofSingles(int[] samples) {
    return new Units(samples, null);
  }

  static Units of(Collection<List<Integer>> units) {
    int[] samples = units.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray();
    if (samples.length == units.size()) {
      return ofSingles(samples);
    }
    int[] starts = new int[units.size() + 1];
    int unit = 0;
    for (List<Integer> members : units) {
      starts[unit + 1] = starts[unit] + members.size();
      unit++;
    }
    return new Units(samples, starts);
  }

  /** Returns the units that have these samples. */
  public static Units ofMembers(List<int[]> members) {
    return of(members.stream().map(unit -> Arrays.stream(unit).boxed().toList()).toList());
  }

  /** Returns the positions of each unit's samples. */
  public int[][] members() {
    return IntStream.range(0, size()).mapToObj(this::samples).toArray(int[][]::new);
  }

  public int size() {
    return starts == null ? samples.length : starts.length - 1;
  }

  /** Returns the positions of one unit's samples. */
  public int[] samples(int unit) {
    return starts == null
        ? new int[] {samples[unit]}
        : Arrays.copyOfRange(samples, starts[unit], starts[unit + 1]);
  }

  /** Returns the position of each unit's first sample. */
  public int[] firstSamples() {
    int[] first = new int[size()];
    Arrays.setAll(first, unit -> samples[starts == null ? unit : starts[unit]]);
    return first;
  }

  /** Returns the positions of all samples, unit by unit. */
  public int[] allSamples() {
    return samples.clone();
  }

  boolean hasRepeats() {
    return starts != null;
  }

  /** Returns how many samples each unit has. */
  public int[] sizes() {
    int[] sizes = new int[size()];
    Arrays.setAll(sizes, unit -> starts == null ? 1 : starts[unit + 1] - starts[unit]);
    return sizes;
  }

  /** Returns each unit's values that are not missing. */
  public double[][] present(double[] bySample) {
    double[][] present = new double[size()][];
    Arrays.setAll(
        present,
        unit ->
            Arrays.stream(samples(unit))
                .mapToDouble(sample -> bySample[sample])
                .filter(value -> !Double.isNaN(value))
                .toArray());
    return present;
  }

  /** Writes each unit's value: the median of its samples that are present, or else NaN. */
  public void gather(double[] bySample, double[] byUnit) {
    if (starts == null) {
      for (int unit = 0; unit < samples.length; unit++) {
        byUnit[unit] = bySample[samples[unit]];
      }
      return;
    }
    double[] present = new double[samples.length - size() + 1];
    for (int unit = 0; unit < size(); unit++) {
      int count = 0;
      for (int i = starts[unit]; i < starts[unit + 1]; i++) {
        present[count] = bySample[samples[i]];
        count += Double.isNaN(present[count]) ? 0 : 1;
      }
      Arrays.sort(present, 0, count);
      byUnit[unit] =
          count == 0 ? Double.NaN : Ties.average(present[(count - 1) / 2], present[count / 2]);
    }
  }
}
