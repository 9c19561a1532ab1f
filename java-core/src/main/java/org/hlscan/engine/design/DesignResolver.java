package org.hlscan.engine.design;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hlscan.Combine;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Design.Labels;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.kernel.Side;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

/** Checks a design against the data, and works out its {@link Layout}. Used once. */
final class DesignResolver {
  private final Hypothesis hypothesis;
  private final Design design;
  private final Labels groups;
  private final List<String> subjects;
  private final IntFunction<String> sampleNames;
  private final List<Note> notes = new ArrayList<>();

  /** Each sample's level, or -1 once it is left out. */
  private final int[] levelOf;

  DesignResolver(
      Hypothesis hypothesis, Design design, int samples, IntFunction<String> sampleNames) {
    Limits.checkSize(0, samples);
    this.hypothesis = hypothesis;
    this.design = design;
    this.groups = design.groupLabels().orElse(null);
    this.subjects = design.subjectLabels().map(Labels::values).orElse(null);
    this.sampleNames = sampleNames;
    this.levelOf = new int[samples];
  }

  Layout resolve() {
    if (levelOf.length == 0) {
      throw new InvalidInputException("The data have no samples.");
    }
    if (design.combine() != Combine.MEDIAN && subjects == null) {
      throw new InvalidInputException(
          "`combine=%s` says how a subject's samples count once. Give `subject`, or leave it out."
              .formatted(design.combine()));
    }
    leaveOutIncompleteSamples();
    if (groups == null) {
      refuseWithoutGroups("pair", design.pairLabels().isPresent());
      refuseWithoutGroups("reference", design.reference().isPresent());
      Grouping grouping = new Grouping(List.of("x"), levelOf, subjects);
      return new Layout(grouping, levelOf, List.of(Comparison.oneSample(grouping)), notes);
    }
    Grouping grouping = new Grouping(assignLevels(), levelOf.clone(), subjects);
    List<Comparison> comparisons = comparisons(grouping, reference(grouping.levels()));
    if (design.pairLabels().isPresent()) {
      match(comparisons, grouping);
    } else {
      noteSharedSubjects(grouping.sharedSubjects());
    }
    return new Layout(grouping, levelOf, comparisons, notes);
  }

  private static void refuseWithoutGroups(String option, boolean given) {
    if (given) {
      throw new InvalidInputException(
          "`" + option + "` needs groups to compare. Give `group`, or leave out `" + option + "`.");
    }
  }

  private void leaveOutIncompleteSamples() {
    design.groupLabels().ifPresent(this::leaveOutUnlabelled);
    design.pairLabels().ifPresent(this::leaveOutUnlabelled);
    design.subjectLabels().ifPresent(this::leaveOutUnlabelled);
    design.timeLabels().ifPresent(this::leaveOutUnlabelled);
    for (Covariate covariate : design.covariates()) {
      if (covariate.isNumeric()) {
        double[] values = covariate.values();
        leaveOut(covariate.name(), values.length, sample -> Double.isNaN(values[sample]));
      } else {
        leaveOutUnlabelled(new Labels(covariate.name(), covariate.labels()));
      }
    }
  }

  private void leaveOutUnlabelled(Labels labels) {
    leaveOut(labels.name(), labels.values().size(), sample -> labels.values().get(sample) == null);
  }

  private void leaveOut(String column, int length, IntPredicate isMissing) {
    if (length != levelOf.length) {
      throw new InvalidInputException(
          quote(column)
              + " has "
              + count(length, "value")
              + ", but the data have "
              + count(levelOf.length, "sample")
              + ". Give one for each sample, and check the table's orientation.");
    }
    int[] missing = samplesInUse().filter(isMissing).toArray();
    if (missing.length == 0) {
      return;
    }
    Arrays.stream(missing).forEach(sample -> levelOf[sample] = -1);
    if (samplesInUse().findAny().isEmpty()) {
      throw new InvalidInputException(
          "No sample is left once those without " + quote(column) + " are left out. Fill it in.");
    }
    List<String> names = Arrays.stream(missing).limit(10).mapToObj(sampleNames).toList();
    notes.add(
        Note.warning(
            "Left out "
                + count(missing.length, "sample")
                + " without "
                + quote(column)
                + ": "
                + Messages.few(names, missing.length)
                + "."));
  }

