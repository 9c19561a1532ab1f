package org.hlscan.report;

import static org.hlscan.support.Messages.count;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hlscan.TestResult;

/** A paragraph for the methods section of a paper, true to the settings of one result. */
final class Methods {
  static final String CITATION =
      "Fan, J., Lou, Z. and Yu, M. (2022). Robust high-dimensional tuning free multiple testing."
          + " arXiv:2211.11959.";

  private static final String PAPER = "Fan, Lou and Yu (2022)";

  private final TestResult result;
  private final Analysis analysis;

  /** Whether a single column of values is tested: one sample, or the differences within pairs. */
  private final boolean oneColumn;

  private Methods(TestResult result) {
    this.result = result;
    this.analysis = new Analysis(result);
    this.oneColumn = analysis.oneSample() || analysis.has("pair");
  }

  static String paragraph(TestResult result) {
    Methods methods = new Methods(result);
    return Stream.of(
            "Features were analysed with hlscan " + result.version() + ".",
            methods.transform(),
            methods.design(),
            methods.covariates(),
            methods.estimate(),
            methods.test(),
            methods.omissions(),
            methods.adjustment())
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String transform() {
    return switch (analysis.text("transform")) {
      case "log2" -> "Values were log2-transformed.";
      case "log-counts" ->
          "Counts were transformed to log2(1 + count / size factor), with one size factor for each"
              + " sample.";
      default -> "";
    };
  }

  private String design() {
    String subjects =
        analysis.has("subject")
            ? "Repeated measures of a subject within a group were replaced by their median. "
            : "";
    String pairs =
        analysis.has("pair")
            ? "Samples were matched in pairs, and the differences within pairs were analysed. "
            : "";
    String others =
        analysis.has("reference") ? analysis.text("reference") : "all other groups pooled";
    String groups =
        result.counts().size() > 1 ? "Each group was compared with " + others + "." : "";
    return (subjects + pairs + groups).strip();
  }

  private String covariates() {
    int factors = result.scores().isEmpty() ? 0 : result.scores().get(0).values().size();
    String known = analysis.text("covariates");
    String hidden =
        factors == 0 ? "" : count(factors, "hidden factor") + " estimated from the data";
    if (known.isEmpty() && hidden.isEmpty()) {
      return "";
    }
    return "Each feature was adjusted for "
        + known
        + (known.isEmpty() || hidden.isEmpty() ? "" : ", and for ")
        + hidden
        + (analysis.hodgesLehmann() ? ", by rank regression with Wilcoxon scores" : "")
        + ", and its test and interval were widened for the uncertainty of the slopes.";
  }

  private String estimate() {
    String quantity = analysis.oneSample() ? "centre" : "shift";
    String estimator;
    if (analysis.hodgesLehmann()) {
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
    String wilcoxon = oneColumn ? "Wilcoxon signed-rank" : "Wilcoxon rank-sum";
    String source =
        switch (analysis.text("method")) {
          case "rank" -> "the " + wilcoxon + " distribution, conditional on ties";
          case "mean" -> oneColumn ? "Student's t-test" : "Welch's t-test";
          case "paper" ->
              "the weighted bootstrap of "
                  + PAPER
                  + ", with "
                  + count((long) analysis.number("draws"), "draw")
                  + " of "
                  + (analysis.text("weights").equals("exponential") ? "exponential" : "Bernoulli")
                  + " weights shared by all features";
          default ->
              "the weighted bootstrap of "
                  + PAPER
                  + ", modified to use equal tails, to count ties as half, and to take the tail of"
                  + " the "
                  + wilcoxon
                  + " distribution wherever that is the larger";
        };
    String nullValue = analysis.text("null_value");
    String sides =
        switch (analysis.text("alternative")) {
          case "greater" -> "One-sided p-values (for a value above " + nullValue + ")";
          case "less" -> "One-sided p-values (for a value below " + nullValue + ")";
          default ->
              "Two-sided p-values"
                  + (analysis.nullValue() == 0 ? "" : " (for a null value of " + nullValue + ")");
        };
    String level = analysis.percent("conf_level");
    return sides + " and " + level + " confidence intervals came from " + source + ".";
  }

  private String omissions() {
    boolean untested = result.counts().stream().anyMatch(c -> c.tested() < c.features());
    return "Any missing values were dropped feature by feature"
        + (untested ? ", and features that could not be tested were not counted as tests." : ".");
  }

  private String adjustment() {
    String procedure =
        switch (analysis.text("adjust")) {
          case "bh" -> "the Benjamini-Hochberg procedure";
          case "by" -> "the Benjamini-Yekutieli procedure";
          case "holm" -> "Holm's procedure";
          case "bonferroni" -> "the Bonferroni correction";
          case "storey" -> "Storey's procedure (lambda = 0.5)";
          default -> "";
        };
    String within = result.counts().size() > 1 ? " within each comparison" : "";
    return (procedure.isEmpty()
            ? "P-values were not adjusted for multiple testing"
            : "P-values were adjusted" + within + " by " + procedure)
        + ", and features were called significant "
        + analysis.criterion()
        + ".";
  }
}
