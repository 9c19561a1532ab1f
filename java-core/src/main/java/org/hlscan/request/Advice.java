package org.hlscan.request;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hlscan.study.Names;

/** Finds what a user meant by a name that we do not have: a slip, or a habit from another tool. */
public final class Advice {
  /**
   * Names from wilcox.test, SciPy, limma, scanpy and others.
   *
   * @param ours the option that must be on offer for the advice to hold
   * @param advice a sentence, or null to name our option
   * @param names theirs, between spaces
   */
  private record Habit(String ours, String advice, String names) {}

  private static final List<Habit> HABITS =
      List.of(
          new Habit(
              "formula",
              "Name the column as a term of `formula`.",
              "group pair paired covariates batch block"),
          new Habit("formula", null, "design model"),
          new Habit("test", null, "coef term terms"),
          new Habit("contrast", null, "contrasts"),
          new Habit("pair", "Give `pair`: the labels that match samples into pairs.", "paired"),
          new Habit(
              "features_in",
              "Give `features_in=rows` or `features_in=columns`.",
              "axis margin transpose orientation"),
          new Habit(
              "group",
              "Missing values are always dropped, feature by feature: leave it out.",
              "na_rm na_action nan_policy dropna skipna"),
          new Habit(
              "conf_level", "Intervals always come, at the level `conf_level`.", "conf_int ci"),
          new Habit(
              "method",
              "Leave it out: rank p-values are exact or nearly so, and `method=rank` is Wilcoxon's"
                  + " test.",
              "exact correct use_continuity continuity"),
          new Habit("method", "Equal spread is not assumed: leave it out.", "var_equal equal_var"),
          new Habit(
              "covariates",
              "Give the groups as `group`, and what to adjust for as `covariates`. For a formula,"
                  + " use hl_model (or hlscan model).",
              "design formula"),
          new Habit(
              "group",
              "A report shows the test of each feature: make it with \"hlscan test\".",
              "report"),
          new Habit("x", "The data come first, without a name.", "data input file"),
          new Habit("null_value", null, "mu popmean null h0"),
          new Habit("min_shift", null, "lfc lfcthreshold"),
          new Habit(
              "adjust", null, "p_adjust_method adjust_method p_adjust padj correction corr_method"),
          new Habit("alpha", null, "fdr q q_value p_value cutoff threshold"),
          new Habit("conf_level", null, "confidence_level confidence level"),
          new Habit("group", null, "groupby group_by by label labels condition"),
          new Habit("reference", null, "ref control baseline contrast"),
          new Habit("samples", null, "metadata meta coldata col_data sample_sheet"),
          new Habit("covariates", null, "batch adjust_for confounders"),
          new Habit("subject", null, "block donor"),
          new Habit("transform", null, "log log2 normalize normalise"),
          new Habit("draws", null, "b r n_resamples n_boot nboot permutations"),
          new Habit("seed", null, "random_state rng random_seed"),
          new Habit("threads", null, "n_jobs workers cores mc_cores n_threads"),
          new Habit("missing", null, "na na_values na_strings"),
          new Habit("header_line", null, "header skip skiprows skip_rows start_row"),
          new Habit("last_line", null, "nrows n_max skipfooter end_row"),
          new Habit("encoding", null, "charset fileencoding"),
          new Habit("output", null, "out outfile"));

  private Advice() {}

  /** Returns a sentence on which of the options on offer to use in place of an unknown one. */
  public static Optional<String> forOption(String given, Collection<String> offered) {
    String name = given.toLowerCase(Locale.ROOT).replaceFirst("^-+", "").replaceAll("[.-]", "_");
    for (Habit habit : HABITS) {
      if (offered.contains(habit.ours) && List.of(habit.names.split(" ")).contains(name)) {
        return Optional.of(habit.advice != null ? habit.advice : didYouMean(habit.ours));
      }
    }
    if (!offered.contains(name)
        && Verb.TEST.options().stream().anyMatch(o -> o.isInWrappers() && o.key().equals(name))) {
      return Optional.of("`" + name + "` plays no part here: leave it out.");
    }
    return nearest(name, offered).map(Advice::didYouMean);
  }

  /** Returns a name that is a few keystrokes away, or else one that is this cut short or run on. */
  public static Optional<String> nearest(String name, Collection<String> names) {
    Stream<String> overlapping =
        names.stream()
            .filter(other -> Math.min(name.length(), other.length()) >= 3)
            .filter(other -> other.startsWith(name) || name.startsWith(other));
    return Optional.ofNullable(Names.nearest(name, names)).or(overlapping::findFirst);
  }

  private static String didYouMean(String option) {
    return "Did you mean `" + option + "`?";
  }
}