  private IntStream samplesInUse() {
    return IntStream.range(0, levelOf.length).filter(sample -> levelOf[sample] >= 0);
  }

  private List<String> assignLevels() {
    Set<String> present = new HashSet<>();
    samplesInUse().forEach(sample -> present.add(groups.values().get(sample)));
    if (present.size() > 2 && present.size() == samplesInUse().count()) {
      throw new InvalidInputException(
          "Every sample has its own level of "
              + quote(groups.name())
              + ", so there are no groups to compare. Give labels that samples share as `group`."
              + ContinuousGroups.cure(groups.name(), present));
    }
    Limits.check(present.size(), Limits.MAX_GROUPS, "groups", "Check that `group` is right.");
    List<String> levels = LevelOrder.sort(present, design.levelOrder());
    if (levels.size() < 2) {
      throw new InvalidInputException(
          quote(groups.name())
              + " has only the level "
              + quote(levels.get(0))
              + " among the samples in use, and a comparison needs two. To test one sample, leave"
              + " out `group` (on the command line, give --one-sample).");
    }
    if (design.levelOrder().isEmpty()) {
      ContinuousGroups.check(
          groups.name(),
          samplesInUse()
              .boxed()
              .collect(Collectors.groupingBy(groups.values()::get, Collectors.counting())));
    }
    Map<String, Integer> positions = new HashMap<>();
    levels.forEach(level -> positions.put(level, positions.size()));
    samplesInUse().forEach(sample -> levelOf[sample] = positions.get(groups.values().get(sample)));
    return levels;
  }

  private int reference(List<String> levels) {
    String choice =
        "The levels of " + quote(groups.name()) + " are " + Messages.names(levels) + ".";
    if (design.reference().isPresent()) {
      String name = design.reference().get();
      int level = LevelOrder.find(levels, name);
      if (level < 0) {
        throw new InvalidInputException(
            "`reference` "
                + quote(name)
                + " is not a level of "
                + quote(groups.name())
                + ". Its levels are "
                + Messages.names(levels)
                + ".");
      }
      return level;
    }
    if (levels.size() > 2) {
      if (design.pairLabels().isPresent()) {
        throw new InvalidInputException(
            "With more than two groups, `pair` needs a `reference` to match the others with. "
                + choice);
      }
      return Comparison.REST;
    }
    if (hypothesis.side() != Side.TWO_SIDED || hypothesis.nullValue() != 0) {
      throw new InvalidInputException(
          (hypothesis.nullValue() != 0 ? "A `null_value` other than 0" : "A one-sided test")
              + " depends on which group is subtracted. Name that group as `reference`. "
              + choice);
    }
    return 0;
  }

  private static List<Comparison> comparisons(Grouping grouping, int reference) {
    List<Comparison> comparisons = new ArrayList<>();
    for (int level = 0; level < grouping.levels().size(); level++) {
      if (reference == Comparison.REST) {
        comparisons.add(Comparison.againstRest(grouping, level));
      } else if (level != reference) {
        comparisons.add(Comparison.between(grouping, level, reference));
      }
    }
    return comparisons;
  }

  /** Keeps the complete pairs of each comparison, and leaves out samples that are in none. */
  private void match(List<Comparison> comparisons, Grouping grouping) {
    Matching matching = new Matching(design.pairLabels().get(), subjects, grouping.levels());
    comparisons.replaceAll(comparison -> matching.match(comparison, notes));
    Arrays.fill(levelOf, -1);
    for (Comparison comparison : comparisons) {
      Arrays.stream(comparison.x().allSamples()).forEach(s -> levelOf[s] = comparison.levelX());
      Arrays.stream(comparison.y().allSamples()).forEach(s -> levelOf[s] = comparison.levelY());
    }
  }

  private void noteSharedSubjects(Set<String> shared) {
    if (!shared.isEmpty()) {
      notes.add(
          Note.warning(
              "The groups are tested as independent, but they share "
                  + count(shared.size(), "subject")
                  + ": "
                  + Messages.few(shared)
                  + ". To compare within subjects, give the same labels as `pair` too."));
    }
  }
}
