package org.hlscan.engine.method;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hlscan.Combine;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.InvalidInputException;
import org.hlscan.Method;
import org.hlscan.Weights;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Messages;

/** Something that only some methods can do. */
public enum Ability {
  /** Adjusting for covariates and hidden factors. */
  ADJUSTS,

  /** Allowing for dependence over time. */
  FOLLOWS_TIME,

  /** Giving p-values that hold far enough into the tail to be judged together. */
  JOINS,

  /** Taking other bootstrap weights than the default. */
  WEIGHS,

  /** Keeping all of a subject's values. */
  KEEPS_REPEATS,

  /** Taking values of which only the rank is known. */
  CENSORS;

  /** Refuses what the method cannot do, before any time goes into the data. */
  public static void check(Settings settings, Design design) {
    if (settings.isModel()) {
      checkModel(settings, design);
      return;
    }
    Set<Ability> abilities = TestMethod.of(settings.method()).abilities();
    if (settings.weights() != Weights.BERNOULLI && !abilities.contains(WEIGHS)) {
      throw new InvalidInputException(
          "`weights=%s` works only with %s. Choose that method, or leave out `weights`."
              .formatted(settings.weights(), WEIGHS.methods()));
    }
    if (design.combine() == Combine.ALL && !abilities.contains(KEEPS_REPEATS)) {
      throw new InvalidInputException(
          "`method=%s` needs one value for each subject, so it cannot take `combine=all`. Use %s."
              .formatted(settings.method(), KEEPS_REPEATS.methods()));
    }
    if (design.timeLabels().isPresent()) {
      checkSeries(settings, design, abilities);
    }
    if (settings.drawsJointly()) {
      checkJoint(settings, design, abilities);
    }
    if (settings.belowLimit() && !abilities.contains(CENSORS)) {
      throw new InvalidInputException(
          "`method=%s` needs the size of every value, so it cannot take `below_limit`. Use %s."
              .formatted(settings.method(), CENSORS.methods()));
    }
    if (Prepared.adjusts(design) && !abilities.contains(ADJUSTS)) {
      List<String> known = design.covariates().stream().map(Covariate::name).toList();
      throw new InvalidInputException(
          "`method=%s` cannot adjust for %s. Use %s, or leave out `%s`."
              .formatted(
                  settings.method(),
                  known.isEmpty() ? "hidden factors" : Messages.names(known),
                  ADJUSTS.methods(),
                  known.isEmpty() ? "hidden_factors" : "covariates"));
    }
  }

  private static void checkModel(Settings settings, Design design) {
    if (settings.belowLimit()) {
      throw new InvalidInputException(
          "A model needs the size of every value, so it cannot take `below_limit`. Use hl_test.");
    }
    if (design.combine() == Combine.ALL) {
      throw new InvalidInputException(
          "A model needs one value for a subject in each condition, so it cannot take"
              + " `combine=all`. Use `combine=median` or `combine=sum`.");
    }
    if (settings.drawsJointly()) {
      throw new InvalidInputException(
          settings.jointOption()
              + " redraws the groups of all features at once, and a model has no groups. Use"
              + " `adjust=holm`, or hl_test.");
    }
  }

  private static void checkSeries(Settings settings, Design design, Set<Ability> abilities) {
    if (!abilities.contains(FOLLOWS_TIME)) {
      throw new InvalidInputException(
          "`method=%s` needs independent samples, so it cannot take `time`. Use %s."
              .formatted(settings.method(), FOLLOWS_TIME.methods()));
    }
    if (design.subjectLabels().isPresent()) {
      throw new InvalidInputException(
          "`time` takes one series, and `subject` takes each subject's samples as one unit. If"
              + " each subject was followed over time, leave out `time`.");
    }
    if (Prepared.adjusts(design)) {
      throw new InvalidInputException(
          ("`time` cannot be used with `%s`, since the error of a fitted slope is known only for"
                  + " independent samples. Leave one of them out.")
              .formatted(design.covariates().isEmpty() ? "hidden_factors" : "covariates"));
    }
  }

  private static void checkJoint(Settings settings, Design design, Set<Ability> abilities) {
    String option = settings.jointOption();
    if (settings.minShift() > 0) {
      throw new InvalidInputException(
          option
              + " draws features that have no shift at all, so it cannot take `min_shift`. Use"
              + " `adjust=holm`, or leave one of them out.");
    }
    if (!abilities.contains(JOINS)) {
      throw new InvalidInputException(
          "%s needs p-values that hold far into the tail, which `method=%s` does not give. Use %s."
              .formatted(option, settings.method(), JOINS.methods()));
    }
    if (design.combine() == Combine.ALL) {
      throw new InvalidInputException(
          option
              + " draws from one value for each subject, so it cannot take `combine=all`. Use"
              + " `adjust=holm`, or another `combine`.");
    }
  }

  /** Lists the methods that have it. */
  private String methods() {
    return Arrays.stream(Method.values())
        .filter(method -> TestMethod.of(method).abilities().contains(this))
        .map(method -> "`method=" + method + "`")
        .collect(Collectors.joining(" or "));
  }
}
