package org.hlscan.request;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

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
              "Give the groups as `group`, and what to adjust for as `covariates`.",
              "design formula"),
          new Habit("x", "The data come first, without a name.", "data input file"),
          new Habit("null_value", null, "mu popmean null h0 lfc"),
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

  /** Returns the name that starts with this one or is a few keystrokes away, if there is one. */
  public static Optional<String> nearest(String name, Collection<String> names) {
    return names.stream()
        .filter(
            other ->
                (name.length() >= 3 && other.startsWith(name))
                    || (other.length() >= 4 && name.startsWith(other))
                    || distance(name, other) <= Math.min(3, (other.length() + 1) / 3))
        .min(Comparator.comparingInt(other -> distance(name, other)));
  }

  private static String didYouMean(String option) {
    return "Did you mean `" + option + "`?";
  }

  /** Counts the insertions, deletions, changes and swaps of neighbours that turn a into b. */
  private static int distance(String a, String b) {
    int[][] steps = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          steps[i][j] = i + j;
          continue;
        }
        int change = steps[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        steps[i][j] = Math.min(change, 1 + Math.min(steps[i - 1][j], steps[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          steps[i][j] = Math.min(steps[i][j], steps[i - 2][j - 2] + 1);
        }
      }
    }
    return steps[a.length()][b.length()];
  }
}
