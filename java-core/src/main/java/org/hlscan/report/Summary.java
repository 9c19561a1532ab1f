package org.hlscan.report;

import static org.hlscan.support.Messages.count;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.Adjustment;
import org.hlscan.Alternative;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Counts;
import org.hlscan.TestResult.Row;
import org.hlscan.support.Messages;

/**
 * The finding in words. Its numbers come from the result's counts, so they describe the whole run
 * even when the user has since filtered the table.
 */
public final class Summary {
  private final TestResult result;
  private final Analysis analysis;
  private final BoundSentence bounds;
  private final Map<String, Seen> seen = new HashMap<>();

  /** How many rows of a comparison the table holds, and how many of them are significant. */
  private static final class Seen {
    int rows;
    int higher;
    int lower;
  }

  Summary(TestResult result) {
    this.result = result;
    this.analysis = new Analysis(result);
    this.bounds = new BoundSentence(result, analysis);
    result.counts().forEach(counts -> seen.put(counts.comparison(), new Seen()));
    for (Row row : result.rows()) {
      Seen tally = seen.computeIfAbsent(Analysis.family(row), comparison -> new Seen());
      Direction direction = analysis.direction(row);
      tally.rows++;
      tally.higher += direction == Direction.HIGHER ? 1 : 0;
      tally.lower += direction == Direction.LOWER ? 1 : 0;
    }
  }

  /**
   * Returns a sentence for each comparison, one on the routes chosen, and one more if the table is
   * not the whole result.
   */
  public static List<String> sentences(TestResult result) {
    Summary summary = new Summary(result);
    List<String> sentences = new ArrayList<>();
    result.counts().forEach(counts -> sentences.add(summary.sentence(counts)));
    RouteWords.summary(result).ifPresent(sentences::add);
    if (!summary.isWhole()) {
      sentences.add(summary.filteredNotice());
    }
    return sentences;
  }

  /** Returns the finding in one sentence, however many comparisons there are. */
  String headline() {
    List<Counts> all = result.counts();
    if (all.size() == 1) {
      return sentence(all.get(0));
    }
    long significant = all.stream().mapToLong(Counts::significant).sum();
    long tested = all.stream().mapToLong(Counts::tested).sum();
    return "In "
        + count(all.size(), analysis.family())
        + ", "
        + (significant == 0 ? "none" : count(significant))
        + " of "
        + count(tested, "test")
        + (significant <= 1 ? " is" : " are")
        + " significant "
        + analysis.criterion()
        + (analysis.options().adjustment() == Adjustment.NONE
            ? "."
            : analysis.options().adjustment() == Adjustment.HIERARCHICAL
                ? ", allowing for the number of comparisons."
                : " within each " + analysis.family() + ".");
  }

  boolean isWhole() {
    return seen.size() == result.counts().size()
        && result.counts().stream().allMatch(counts -> isWhole(counts.comparison()));
  }

  boolean isWhole(String comparison) {
    return result.counts().stream()
        .anyMatch(
            counts ->
                counts.comparison().equals(comparison)
                    && counts.features() == seen.get(comparison).rows);
  }

  String filteredNotice() {
    return "This table was filtered or changed: it has "
        + count(result.rows().size(), "row")
        + ", and the whole result has "
        + count(result.counts().stream().mapToLong(Counts::features).sum())
        + ".";
  }

  /** Returns how many features of a whole comparison are significant in this direction. */
  int found(String comparison, Direction direction) {
    Seen tally = seen.get(comparison);
    return direction == Direction.HIGHER ? tally.higher : tally.lower;
  }

  /** Returns whether every finding of a comparison is in the table, and has a direction. */
  boolean hasDirections(Counts counts) {
    Seen tally = seen.get(counts.comparison());
    return isWhole(counts.comparison()) && tally.higher + tally.lower == counts.significant();
  }

  /** Returns the finding of one comparison, or "" if the run made none of that name. */
  String sentence(String comparison) {
    return result.counts().stream()
        .filter(counts -> counts.comparison().equals(comparison))
        .findFirst()
        .map(this::sentence)
        .orElse("");
  }

