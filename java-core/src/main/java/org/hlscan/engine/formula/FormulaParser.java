package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.engine.formula.Predictor.Use;

/**
 * Reads terms by recursive descent.
 *
 * <pre>
 * sum         = product {"+" product}
 * product     = interaction {"*" interaction}
 * interaction = atom {":" atom}
 * atom        = "(" sum ")" | name | function "(" name {"," argument} ")"
 * </pre>
 */
final class FormulaParser {
  private static final int MAX_TERMS = 200;
  private static final int MAX_ORDER = 6;
  private static final int MAX_SPLINE = 10;

  private final Tokens tokens;

  private FormulaParser(String option, String text) {
    tokens = new Tokens(option, text);
  }

  static List<FormulaTerm> formula(String text) {
    FormulaParser parser = new FormulaParser("formula", text);
    Tokens tokens = parser.tokens;
    if (tokens.sees(1, "~")) {
      throw tokens.mistake("has a left side. Leave it out: every feature takes that place.");
    }
    tokens.skips("~");
    return parser.whole(parser.sum());
  }

  /** Reads terms that may also have commas between them. */
  static List<FormulaTerm> list(String text) {
    FormulaParser parser = new FormulaParser("test", text);
    List<FormulaTerm> terms = parser.sum();
    while (parser.tokens.skips(",")) {
      parser.sum().forEach(term -> parser.add(terms, term));
    }
    return parser.whole(terms);
  }

  private List<FormulaTerm> whole(List<FormulaTerm> terms) {
    if (!tokens.atEnd()) {
      throw tokens.unexpected("+, * or :");
    }
    if (terms.isEmpty()) {
      throw tokens.mistake("has no term. To test one sample against a value, use hl_test.");
    }
    return List.copyOf(terms);
  }

  private List<FormulaTerm> sum() {
    List<FormulaTerm> terms = new ArrayList<>();
    do {
      if (tokens.sees(0, "-") || (tokens.seesNumber() && tokens.peekName().equals("0"))) {
        break;
      }
      if (tokens.seesNumber() && tokens.peekName().equals("1")) {
        tokens.name("the intercept");
      } else {
        product().forEach(term -> add(terms, term));
      }
    } while (tokens.skips("+"));
    refuseOtherDialects();
    return terms;
  }

  private void refuseOtherDialects() {
    if (tokens.sees(0, "-") || (tokens.seesNumber() && tokens.peekName().equals("0"))) {
      throw tokens.mistake(
          "takes something out, but a model always has its intercept and the terms that it lists."
              + " To compare levels, give `contrast`, as in \"stage: B2 - B1\". Put backquotes"
              + " around a name with a hyphen.");
    }
    if (tokens.sees(0, "|")) {
      throw tokens.mistake(
          "has a random effect, and there are none here. To compare within subjects, add them as"
              + " a term, as in \"~ treatment + subject\".");
    }
    if (tokens.sees(0, "/") || tokens.sees(0, "^") || tokens.sees(0, "%")) {
      throw tokens.mistake(
          "has a sign other than +, * and :. Write the terms out, as in \"~ a + a:b\". For a"
              + " curve, use spline(v, 3).");
    }
  }

  private List<FormulaTerm> product() {
    List<FormulaTerm> terms = interaction();
    while (tokens.skips("*")) {
      List<FormulaTerm> right = interaction();
      List<FormulaTerm> crossed = cross(terms, right);
      right.forEach(term -> add(terms, term));
      crossed.forEach(term -> add(terms, term));
    }
    return terms;
  }

  private List<FormulaTerm> interaction() {
    List<FormulaTerm> terms = atom();
    while (tokens.skips(":")) {
      terms = cross(terms, atom());
    }
    return terms;
  }

  private List<FormulaTerm> cross(List<FormulaTerm> left, List<FormulaTerm> right) {
    List<FormulaTerm> terms = new ArrayList<>();
    left.forEach(a -> right.forEach(b -> add(terms, a.by(b))));
    return terms;
  }

  private void add(List<FormulaTerm> terms, FormulaTerm term) {
    if (terms.stream().noneMatch(other -> other.order() == term.order() && other.contains(term))) {
      terms.add(term);
    }
    if (terms.size() > MAX_TERMS || term.order() > MAX_ORDER) {
      throw tokens.mistake(
          "is too large: the limits are %d terms, and %d variables in an interaction. Use + for *."
              .formatted(MAX_TERMS, MAX_ORDER));
    }
  }

  private List<FormulaTerm> atom() {
    if (tokens.skips("(")) {
      return tokens.bracketed(this::sum);
    }
    String name = tokens.name("the name of a column");
    Predictor predictor =
        tokens.skips("(")
            ? tokens.bracketed(() -> call(name))
            : new Predictor(name, Use.AS_IT_IS, 0, List.of());
    return new ArrayList<>(List.of(new FormulaTerm(List.of(predictor))));
  }

  private Predictor call(String function) {
    Use use =
        switch (function) {
          case "factor" -> Use.FACTOR;
          case "numeric" -> Use.NUMERIC;
          case "trend" -> Use.TREND;
          case "spline" -> Use.SPLINE;
          default ->
              throw tokens.mistake(
                  ("calls %s, but the only functions are factor(v), numeric(v), trend(v) and spline(v, df)."
                          + " For anything else, add a column to the samples' table.")
                      .formatted(quote(function)));
        };
    String variable = tokens.name("the name of a column");
    List<String> order = new ArrayList<>();
    while (use == Use.TREND && tokens.skips(",")) {
      order.add(tokens.name("a level"));
    }
    return new Predictor(variable, use, use == Use.SPLINE ? degrees() : 0, List.copyOf(order));
  }

  private int degrees() {
    boolean given = tokens.skips(",");
    if (given && "df".equals(tokens.peekName()) && tokens.sees(1, "=")) {
      tokens.name("df");
      tokens.skips("=");
    }
    double degrees = given && tokens.seesNumber() ? Double.parseDouble(tokens.name("df")) : 0;
    if (degrees < 1 || degrees > MAX_SPLINE || degrees != Math.rint(degrees)) {
      throw tokens.mistake(
          "needs a spline's degrees of freedom, from 1 to %d, as in spline(time, 3)."
              .formatted(MAX_SPLINE));
    }
    return (int) degrees;
  }
}
