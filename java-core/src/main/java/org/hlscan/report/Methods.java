package org.hlscan.report;

import static org.hlscan.support.Messages.count;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hlscan.Combine;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Counts;
import org.hlscan.engine.family.JointDraws;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.support.Messages;

/** A paragraph for the methods section of a paper, true to the settings of one result. */
final class Methods {
  static final String CITATION =
      "Fan, J., Lou, Z. and Yu, M. (2022). Robust high-dimensional tuning free multiple testing."
          + " arXiv:2211.11959.";

  private static final int MOST_GROUPS_NAMED = 12;

  private final TestResult result;
  private final Analysis analysis;

  /** Whether a single column of values is tested: one sample, or the differences within pairs. */
  private final boolean oneColumn;

  private Methods(TestResult result) {
    this.result = result;
    this.analysis = new Analysis(result);
    this.oneColumn = analysis.oneSample() || analysis.paired();
  }

  static String paragraph(TestResult result) {
    Methods methods = new Methods(result);
    if (methods.analysis.isModel()) {
      return join(
          methods.features(),
          methods.transform(),
          methods.design(),
          new ModelWords(methods.analysis).methods(result),
          methods.omissions(),
          methods.adjustment());
    }
    return join(
        methods.features(),
        methods.groups(),
        methods.transform(),
        methods.design(),
        methods.covariates(),
        methods.estimate(),
        methods.test(),
        methods.series(),
        methods.omissions(),
        methods.adjustment(),
        methods.jointDraws());
  }

