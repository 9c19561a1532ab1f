package org.hlscan.report;

import java.util.List;

/** The words for one comparison, in its groups' own names wherever those are known. */
final class Wording {
  private static final String VERSUS = " vs ";

  private final Analysis analysis;

  /** The two groups, or none for one sample and where the names make the split ambiguous. */
  private final List<String> sides;

  Wording(Analysis analysis, String comparison) {
    this.analysis = analysis;
    String reference = analysis.roles().reference();
    String ending = VERSUS + analysis.referenceOr("rest");
    if (analysis.isModel()) {
      sides = List.of();
    } else if (comparison.endsWith(ending)) {
      String first = comparison.substring(0, comparison.length() - ending.length());
      sides = List.of(first, reference == null ? "the rest" : reference);
    } else {
      List<String> parts = List.of(comparison.split(VERSUS, -1));
      sides = parts.size() == 2 ? parts : List.of();
    }
  }

  /** Returns our own words, which are ASCII, as they start a sentence. */
  static String capital(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  boolean namesGroups() {
    return !sides.isEmpty();
  }

  String first() {
    return namesGroups() ? sides.get(0) : "the first group";
  }

  String second() {
    return namesGroups() ? sides.get(1) : "the second group";
  }

  /** Returns " in A", to follow "higher" or "lower". */
  String where() {
    return namesGroups() ? " in " + first() : "";
  }

  /** Returns a finding, as in "higher in A" or "below 0". */
  String finding(Direction direction) {
    boolean againstValue = analysis.againstValue();
    return switch (direction) {
      case HIGHER -> againstValue ? "above " + analysis.nullText() : "higher" + where();
      case LOWER -> againstValue ? "below " + analysis.nullText() : "lower" + where();
      case NEITHER -> "significant";
    };
  }

  /** Returns the title of an axis of estimates. */
  String estimateTitle() {
    String subtraction = namesGroups() ? ", " + first() + " minus " + second() : "";
    return analysis.estimator() + subtraction + analysis.scale();
  }

  /** Returns what the estimate is, for the glossary. */
  String estimateMeaning() {
    String values = analysis.values();
    if (analysis.isModel()) {
      return "the change in the "
          + values
          + " from the baseline, for each unit or step, or by the contrast's weights, with the"
          + " other terms held fixed";
    }
    if (analysis.oneSample()) {
      return (analysis.hodgesLehmann() ? "the Hodges-Lehmann centre of the " : "the mean of the ")
          + values;
    }
    return "how much higher the "
        + values
        + " are in "
        + first()
        + " than in "
        + second()
        + (analysis.hodgesLehmann() ? ", as the Hodges-Lehmann shift" : ", on average")
        + (analysis.logged() ? ". A shift of 1 is a doubling." : "");
  }

  /** Returns the title of an axis of auc. */
  String aucTitle() {
    return "auc, the share of pairs " + finding(Direction.HIGHER);
  }

  /** Returns the title of an axis of log2_fold. */
  String foldTitle() {
    return "log2 of the mean in " + first() + " over that in " + second();
  }

  String aucMeaning() {
    String pairs =
        analysis.oneSample() || analysis.paired()
            ? "the share of the averages of two "
                + (analysis.paired() ? "differences within pairs" : "values")
                + " that lie above "
                + analysis.nullText()
            : "the chance that a value from "
                + first()
                + " exceeds one from "
                + second()
                + (analysis.nullValue() == 0 ? "" : " by more than " + analysis.nullText());
    return pairs + ", with ties counting half. No difference gives 0.5.";
  }
}
