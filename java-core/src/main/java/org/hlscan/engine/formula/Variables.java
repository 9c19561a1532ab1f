package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.quote;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hlscan.Covariate;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.formula.Predictor.Use;
import org.hlscan.support.Messages;

/** Finds the variables that a formula names, and sets their baselines. */
final class Variables {
  private Variables() {}

  /** Returns them by name, in the formula's order. */
  static Map<String, ModelVariable> of(
      Formula formula, List<Covariate> given, int[] samples, List<String> references) {
    Map<String, ModelVariable> variables = new LinkedHashMap<>();
    for (String name : formula.variables()) {
      List<Use> uses =
          formula.predictors().stream()
              .filter(predictor -> predictor.variable().equals(name))
              .map(Predictor::use)
              .toList();
      variables.put(name, new ModelVariable(find(name, given), samples, uses));
    }
    for (Predictor trend : formula.predictors()) {
      if (!trend.order().isEmpty()) {
        ModelVariable variable = variables.get(trend.variable());
        variable.setBaseline(Math.max(0, variable.find(trend.order().get(0))));
      }
    }
    List<ModelVariable> categorical =
        variables.values().stream().filter(ModelVariable::isCategorical).toList();
    Set<ModelVariable> chosen = new HashSet<>();
    for (String reference : references) {
      ModelVariable variable = setBaseline(reference, categorical);
      if (!chosen.add(variable)) {
        throw new InvalidInputException(
            "`reference` gives " + quote(variable.name()) + " two baselines. Give it one.");
      }
    }
    return variables;
  }

  private static Covariate find(String name, List<Covariate> given) {
    List<Covariate> found = given.stream().filter(c -> c.name().equals(name)).toList();
    if (found.size() != 1) {
      throw new InvalidInputException(
          "`formula` names %s, so the design needs one covariate of that name. It has %s."
              .formatted(
                  quote(name),
                  given.isEmpty()
                      ? "none"
                      : Messages.names(given.stream().map(Covariate::name).toList())));
    }
    return found.get(0);
  }

  /** Takes "variable=level", or a level that only one variable has. */
  private static ModelVariable setBaseline(String reference, List<ModelVariable> categorical) {
    String[] parts = reference.split("=", 2);
    List<ModelVariable> named =
        categorical.stream()
            .filter(variable -> parts.length == 2 && variable.name().equals(parts[0].strip()))
            .toList();
    String level = named.isEmpty() ? reference : parts[1].strip();
    List<ModelVariable> candidates = named.isEmpty() ? categorical : named;
    List<ModelVariable> having = candidates.stream().filter(v -> v.find(level) >= 0).toList();
    if (having.size() == 1) {
      having.get(0).setBaseline(having.get(0).find(level));
      return having.get(0);
    }
    String problem =
        candidates.isEmpty()
            ? "cannot be used: no variable of the formula has levels. Leave it out."
            : having.isEmpty()
                ? "is not a level. "
                    + String.join(" ", candidates.stream().map(ModelVariable::choice).toList())
                : "is a level of several variables. Say which, as in %s."
                    .formatted(quote(having.get(0).name() + "=" + level));
    throw new InvalidInputException("`reference` " + quote(level) + " " + problem);
  }
}
