package org.hlscan.engine.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.hlscan.Design;
import org.hlscan.Note;

/** A design, checked and resolved into comparisons of sample positions. */
public final class Layout implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Grouping grouping;
  private final int[] levelOf;
  private final int usedCount;
  private final List<Comparison> comparisons;
  private final List<Note> notes;
  private final List<Timeline> timelines;

  Layout(Grouping grouping, int[] levelOf, List<Comparison> comparisons, List<Note> notes) {
    this(grouping, levelOf, comparisons, notes, List.of());
  }

  private Layout(
      Grouping grouping,
      int[] levelOf,
      List<Comparison> comparisons,
      List<Note> notes,
      List<Timeline> timelines) {
    this.timelines = timelines;
    this.grouping = grouping;
    this.levelOf = levelOf;
    usedCount = (int) Arrays.stream(levelOf).filter(level -> level >= 0).count();
    this.comparisons = List.copyOf(comparisons);
    this.notes = List.copyOf(notes);
  }

  /**
   * Resolves a design for this many samples. Their names are only for messages, and the hypothesis
   * only tells whether the order of two groups matters.
   */
  public static Layout of(
      Hypothesis hypothesis, Design design, int samples, IntFunction<String> sampleNames) {
    Layout plain = new DesignResolver(hypothesis, design, samples, sampleNames).resolve();
    List<Timeline> timelines =
        design.timeLabels().map(times -> Timeline.of(times, plain, sampleNames)).orElse(List.of());
    return new Layout(plain.grouping, plain.levelOf, plain.comparisons, plain.notes, timelines);
  }

  /** Returns the number of samples in the data, those left out included. */
  public int sampleCount() {
    return levelOf.length;
  }

  /** Returns the levels in order; one sample has the single level "x". */
  public List<String> levels() {
    return grouping.levels();
  }

  /** Returns the position of the sample's level, or -1 if it is in no comparison. */
  public int levelOf(int sample) {
    return levelOf[sample];
  }

  /** Returns whether each sample is in some comparison. */
  public boolean[] used() {
    boolean[] used = new boolean[levelOf.length];
    for (int sample = 0; sample < used.length; sample++) {
      used[sample] = levelOf[sample] >= 0;
    }
    return used;
  }

  /**
   * Returns the mean of a feature in the samples that are used. Rounding errors are carried along
   * (Knuth's two-sum), so that the order of the values does not show.
   *
   * @param at the sample of each value, where all others have 0; or null if each sample has a value
   */
  public double mean(int[] at, double[] values, int count) {
    double sum = 0;
    double lost = 0;
    int present = usedCount;
    for (int i = 0; i < count; i++) {
      if (levelOf[at == null ? i : at[i]] >= 0) {
        double value = Double.isNaN(values[i]) ? 0 : values[i];
        present -= Double.isNaN(values[i]) ? 1 : 0;
        double next = sum + value;
        lost += (sum - (next - (next - sum))) + (value - (next - sum));
        sum = next;
      }
    }
    return (Double.isFinite(sum) ? sum + lost : sum) / present;
  }

  public List<Comparison> comparisons() {
    return comparisons;
  }

  /** Returns whether the samples are a series in time. */
  public boolean isSeries() {
    return !timelines.isEmpty();
  }

  /** Returns the timeline of each comparison, if this {@link #isSeries()}. */
  public List<Timeline> timelines() {
    return timelines;
  }

  /** Returns the level that is subtracted, or null if there is no single one. */
  public String reference() {
    int level = comparisons.get(0).levelY();
    return level < 0 ? null : levels().get(level);
  }

  /** Returns what was left out or assumed. */
  public List<Note> notes() {
    return notes;
  }

  /** Returns this layout of one group with a comparison for each term or contrast of a model. */
  public Layout forTargets(List<String> names) {
    return new Layout(
        grouping, levelOf, names.stream().map(comparisons.get(0)::named).toList(), notes);
  }

  /** Returns this layout with other notes. */
  public Layout withNotes(List<Note> others) {
    return new Layout(grouping, levelOf, comparisons, others, timelines);
  }

  /** Returns whether a subject has several samples on one side of some comparison. */
  public boolean hasRepeats() {
    return grouping.hasSubjects()
        && comparisons.stream()
            .anyMatch(c -> c.x().hasRepeats() || (c.y() != null && c.y().hasRepeats()));
  }

  public Units units(int level) {
    return grouping.units(level);
  }

  /** Returns whether each side of each comparison is just the units of one or more levels. */
  public boolean comparesWholeLevels() {
    Comparison first = comparisons.get(0);
    return !first.isPaired()
        && (first.levelY() != Comparison.REST || grouping.sharedSubjects().isEmpty());
  }
}
