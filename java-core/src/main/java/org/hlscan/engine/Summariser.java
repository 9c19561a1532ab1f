package org.hlscan.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.Units;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Scale;
import org.hlscan.engine.result.GroupSummary;
import org.hlscan.engine.result.Outcome;

/**
 * Describes each side of each comparison, for one thread. It takes the units that the test takes,
 * after size factors but before any log or adjustment.
 */
final class Summariser {
  private final Layout layout;
  private final List<Comparison> comparisons;

  /** Whether every side is the samples of some levels, so that zeros need only be counted. */
  private final boolean goesByLevel;

  private final boolean keepsRepeats;
  private final double[] bySample;
  private final double[] x;
  private final double[] y;
  private final int[] levelStarts;
  private final int[] missing;

  Summariser(Prepared prepared) {
    layout = prepared.layout();
    comparisons =
        IntStream.range(0, layout.comparisons().size()).mapToObj(prepared::groups).toList();
    goesByLevel =
        prepared.model().spec() == null
            && prepared.design().subjectLabels().isEmpty()
            && layout.comparesWholeLevels();
    keepsRepeats = prepared.keepsRepeats();
    bySample = new double[layout.sampleCount()];
    x = new double[bySample.length];
    y = new double[bySample.length];
    levelStarts = new int[layout.levels().size() + 1];
    missing = new int[layout.levels().size()];
  }

  /**
   * Summarises a feature, and leaves its values as they are.
   *
   * @param samples the sample of each value, where all other samples have 0; or null if there is a
   *     value for each sample
   */
  void summarise(Scale scale, int[] samples, double[] values, int count, Outcome[] outcomes) {
    if (goesByLevel) {
      byLevel(scale, samples, values, count, outcomes);
      return;
    }
    Arrays.fill(bySample, 0);
    for (int i = 0; i < count; i++) {
      int sample = samples == null ? i : samples[i];
      bySample[sample] = values[i] / scale.sizeFactor(sample);
    }
    for (int c = 0; c < outcomes.length; c++) {
      if (keepsRepeats) {
        byRepeat(comparisons.get(c), outcomes[c]);
      } else if (comparisons.get(c) != null) {
        byUnit(comparisons.get(c), outcomes[c]);
      }
    }
  }

  private void byRepeat(Comparison comparison, Outcome outcome) {
    double[][] ofX = comparison.x().present(bySample);
    double[][] ofY = comparison.y() == null ? new double[0][] : comparison.y().present(bySample);
    for (int pair = 0; comparison.isPaired() && pair < ofX.length; pair++) {
      if (ofX[pair].length == 0 || ofY[pair].length == 0) {
        ofX[pair] = ofY[pair] = new double[0];
      }
    }
    outcome.summaryX = GroupSummary.ofSubjects(ofX);
    outcome.summaryY = GroupSummary.ofSubjects(ofY);
  }

  private void byUnit(Comparison comparison, Outcome outcome) {
    Units unitsY = comparison.y();
    comparison.x().gather(bySample, x);
    if (unitsY != null) {
      unitsY.gather(bySample, y);
    }
    for (int pair = 0; comparison.isPaired() && pair < comparison.sizeX(); pair++) {
      if (Double.isNaN(x[pair]) || Double.isNaN(y[pair])) {
        x[pair] = y[pair] = Double.NaN;
      }
    }
    outcome.summaryX = ofUnits(x, comparison.sizeX());
    outcome.summaryY = ofUnits(y, comparison.sizeY());
  }

  private static GroupSummary ofUnits(double[] values, int size) {
    int nonZeros = 0;
    int zeros = 0;
    for (int i = 0; i < size; i++) {
      if (values[i] == 0) {
        zeros++;
      } else if (!Double.isNaN(values[i])) {
        values[nonZeros++] = values[i];
      }
    }
    Arrays.sort(values, 0, nonZeros);
    return GroupSummary.of(values, nonZeros, zeros);
  }

  private void byLevel(Scale scale, int[] samples, double[] values, int count, Outcome[] outcomes) {
    int total = sortLevels(scale, samples, values, count);
    if (comparisons.get(0).levelY() == Comparison.REST) {
      System.arraycopy(bySample, 0, y, 0, total);
      Arrays.sort(y, 0, total);
    }
    int allMissing = Arrays.stream(missing).sum();
    for (int c = 0; c < outcomes.length; c++) {
      Comparison comparison = comparisons.get(c);
      int level = comparison.levelX();
      outcomes[c].summaryX = ofLevel(level, comparison.sizeX());
      outcomes[c].summaryY =
          switch (comparison.levelY()) {
            case Comparison.NOTHING -> GroupSummary.NONE;
            case Comparison.REST ->
                ofRest(level, total, comparison.sizeY() - (allMissing - missing[level]));
            default -> ofLevel(comparison.levelY(), comparison.sizeY());
          };
    }
  }

  /** Sorts the non-zeros by level and then by value, and returns how many there are. */
  private int sortLevels(Scale scale, int[] samples, double[] values, int count) {
    Arrays.fill(levelStarts, 0);
    Arrays.fill(missing, 0);
    for (int i = 0; i < count; i++) {
      int level = layout.levelOf(samples == null ? i : samples[i]);
      if (level >= 0 && values[i] != 0) {
        (Double.isNaN(values[i]) ? missing : levelStarts)[level]++;
      }
    }
    // Each level is filled from its end, which leaves its start behind.
    for (int level = 1; level < levelStarts.length; level++) {
      levelStarts[level] += levelStarts[level - 1];
    }
    for (int i = 0; i < count; i++) {
      int sample = samples == null ? i : samples[i];
      int level = layout.levelOf(sample);
      if (level >= 0 && values[i] != 0 && !Double.isNaN(values[i])) {
        bySample[--levelStarts[level]] = values[i] / scale.sizeFactor(sample);
      }
    }
    for (int level = 0; level < missing.length; level++) {
      Arrays.sort(bySample, levelStarts[level], levelStarts[level + 1]);
    }
    return levelStarts[missing.length];
  }

  private GroupSummary ofLevel(int level, int size) {
    int nonZeros = levelStarts[level + 1] - levelStarts[level];
    System.arraycopy(bySample, levelStarts[level], x, 0, nonZeros);
    return GroupSummary.of(x, nonZeros, size - missing[level] - nonZeros);
  }

  /** Strikes one level's values out of all of them, which spares a sort for each comparison. */
  private GroupSummary ofRest(int level, int total, int present) {
    int own = levelStarts[level];
    int nonZeros = 0;
    for (int i = 0; i < total; i++) {
      if (own < levelStarts[level + 1] && y[i] == bySample[own]) {
        own++;
      } else {
        x[nonZeros++] = y[i];
      }
    }
    return GroupSummary.of(x, nonZeros, present - nonZeros);
  }
}
