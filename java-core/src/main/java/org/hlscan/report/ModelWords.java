package org.hlscan.report;

import static org.hlscan.support.Messages.count;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.Alternative;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Counts;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Messages;

/** The sentences that differ when terms of a model were tested, and not groups. */
record ModelWords(Analysis analysis) {
  /** Returns the verb of a finding, as in " have an effect of age (40 samples)". */
  String claim(Counts counts, boolean plural) {
    String have =
        (plural ? " have " : " has ") + (counts.significant() == 0 ? "a significant" : "an");
    String side =
        switch (analysis.options().alternative()) {
          case GREATER -> " above " + analysis.nullText();
          case LESS -> " below " + analysis.nullText();
          case TWO_SIDED -> analysis.nullValue() == 0 ? "" : " other than " + analysis.nullText();
        };
    double margin = analysis.options().minShift();
    return have
        + " effect"
        + side
        + setting(counts)
        + (margin > 0 ? " by more than " + Messages.number(margin) : "");
  }

  /** Returns what was tested in whom, as in " of age (40 samples)". */
  String setting(Counts counts) {
    boolean isContrast = analysis.options().model().contrasts().contains(counts.comparison());
    String prefix = counts.comparison() + "=";
    String baseline =
        analysis.options().model().references().stream()
            .filter(reference -> reference.startsWith(prefix))
            .map(reference -> "; baseline " + reference.substring(prefix.length()))
            .findFirst()
            .orElse("");
    return (isContrast
            ? " in the contrast " + Messages.quote(counts.comparison())
            : " of " + counts.comparison())
        + " ("
        + count(counts.nX(), analysis.unit())
        + baseline
        + ")";
  }

  private String hypothesis() {
    Settings options = analysis.options();
    List<String> parts = new ArrayList<>();
    if (options.alternative() != Alternative.TWO_SIDED) {
      parts.add("one-sided, " + options.alternative());
    }
    if (options.nullValue() != 0) {
      parts.add("against " + analysis.nullText());
    }
    if (options.minShift() > 0) {
      parts.add("p-values for an effect beyond " + Messages.number(options.minShift()));
    }
    return parts.isEmpty() ? "" : " (" + String.join("; ", parts) + ")";
  }

  String formula() {
    return analysis.options().model().formula().strip().replaceFirst("^~?\\s*", "~ ");
  }

  /** Returns the model and how it was tested, for the methods paragraph. */
  String methods(TestResult result) {
    int factors = analysis.roles().hiddenFactors();
    List<String> targets =
        result.counts().stream().map(c -> Messages.quote(c.comparison())).toList();
    List<String> references = analysis.options().model().references();
    String baselines =
        references.isEmpty() ? "" : " (baseline: " + String.join(", ", references) + ")";
    return "Each feature was fitted with the linear model %s%s in %s%s, by %s. We tested %s. P-values and %s confidence intervals%s came from %s."
        .formatted(
            formula(),
            factors == 0
                ? ""
                : " and " + count(factors, "hidden factor") + " estimated from the data,",
            count(result.counts().get(0).nX(), analysis.unit()),
            baselines,
            analysis.hodgesLehmann() ? "robust regression" : "least squares",
            Messages.and(targets),
            analysis.level(),
            hypothesis(),
            RouteWords.source(result, false));
  }
}
