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

  /** Taking other bootstrap weights than the default. */
  WEIGHS,

  /** Keeping all of a subject's values. */
  KEEPS_REPEATS;

  /** Refuses what the method cannot do, before any time goes into the data. */
  public static void check(Settings settings, Design design) {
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

  /** Lists the methods that have it. */
  private String methods() {
    return Arrays.stream(Method.values())
        .filter(method -> TestMethod.of(method).abilities().contains(this))
        .map(method -> "`method=" + method + "`")
        .collect(Collectors.joining(" or "));
  }
}
