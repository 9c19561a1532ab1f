package org.hlscan.engine.prepare;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hlscan.Alternative;
import org.hlscan.Combine;
import org.hlscan.Design;
import org.hlscan.InvalidInputException;
import org.hlscan.Method;
import org.hlscan.Weights;
import org.hlscan.engine.formula.Target;
import org.hlscan.engine.result.Settings;

/** The options that cannot go together. Any other pair works; docs/reference.md has this table. */
public record Refusals(Settings settings, Design design) {
  /** Refuses such a pair, before any time goes into the data. */
  void check() {
    Optional<String> refusal = first();
    if (refusal.isPresent()) {
      throw new InvalidInputException(refusal.get());
    }
  }

  private Optional<String> first() {
    Method method = settings.method();
    String named = "`method=" + method + "`";
    boolean keepsAll = design.combine() == Combine.ALL;
    boolean timed = design.timeLabels().isPresent();
    boolean adjusts = settings.isModel() || Prepared.adjusts(design);
    String adjustment =
        settings.isModel()
            ? "formula"
            : design.covariates().isEmpty() ? "hidden_factors" : "covariates";
    Alternative outwards = settings.nullValue() > 0 ? Alternative.GREATER : Alternative.LESS;
    return Stream.of(
            when(
                settings.weights() != Weights.BERNOULLI && method != Method.PAPER,
                "`weights=%s` works only with `method=paper`. Choose that method, or leave out `weights`.",
                settings.weights()),
            when(
                method == Method.PAPER && adjusts,
                "`method=paper` compares groups as they are, so it cannot take `%s`. Leave out `method`.",
                adjustment),
            when(
                method == Method.PAPER && settings.drawsJointly(),
                "%s needs p-values that hold far into the tail, which `method=paper` does not give. Leave out `method`.",
                settings.jointOption()),
            when(
                method == Method.MEAN && settings.belowLimit(),
                "`method=mean` needs the size of every value, so it cannot take `below_limit`. Leave out `method`."),
            when(
                keepsAll && settings.isModel(),
                "A model needs one value for a subject in each condition, so it cannot take `combine=all`. Use `combine=median` or `combine=sum`."),
            when(
                keepsAll && Set.of(Method.PAPER, Method.MEAN, Method.MODERATED).contains(method),
                "%s needs one value for each subject, so it cannot take `combine=all`. Leave out `method`.",
                named),
            when(
                keepsAll && settings.drawsJointly(),
                "%s draws from one value for each subject, so it cannot take `combine=all`. Use `adjust=holm`, or another `combine`.",
                settings.jointOption()),
            when(
                settings.belowLimit() && design.combine() == Combine.SUM,
                "`combine=sum` cannot add values that are `below_limit`. Use `combine=median`."),
            when(
                settings.belowLimit()
                    && (design.groupLabels().isPresent() || settings.isModel())
                    && settings.nullValue() != 0
                    && settings.alternative() != outwards,
                "Values that are `below_limit` can show that a shift goes beyond `null_value`, but not that it stops short of it. Use `alternative=%s`, or leave out one of the two.",
                outwards),
            when(
                timed && (method == Method.PAPER || method == Method.MODERATED),
                "%s needs independent samples, so it cannot take `time`. Leave out `method`.",
                named),
            when(
                timed && design.subjectLabels().isPresent(),
                "`time` takes one series, and `subject` takes each subject's samples as one unit. If each subject was followed over time, leave out `time`."),
            when(
                timed && adjusts,
                "`time` cannot be used with `%s`, since the error of a fitted slope is known only for independent samples. Leave one of them out.",
                adjustment))
        .filter(Objects::nonNull)
        .findFirst();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static String when(boolean refused, String message, Object... parts) {
    return refused ? message.formatted(parts) : null;
  }

  /** Refuses what needs an estimate, for a target that has several columns. */
  static void checkTarget(Settings settings, Target target) {
    String option =
        settings.alternative() != Alternative.TWO_SIDED
            ? "alternative"
            : settings.nullValue() != 0
                ? "null_value"
                : settings.minShift() > 0 ? "min_shift" : null;
    if (option != null && !target.isSingle()) {
      throw new InvalidInputException(
          "`%s` needs one estimate, but %s has %s. Leave it out, or test a `contrast` or a trend."
              .formatted(option, quote(target.name()), count(target.weights().length, "column")));
    }
  }

  /** Returns what to add to a note that advises a remedy, if this run would then be refused. */
  public String against(Remedy remedy) {
    Refusals changed =
        switch (remedy) {
          case BELOW_LIMIT -> new Refusals(settings.censoring(), design);
          case TIME -> new Refusals(settings, design.withTime(List.of()));
          case COMBINE_ALL -> new Refusals(settings, design.withCombine(Combine.ALL));
          case MEAN -> new Refusals(settings.withMethod(Method.MEAN), design);
        };
    return changed.first().map(" Here that needs a further change. "::concat).orElse("");
  }

  /** The options that notes advise, and that some runs cannot take. */
  public enum Remedy {
    BELOW_LIMIT,
    TIME,
    COMBINE_ALL,
    MEAN
  }
}
