package org.hlscan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What is compared with what. Immutable: each {@code with...} method returns a changed copy.
 *
 * <p>Labels go by the position of the sample in the {@link Features}. A sample whose label is null
 * or empty is left out, with a note.
 *
 * <pre>{@code
 * Design.groups("before", "after", "before", "after", "before", "after")
 *     .withReference("before")
 *     .withPairs(List.of("Ann", "Ann", "Bo", "Bo", "Cy", "Cy"));
 * }</pre>
 */
public final class Design implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A label for each sample.
   *
   * @param name what messages call these labels, such as the heading of their column
   * @param values the labels, with null for a missing one
   */
  public record Labels(String name, List<String> values) implements Serializable {
    /** Copies the labels, and reads an empty one as missing. */
    public Labels {
      Objects.requireNonNull(name, "name");
      List<String> copy = new ArrayList<>(values);
      copy.replaceAll(label -> label == null || label.isEmpty() ? null : label);
      values = Collections.unmodifiableList(copy);
    }
  }

  // These are set only on a fresh copy, before it is returned. Pooling.design copies them too.
  private Labels groups;
  private List<String> levelOrder = List.of();
  private String reference;
  private Labels pairs;
  private Labels subjects;
  private Labels times;
  private Combine combine = Combine.MEDIAN;
  private List<Covariate> covariates = List.of();
  private List<Double> sizeFactors = List.of();
  private int hiddenFactors;
  private boolean autoHiddenFactors;

  private Design() {}

  private Design(Design other) {
    groups = other.groups;
    levelOrder = other.levelOrder;
    reference = other.reference;
    pairs = other.pairs;
    subjects = other.subjects;
    times = other.times;
    combine = other.combine;
    covariates = other.covariates;
    sizeFactors = other.sizeFactors;
    hiddenFactors = other.hiddenFactors;
    autoHiddenFactors = other.autoHiddenFactors;
  }

  /** Returns the design that tests the centre of all samples, in a comparison named "x". */
  public static Design oneSample() {
    return new Design();
  }

  /** Returns {@link #ofVariables(List)} of these variables. */
  public static Design ofVariables(Covariate... variables) {
    return ofVariables(List.of(variables));
  }

  /** Returns the design for a {@link ModelTest}, whose formula names these variables. */
  public static Design ofVariables(List<Covariate> variables) {
    return new Design().withCovariates(variables);
  }

  /** Returns the design "x vs y": the first {@code nX} samples minus the {@code nY} after them. */
  public static Design twoSamples(int nX, int nY) {
    if (nX < 1 || nY < 1) {
      throw new InvalidInputException(
          "x and y each need samples, but x has " + nX + " and y has " + nY + ".");
    }
    List<String> labels = new ArrayList<>(Collections.nCopies(nX, "x"));
    labels.addAll(Collections.nCopies(nY, "y"));
    return groups(labels).withReference("y");
  }

  /** Returns {@link #groups(List)} of these labels. */
  public static Design groups(String... labels) {
    return groups(Arrays.asList(labels));
  }

  /**
   * Returns the design that compares groups. Of two levels, the first is subtracted from the other;
   * of more, each is compared with the rest. {@link #withReference} changes both. Levels that are
   * numbers go by value, and others by code point.
   */
  public static Design groups(List<String> labels) {
    return groups("group", labels);
  }

  /** Returns {@link #groups(List)}, with a name for the labels in messages. */
  public static Design groups(String name, List<String> labels) {
    Design design = new Design();
    design.groups = new Labels(name, labels);
    return design;
  }

  /** Returns a copy that subtracts this level from each of the others. */
  public Design withReference(String level) {
    Design copy = new Design(this);
    copy.reference = Objects.requireNonNull(level, "level");
    return copy;
  }

  /**
   * Returns a copy whose levels have this order, as an R factor's do. Of two levels, the first is
   * then the reference. Levels that no sample has are ignored.
   */
  public Design withLevelOrder(List<String> levels) {
    Design copy = new Design(this);
    copy.levelOrder = List.copyOf(levels);
    return copy;
  }

  /**
   * Returns a copy that matches samples with the same label across groups and tests their
   * differences. Incomplete pairs are left out. More than two groups need a reference.
   */
  public Design withPairs(List<String> labels) {
    return withPairs("pair", labels);
  }

  /** Returns {@link #withPairs(List)}, with a name for the labels in messages. */
  public Design withPairs(String name, List<String> labels) {
    Design copy = new Design(this);
    copy.pairs = new Labels(name, labels);
    return copy;
  }

  /** Returns a copy in which samples with the same label count once in a group. */
  public Design withSubjects(List<String> labels) {
    return withSubjects("subject", labels);
  }

  /** Returns {@link #withSubjects(List)}, with a name for the labels in messages. */
  public Design withSubjects(String name, List<String> labels) {
    Design copy = new Design(this);
    copy.subjects = new Labels(name, labels);
    return copy;
  }

  /** Returns a copy that combines a subject's samples in this way, and not by their median. */
  public Design withCombine(Combine combine) {
    Design copy = new Design(this);
    copy.combine = Objects.requireNonNull(combine, "combine");
    return copy;
  }

  /** Returns {@link #withTime(List)} of these numbers, where NaN is missing. */
  public Design withTime(double... times) {
    return withTime(
        Arrays.stream(times).mapToObj(t -> Double.isNaN(t) ? null : Double.toString(t)).toList());
  }

  /**
   * Returns a copy whose samples are one dependent series, in the order of these times. They are
   * numbers, or dates as people or {@code java.time} write them. No group may have a time twice.
   */
  public Design withTime(List<String> times) {
    return withTime("time", times);
  }

  /** Returns {@link #withTime(List)}, with a name for the times in messages. */
  public Design withTime(String name, List<String> times) {
    Design copy = new Design(this);
    copy.times = new Labels(name, times);
    return copy;
  }

  /** Returns {@link #withCovariates(List)} of these covariates. */
  public Design withCovariates(Covariate... covariates) {
    return withCovariates(List.of(covariates));
  }

  /** Returns a copy that adjusts for these covariates, in place of any given before. */
  public Design withCovariates(List<Covariate> covariates) {
    Design copy = new Design(this);
    copy.covariates = List.copyOf(covariates);
    return copy;
  }

  /**
   * Returns a copy in which {@link Transform#LOG_COUNTS} divides each sample's counts by these
   * numbers, which should lie around 1, rather than by factors that it estimates.
   */
  public Design withSizeFactors(double... factors) {
    Design copy = new Design(this);
    copy.sizeFactors = Arrays.stream(factors).boxed().toList();
    return copy;
  }

  /** Returns a copy that estimates this many hidden factors and adjusts for them; 0 for none. */
  public Design withHiddenFactors(int count) {
    if (count < 0) {
      throw new InvalidInputException(
          "`hidden_factors` must be 0, a positive number or auto, but it is " + count + ".");
    }
    Design copy = new Design(this);
    copy.hiddenFactors = count;
    copy.autoHiddenFactors = false;
    return copy;
  }

  /** Returns a copy that chooses the number of hidden factors from the data. It may choose none. */
  public Design withAutoHiddenFactors() {
    Design copy = new Design(this);
    copy.autoHiddenFactors = true;
    return copy;
  }

  /** Returns the group of each sample, or nothing for one sample. */
  public Optional<Labels> groupLabels() {
    return Optional.ofNullable(groups);
  }

  /** Returns the order given to the levels, or none. */
  public List<String> levelOrder() {
    return levelOrder;
  }

  /** Returns the reference, if one was given. */
  public Optional<String> reference() {
    return Optional.ofNullable(reference);
  }

  /** Returns the pair of each sample, if samples are matched. */
  public Optional<Labels> pairLabels() {
    return Optional.ofNullable(pairs);
  }

  /** Returns the subject of each sample, if there are repeated measures. */
  public Optional<Labels> subjectLabels() {
    return Optional.ofNullable(subjects);
  }

  /** Returns how a subject's samples are combined. */
  public Combine combine() {
    return combine;
  }

  /** Returns the time of each sample, if they are a series. */
  public Optional<Labels> timeLabels() {
    return Optional.ofNullable(times);
  }

  /** Returns the covariates. */
  public List<Covariate> covariates() {
    return covariates;
  }

  /** Returns the size factors that were given, or none. */
  public List<Double> sizeFactors() {
    return sizeFactors;
  }

  /** Returns the number of hidden factors, or nothing if it is to be chosen from the data. */
  public OptionalInt hiddenFactors() {
    return autoHiddenFactors ? OptionalInt.empty() : OptionalInt.of(hiddenFactors);
  }
}