  private static String join(String... sentences) {
    return Stream.of(sentences)
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String features() {
    int features = result.counts().stream().mapToInt(Counts::features).max().orElse(0);
    return "We analysed " + count(features, "feature") + " with hlscan " + result.version() + ".";
  }

  private String groups() {
    List<Counts> all = result.counts();
    if (all.isEmpty()) {
      return "";
    }
    Counts one = all.get(0);
    if (analysis.oneSample()) {
      return "The data were one group of " + count(one.nX(), analysis.unit()) + ".";
    }
    Wording wording = new Wording(analysis, one.comparison());
    String second = wording.second() + (analysis.paired() ? "" : size(one.nY()));
    if (all.size() == 1) {
      return "We compared "
          + wording.first()
          + (analysis.paired()
              ? " with " + second + size(one.nX())
              : size(one.nX()) + " with " + second)
          + ".";
    }
    String others = analysis.roles().reference() == null ? "all other groups pooled" : second;
    return "We compared each of " + listed(all) + " with " + others + ".";
  }

  private String listed(List<Counts> all) {
    if (all.size() > MOST_GROUPS_NAMED) {
      IntSummaryStatistics sizes = all.stream().mapToInt(Counts::nX).summaryStatistics();
      String from = sizes.getMin() < sizes.getMax() ? count(sizes.getMin()) + " to " : "";
      return count(all.size(), "group") + " of " + from + count(sizes.getMax(), analysis.unit());
    }
    return Messages.and(
        all.stream()
            .map(c -> new Wording(analysis, c.comparison()).first() + size(c.nX()))
            .toList());
  }

  private String size(int units) {
    return " (" + count(units, analysis.unit()) + ")";
  }

  private String transform() {
    return switch (analysis.options().transform()) {
      case LOG2 -> "Values were log2-transformed.";
      case LOG_COUNTS ->
          "Counts were transformed to log2(1 + count / size factor), with one size factor for each"
              + " sample.";
      case NONE -> "";
    };
  }

  private String design() {
    String subjects = analysis.roles().subject() == null ? "" : repeats() + " ";
    String pairs =
        analysis.paired()
            ? "Samples were matched in pairs, and the differences within pairs were analysed. "
            : "";
    return (subjects + pairs).strip();
  }

  private String repeats() {
    return switch (analysis.roles().combine()) {
      case MEDIAN -> "Repeated measures of a subject within a group were replaced by their median.";
      case SUM ->
          "The samples of a subject within a group were summed"
              + (analysis.logged()
                  ? " before the transform, and counted as one."
                  : ", and counted as one.");
      case ALL ->
          "All repeated measures were kept, and each of a subject's k values within a group had a"
              + " weight of 1/k.";
    };
  }

  private boolean keepsRepeats() {
    return analysis.roles().subject() != null && analysis.roles().combine() == Combine.ALL;
  }

  private String covariates() {
    int factors = result.scores().isEmpty() ? 0 : result.scores().get(0).values().size();
    String known = Messages.and(analysis.roles().covariates());
    String hidden =
        factors == 0 ? "" : count(factors, "hidden factor") + " estimated from the data";
    if (known.isEmpty() && hidden.isEmpty()) {
      return "";
    }
    return "Each feature was adjusted for "
        + known
        + (known.isEmpty() || hidden.isEmpty() ? "" : ", and for ")
        + hidden
        + (analysis.hodgesLehmann()
            ? ", by robust regression, allowing for the uncertainty of the slopes."
            : ", by least squares.");
  }

  private String estimate() {
    String quantity = analysis.oneSample() ? "centre" : "shift";
    String estimator;
    if (keepsRepeats()) {
      estimator =
          "the Hodges-Lehmann estimator, as the weighted median of "
              + (analysis.oneSample()
                  ? "the averages of pairs of values from different subjects"
                  : "the pairwise differences between the groups"
                      + (analysis.paired() ? " within each pair" : ""));
    } else if (analysis.hodgesLehmann()) {
      estimator =
          "the Hodges-Lehmann estimator, the median of "
              + (oneColumn
                  ? "the averages of all pairs of distinct observations"
                  : "all pairwise differences between the groups");
    } else {
      estimator = oneColumn ? "the mean" : "the difference of the group means";
    }
    return "The " + quantity + " of each feature was estimated by " + estimator + ".";
  }

  private String test() {
    String source = RouteWords.source(result, oneColumn);
    String nullValue = analysis.nullText();
    double minShift = analysis.options().minShift();
    String margin = minShift > 0 ? "more than " + Messages.number(minShift) + " " : "";
    String sides =
        switch (analysis.options().alternative()) {
          case GREATER -> "One-sided p-values (for a value " + margin + "above " + nullValue + ")";
          case LESS -> "One-sided p-values (for a value " + margin + "below " + nullValue + ")";
          case TWO_SIDED ->
              "Two-sided p-values"
                  + (minShift > 0
                      ? " (for a value " + margin + "from " + nullValue + ")"
                      : analysis.nullValue() == 0
                          ? ""
                          : " (for a null value of " + nullValue + ")");
        };
    String threshold =
        minShift > 0
            ? " The threshold was tested as in McCarthy and Smyth (2009), and the intervals are the"
                + " ordinary ones."
            : "";
    return sides
        + " and "
        + analysis.level()
        + " confidence intervals came from "
        + source
        + "."
        + threshold;
  }

  private String series() {
    return analysis.roles().time() == null
        ? ""
        : "The samples were one series, in the order of "
            + analysis.roles().time()
            + ", so tests and intervals were widened by each feature's long-run variance. It was"
            + " estimated from slow cosine terms, under spectral shapes learnt from all features."
            + " This is an extension by hlscan that rests on simulation.";
  }

  private String jointDraws() {
    List<?> kinds = ResultTable.of(result).resolved().resampling();
    if (kinds.isEmpty()) {
      return "";
    }
    String statistic =
        analysis.hodgesLehmann() ? "a robust, moderated t statistic" : "the t statistic";
    List<String> ways = new ArrayList<>();
    for (JointDraws kind : JointDraws.values()) {
      if (kinds.contains(kind.toString())) {
        ways.add(
            switch (kind) {
              case ROTATIONS ->
                  "random weights on "
                      + (analysis.roles().time() == null ? "the samples" : "blocks of time");
              case FLIPS -> "sign flips of " + statistic;
              case SHUFFLES ->
                  "the more cautious of label shuffles and of sign flips within groups, on "
                      + statistic;
            });
      }
    }
    return (analysis.options().falseBound()
            ? "The number of false discoveries was bounded with "
                + analysis.level()
                + " confidence by calibrated Simes thresholds (Blanchard, Neuvial and Roquain"
                + " 2020). "
            : "")
        + "The features' joint null distribution came from up to "
        + count(analysis.options().draws(), "draw")
        + " that all features shared: "
        + String.join(" or, in smaller groups, ", ways)
        + ".";
  }

  private String omissions() {
    boolean untested = result.counts().stream().anyMatch(c -> c.tested() < c.features());
    return (analysis.options().belowLimit()
            ? "Missing values were taken to lie under the detection limit: they were ranked below"
                + " all others, and set to the feature's lowest observed value for the estimate"
            : "Any missing values were dropped feature by feature")
        + (untested ? ", and features that could not be tested were not counted as tests." : ".");
  }

  private String adjustment() {
    String procedure =
        switch (analysis.options().adjustment()) {
          case BH -> "the Benjamini-Hochberg procedure";
          case HIERARCHICAL ->
              "the Benjamini-Hochberg procedure, and across the comparisons by that of Benjamini and Bogomolov (2014)";
          case BY -> "the Benjamini-Yekutieli procedure";
          case HOLM -> "Holm's procedure";
          case BONFERRONI -> "the Bonferroni correction";
          case STEP_DOWN -> "the step-down procedure of Romano and Wolf";
          case STOREY -> "Storey's procedure (lambda = 0.5)";
          case NONE -> "";
        };
    String within = result.counts().size() > 1 ? " within each " + analysis.family() : "";
    return (procedure.isEmpty()
            ? "P-values were not adjusted for multiple testing"
            : "P-values were adjusted" + within + " by " + procedure)
        + ", and features were called significant "
        + analysis.criterion()
        + ".";
  }
}
