package org.hlscan.engine.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.ModelSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas and contrasts: what they mean, and what is said of those that cannot be used. */
class FormulaTest {
  private static final int N = 48;
  private static final List<Covariate> VARIABLES =
      List.of(
          labels("a", i -> List.of("A", "B", "C").get(i % 3)),
          labels("b", i -> i / 3 % 2 == 0 ? "lo" : "hi"),
          labels("copy", i -> "k" + i % 3),
          labels("gap", i -> i % 3 == 2 || i < N / 2 ? "u" : "v"),
          labels("cell type", i -> i < N / 2 ? "T-reg" : "NK"),
          labels("subject", i -> "s" + i / 3),
          labels("id", i -> "i" + i),
          labels("same", i -> "one"),
          Covariate.numeric("time", IntStream.range(0, N).mapToDouble(i -> i - i % 12).toArray()),
          Covariate.numeric(
              "pair", IntStream.range(0, N).mapToDouble(i -> (i - i % 2) / 2.0).toArray()),
          Covariate.numeric(
              "age", IntStream.range(0, N).mapToDouble(i -> 30 + i * i % 37.5).toArray()));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "~ a * b | a b a:b",
        "(a + b):c + 1 | a:c b:c",
        "~a+a+b:a+a:b | a b:a",
        "a*b*c | a b a:b c a:c b:c a:b:c",
        "~ spline(t, df = 3):factor(`x`) + trend(s, lo, hi) | spline(t, 3):factor(x) trend(s)"
      })
  void termsExpandAsInR(String formula, String terms) {
    assertEquals(
        terms,
        Formula.parse(formula).terms().stream()
            .map(FormulaTerm::toString)
            .collect(Collectors.joining(" ")));
  }

  /** The counts are ncol(model.matrix(formula)) - 1 in R, less an aliased column for a:b alone. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a * b | 5",
        "a + a:b | 5",
        "a:b | 5",
        "a:age | 3",
        "trend(a) * b | 3",
        "spline(time, 3) * b | 7"
      })
  void termsAreCodedAsInR(String formula, int columns) {
    assertEquals(columns, matrix(formula, "", "").columns().size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a | a: (B + C)/2 - A | 0.5 0.5",
        "a | a: -2*B + C*1 + A | -2 1",
        "trend(a) | a: C - A | 2",
        "factor(time) | time: (24 + 36)/2 - 0 | 0 0.5 0.5",
        "factor(time) | time: 2*12 - 0 - 24 | 2 -1 0",
        "`cell type` | `cell type`: `T-reg` - NK | 1",
        "a * b | a:b: (C:lo - C:hi) - (B:lo - B:hi) | 0 0 0 -1 1"
      })
  void contrastsWeighTheCoefficients(String formula, String contrast, String weights) {
    assertArrayEquals(
        List.of(weights.split(" ", -1)).stream().mapToDouble(Double::parseDouble).toArray(),
        matrix(formula, "", contrast).targets().get(0).weights()[0],
        1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "y ~ a;;; has a left side",
        "~ 0 + a;;; give `contrast`",
        "~ a - 1;;; give `contrast`",
        "~ a + (1|subject);;; random effect",
        "~ log(age);;; calls \"log\"",
        "~ a +;;; ends where the name of a column",
        "~ cell type;;; backquotes",
        "~ (a + b;;; closing bracket",
        "~ 1;;; use hl_test",
        "~ spline(age);;; degrees of freedom",
        "~ spline(time, 4);;; at most 3 degrees",
        "~ spline(a, 2);;; needs numbers",
        "~ trend(a, A, B);;; each level once",
        "~ nothing;;; names \"nothing\"",
        "~ a + same;;; \"same\" is the same in every sample",
        "~ a + b; a:b;; Its terms are \"a\" and \"b\"",
        "~ a + copy;;; \"a\" and \"copy\" are confounded",
        "~ b + subject;;; \"b\" and \"subject\" are confounded",
        "~ a * gap; a:gap;; empty cell, where \"a\" is \"C\" and \"gap\" is \"v\"",
        "~ a * gap;; a:gap: C:v - C:u; The contrast \"a:gap: C:v - C:u\" cannot be estimated",
        "~ id;;; No degrees of freedom",
        "~ a + id;;; 47 of them for \"id\"",
        "~ a;; B - A; must start with a variable",
        "~ a;; a: B - D; names \"D\", which is not a level",
        "~ a;; a: B + C - A; add up to 1",
        "~ a;; a: B - B; compares nothing",
        "~ a;; a: A * B; multiplies",
        "~ a;; a: (B - A)/0; out of range",
        "~ age;; age: 2 - 1; fitted as a number",
        "~ trend(a);; a: A - 2*B + C; makes it 0"
      })
  void mistakesNameTheirCause(String formula, String test, String contrast, String words) {
    String message =
        assertThrows(InvalidInputException.class, () -> matrix(formula, test, contrast))
            .getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void sizeAndNestingAreLimited() {
    for (String formula :
        List.of(
            "a+".repeat(5000) + "a",
            "(".repeat(2000) + "a" + ")".repeat(2000),
            IntStream.range(0, 40).mapToObj(i -> "v" + i).collect(Collectors.joining("*")))) {
      assertThrows(InvalidInputException.class, () -> Formula.parse(formula));
    }
  }

  @Test
  void whatIsNotTestedMayOverlap() {
    ModelMatrix matrix = matrix("~ b * a + subject", "b:a", "");
    assertEquals(5, matrix.columns().size(), "the subjects get no columns");
    assertEquals(N - 16 - 4, degrees(matrix));
    assertTrue(
        notes(builder("~ b * a + subject", "b:a", ""), false)
            .contains("\"b\" and \"subject\" cannot be told apart"));
  }

  @Test
  void notesSayHowTheFormulaWasRead() {
    assertTrue(
        notes(builder("~ a * b", "a", ""), false)
            .contains("\"a\" is the effect where \"b\" is \"hi\""));
    assertTrue(notes(builder("~ b * age", "b", ""), true).contains("where \"age\" is 0"));
    assertTrue(
        notes(builder("~ trend(b)", "", ""), true).contains("\"hi\" and \"lo\", in that order"));
    assertEquals("", notes(builder("~ trend(b, lo, hi) + age + trend(time)", "", ""), true));
  }

  @Test
  void aTrendStartsAtTheFirstLevelThatItLists() {
    assertEquals(List.of("b=lo"), builder("~ trend(b, lo, hi)", "", "").resolved().references());
  }

  @Test
  void anyTextGivesAModelOrAMessage() {
    List<String> pieces =
        List.of(
            "a", "b", "age", "time", "subject", "gap", "A", "B", "lo", "hi", "12", "0", "1", ".5",
            "+", "+", "*", ":", ":", "-", "/", "(", ")", ",", "~", "`", "'", "factor(", "trend(",
            "spline(", ", 2)", " ", "=", "é", "\0", "\ud83d", "1e999", "%s", "$1");
    List<String> seeds =
        List.of(
            "~ a * b + age",
            "~ trend(a):factor(time) + spline(age, 2)",
            "a: (B + C)/2 - A",
            "a:b: A:lo - B:hi");
    SplittableRandom random = new SplittableRandom(15);
    int accepted = 0;
    for (int trial = 0; trial < 5000; trial++) {
      int kind = random.nextInt(seeds.size());
      StringBuilder text = new StringBuilder(seeds.get(kind));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())));
      }
      try {
        ModelMatrix matrix =
            kind < 2 ? matrix(text.toString(), "", "") : matrix("a * b", "", text.toString());
        accepted += degrees(matrix) > 0 ? 1 : 0;
      } catch (InvalidInputException refusal) {
        assertTrue(refusal.getMessage().endsWith("."), refusal.getMessage());
      }
    }
    assertTrue(accepted > 50, "some of the changed texts should still be read: " + accepted);
  }

  private static int degrees(ModelMatrix matrix) {
    return matrix.term(matrix.targets().get(0), IntStream.range(0, N).toArray()).degrees();
  }

  private static ModelMatrix matrix(String formula, String test, String contrast) {
    return builder(formula, test, contrast).build(new ArrayList<>());
  }

  private static MatrixBuilder builder(String formula, String test, String contrast) {
    return new MatrixBuilder(
        new ModelSpec(formula, listed(test), listed(contrast), List.of()),
        VARIABLES,
        IntStream.range(0, N).toArray());
  }

  private static List<String> listed(String text) {
    return text == null || text.isEmpty() ? List.of() : List.of(text);
  }

  private static String notes(MatrixBuilder builder, boolean warnings) {
    List<Note> notes = new ArrayList<>();
    builder.build(notes);
    return notes.stream()
        .filter(note -> note.needsAttention() == warnings)
        .map(Note::text)
        .collect(Collectors.joining(" "));
  }

  private static Covariate labels(String name, IntFunction<String> label) {
    return Covariate.categorical(name, IntStream.range(0, N).mapToObj(label).toList());
  }
}
