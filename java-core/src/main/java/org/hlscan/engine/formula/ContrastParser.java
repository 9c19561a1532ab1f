package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/**
 * Reads a contrast: its variables, a colon, and a weighted sum of their levels, as in "stage: (B3 +
 * B4)/2 - B1" or "genotype:treatment: KO:drug - KO:placebo".
 */
final class ContrastParser {
  static final double ROUNDING = 1e-9;

  /**
   * A contrast.
   *
   * @param weights by cell, which is the position of a level for each variable
   */
  record Contrast(String text, List<ModelVariable> variables, Map<List<Integer>, Double> weights) {
    List<String> names() {
      return variables.stream().map(ModelVariable::name).toList();
    }

    /**
     * Tells whether effects of these variables count in it. In (A:x - A:y) - (B:x - B:y), those of
     * A and B alone cancel.
     */
    boolean dependsOn(List<String> others) {
      Map<List<Integer>, Double> margins = new HashMap<>();
      weights.forEach(
          (cell, weight) ->
              margins.merge(
                  IntStream.range(0, cell.size())
                      .filter(i -> others.contains(variables.get(i).name()))
                      .mapToObj(cell::get)
                      .toList(),
                  weight,
                  Double::sum));
      return margins.values().stream().anyMatch(sum -> Math.abs(sum) > ROUNDING);
    }
  }

  /**
   * What part of a contrast stands for. "24" can be both a number and a level, until its place
   * shows which.
   *
   * @param number NaN if it is none
   * @param weights null if it is no sum of levels
   */
  private record Value(double number, Map<List<Integer>, Double> weights) {
    Value times(double factor) {
      return new Value(0, Map.of()).plus(factor, this);
    }

    Value plus(double factor, Value other) {
      Map<List<Integer>, Double> sum =
          weights == null || other.weights == null ? null : new LinkedHashMap<>(weights);
      if (sum != null) {
        other.weights.forEach((cell, weight) -> sum.merge(cell, factor * weight, Double::sum));
      }
      return new Value(number + factor * other.number, sum);
    }
  }

  private final Tokens tokens;
  private final List<ModelVariable> variables = new ArrayList<>();

  private ContrastParser(String text) {
    tokens = new Tokens("contrast", text);
  }

  static Contrast parse(String text, Map<String, ModelVariable> known) {
    ContrastParser parser = new ContrastParser(text);
    parser.heading(known);
    try {
      return new Contrast(text, parser.variables, parser.weights());
    } catch (InvalidInputException e) {
      throw parser
          .unquotedLevel(text)
          .map(
              level ->
                  parser.tokens.mistake(
                      "has %s, which is one level. Put backquotes around it, as in %s."
                          .formatted(quote(level), quote(Tokens.spell(level)))))
          .orElse(e);
    }
  }

  /** Finds a level such as LPS+IFN that stands without quotes, and so was read as several. */
  private Optional<String> unquotedLevel(String text) {
    String bare = text.replaceAll("`[^`]*`|\"[^\"]*\"|'[^']*'", "`");
    return variables.stream()
        .flatMap(variable -> variable.levels().stream())
        .filter(
            level ->
                !Tokens.spell(level).equals(level)
                    && Pattern.compile(
                            "(?iU)(?<![\\w.])"
                                + Arrays.stream(level.split("\\s+|\\b", -1))
                                    .map(Pattern::quote)
                                    .collect(Collectors.joining("\\s*"))
                                + "(?![\\w.])")
                        .matcher(bare)
                        .find())
        .max(Comparator.comparingInt(String::length));
  }

  private void heading(Map<String, ModelVariable> known) {
    while (tokens.sees(1, ":") && known.containsKey(tokens.peekName())) {
      ModelVariable variable = known.get(tokens.peekName());
      if (variables.contains(variable)) {
        break;
      }
      if (variable.levels().isEmpty()) {
        throw tokens.mistake(
            "compares levels of %s, which is fitted as a number. Use `test`, or factor(%s)."
                .formatted(quote(variable.name()), Tokens.spell(variable.name())));
      }
      variables.add(variable);
      tokens.name("a variable");
      tokens.skips(":");
    }
    if (variables.isEmpty()) {
      throw tokens.mistake(
          ("must start with a variable of the formula and a colon, as in \"stage: B2 - B1\". The"
                  + " variables are %s.")
              .formatted(Messages.names(known.keySet())));
    }
  }

  private Map<List<Integer>, Double> weights() {
    Map<List<Integer>, Double> weights = sum().weights;
    if (!tokens.atEnd()) {
      throw tokens.unexpected("+, -, * or /");
    }
    if (weights == null) {
      throw tokens.mistake("has a number where a level should be. " + variables.get(0).choice());
    }
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    double size = weights.values().stream().mapToDouble(Math::abs).sum();
    if (!(size > ROUNDING && size < 1 / ROUNDING)) {
      throw tokens.mistake("compares nothing: its weights cancel, or are out of range.");
    }
    if (Math.abs(total) > ROUNDING * size) {
      throw tokens.mistake(
          ("has weights that add up to %s, and those of a contrast add up to 0. Subtract as much"
                  + " as is added, as in \"(B + C)/2 - A\".")
              .formatted(Messages.number(total, 4)));
    }
    return weights;
  }

  private Value sum() {
    Value sum = tokens.skips("-") ? product().times(-1) : product();
    for (boolean adds = tokens.skips("+"); adds || tokens.skips("-"); adds = tokens.skips("+")) {
      sum = sum.plus(adds ? 1 : -1, product());
    }
    return sum;
  }

  private Value product() {
    Value left = atom();
    for (boolean times = tokens.skips("*"); times || tokens.skips("/"); times = tokens.skips("*")) {
      Value right = atom();
      if (times && !Double.isNaN(left.number) && right.weights != null) {
        left = right.times(left.number);
      } else if (!Double.isNaN(right.number)) {
        left = left.times(times ? right.number : 1 / right.number);
      } else {
        throw tokens.mistake("multiplies or divides by a level. Use numbers, as in \"(A + B)/2\".");
      }
    }
    return left;
  }

  private Value atom() {
    if (tokens.skips("(")) {
      return tokens.bracketed(this::sum);
    }
    boolean isNumber = tokens.seesNumber() && !tokens.sees(1, ":");
    double number = isNumber ? Double.parseDouble(tokens.peekName()) : Double.NaN;
    if (isNumber && (variables.size() > 1 || variables.get(0).find(tokens.peekName()) < 0)) {
      tokens.name("a number");
      return new Value(number, null);
    }
    List<Integer> cell = new ArrayList<>();
    for (ModelVariable variable : variables) {
      String wanted = "a level of " + quote(variable.name());
      if (!cell.isEmpty() && !tokens.skips(":")) {
        throw tokens.unexpected("a colon and " + wanted);
      }
      String level = tokens.name(wanted);
      if (variable.find(level) < 0) {
        throw tokens.mistake(
            "names %s, which is not a level. %s Put backquotes around one with spaces or signs."
                .formatted(quote(level), variable.choice()));
      }
      cell.add(variable.find(level));
    }
    return new Value(number, Map.of(cell, 1.0));
  }
}