  private String sentence(Counts counts) {
    if (counts.tested() == 0 && analysis.isModel()) {
      return "No feature could be tested for an effect"
          + new ModelWords(analysis).setting(counts)
          + ".";
    }
    if (counts.tested() == 0) {
      return "No feature could be tested" + setting(counts, " between ", " and ") + ".";
    }
    boolean plural = counts.significant() > 1;
    String share =
        (counts.significant() == 0 ? "None" : count(counts.significant()))
            + " of "
            + count(
                counts.tested(),
                counts.tested() < counts.features() ? "tested feature" : "feature");
    String claim =
        analysis.isModel() ? new ModelWords(analysis).claim(counts, plural) : claim(counts, plural);
    return share
        + claim
        + " "
        + analysis.criterion()
        + directions(counts)
        + "."
        + (isWhole(counts.comparison()) ? bounds.of(counts) : "");
  }

  /** Returns the alternative hypothesis as the sentence's verb. */
  private String claim(Counts counts, boolean plural) {
    // Without a discovery the claim is about evidence: it must not read as "nothing differs".
    String significantly = counts.significant() == 0 ? " significantly" : "";
    String differ = (plural ? " differ" : " differs") + significantly;
    String be = (plural ? " are" : " is") + significantly;
    Alternative alternative = analysis.options().alternative();
    boolean twoSided = alternative == Alternative.TWO_SIDED;
    boolean greater = alternative == Alternative.GREATER;
    if (analysis.options().minShift() > 0) {
      return (twoSided ? differ : be + (greater ? " higher" : " lower"))
          + " by more than "
          + Messages.number(analysis.options().minShift())
          + (analysis.againstValue() ? (twoSided ? " from " : " than ") + analysis.nullText() : "")
          + (twoSided || analysis.againstValue()
              ? setting(counts, " between ", " and ")
              : setting(counts, " in ", " than in "));
    }
    if (analysis.againstValue()) {
      String nullValue = analysis.nullText() + setting(counts, " between ", " and ");
      String relation = twoSided ? "other than " : greater ? "above " : "below ";
      if (analysis.oneSample()) {
        return (twoSided ? differ + " from " : be + " " + relation) + nullValue;
      }
      String have = plural ? " have a shift" : " has a shift";
      return have + significantly + " " + relation + nullValue;
    }
    return twoSided
        ? differ + setting(counts, " between ", " and ")
        : be + (greater ? " higher" : " lower") + setting(counts, " in ", " than in ");
  }

  /** Returns who was compared, as in " between A (5 samples) and B (7)". */
  private String setting(Counts counts, String before, String between) {
    String size = count(counts.nX(), analysis.unit());
    if (analysis.oneSample()) {
      return " in " + size;
    }
    boolean paired = analysis.paired();
    Wording wording = new Wording(analysis, counts.comparison());
    if (!wording.namesGroups()) {
      String sizes = paired ? size : size + " against " + count(counts.nY());
      return " in " + counts.comparison() + " (" + sizes + ")";
    }
    String first = before + wording.first();
    String second = between + wording.second();
    return paired
        ? first + second + " (" + size + ")"
        : first + " (" + size + ")" + second + " (" + count(counts.nY()) + ")";
  }

  private String directions(Counts counts) {
    boolean twoSided = analysis.options().alternative() == Alternative.TWO_SIDED;
    if (counts.significant() == 0 || !twoSided || !hasDirections(counts)) {
      return "";
    }
    int higher = found(counts.comparison(), Direction.HIGHER);
    int lower = found(counts.comparison(), Direction.LOWER);
    String first = ": " + count(higher) + (higher == 1 ? " is" : " are");
    if (analysis.againstValue()) {
      String point =
          analysis.isModel() || analysis.options().minShift() > 0 ? analysis.nullText() : "it";
      return first + " above " + point + " and " + count(lower) + " below";
    }
    String where = new Wording(analysis, counts.comparison()).where();
    return first + " higher" + where + " and " + count(lower) + " lower";
  }
}
