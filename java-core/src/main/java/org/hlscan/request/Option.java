package org.hlscan.request;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hlscan.FeatureTest;
import org.hlscan.report.Plots;

/**
 * Every option of every front end, declared once. Its range is checked, and its default is set,
 * where the value is used; the default here is only shown in help.
 */
public enum Option {
  X(Type.DATA, "DATA", "A table of numbers, with features in rows or in columns."),
  Y(Type.DATA, "DATA", "A second table, which is subtracted from the first."),

  GROUP(Type.LABELS, "COLUMN", "The groups to compare: a column of the data or the sample sheet."),
  SAMPLES(Type.DATA, "FILE", "A sample sheet, matched to the data by name."),
  REFERENCE(Type.LEVEL, "LEVEL", "The group that is subtracted, such as the controls."),
  ONE_SAMPLE(Type.FLAG, "", "Treat all samples as one group."),
  PAIR(Type.LABELS, "COLUMN", "Matches samples into pairs, whose differences are used."),
  SUBJECT(Type.LABELS, "COLUMN", "Repeated measures: a subject counts once, by its median."),
  COVARIATES(
      Type.COVARIATES, "A,B", "Columns to adjust for; factor(batch) takes numbers as categories."),
  HIDDEN_FACTORS(Type.COUNT_OR_AUTO, "N|auto", 0, "Unmeasured factors to estimate and adjust for."),

  FEATURES_IN(
      List.of("columns", "rows"), null, "Where the features lie, if the labels do not show it."),
  ID(Type.TEXT, "COLUMN", "The column of row names."),
  EXCLUDE(Type.NAMES, "A,B", "Names to leave out of the features."),
  KEEP(Type.CONDITIONS, "COLUMN=A,B", "Use only the samples with these values. Repeatable."),
  SHEET(Type.TEXT, "NAME", "The worksheet with the data, in an Excel workbook."),
  SAMPLES_SHEET(Type.TEXT, "NAME", "The worksheet with the sample sheet."),
  MISSING(Type.NAMES, "A,B", "More spellings of a missing value in a file, such as -999."),
  DECIMAL(Type.TEXT, "MARK", "A file's decimal mark, a point or a comma, if it is ambiguous."),

  TRANSFORM(defaults().transform(), "What is done to the values first."),
  METHOD(defaults().method(), "How p-values and intervals are found."),
  ALTERNATIVE(defaults().alternative(), "Which shifts count as evidence."),
  NULL_VALUE(Type.NUMBER, "SHIFT", defaults().nullValue(), "The shift under the null."),
  CONF_LEVEL(Type.NUMBER, "LEVEL", defaults().confLevel(), "The level of the intervals."),
  ALPHA(Type.NUMBER, "RATE", defaults().alpha(), "The largest significant adjusted p-value."),
  ADJUST(defaults().adjustment(), "The adjustment for many tests, within each comparison."),
  DRAWS(Type.INTEGER, "N", "Bootstrap draws, where the method draws."),
  WEIGHTS(defaults().weights(), "The bootstrap weights of the paper's method."),
  SEED(Type.INTEGER, "N", defaults().seed(), "The seed of any random draws."),
  THREADS(Type.INTEGER, "N", "The most threads to use; otherwise one for each core."),

  SELF_PAIRS(Type.FLAG, "", "In one sample, also pair each value with itself, as R does."),
  PERMUTATIONS(Type.INTEGER, "N", "Approximate in linear time, from this many shuffles."),

  CASE(Type.INTEGER, "1-8", "The paper's case: 1-3 and 7 have one sample; 4-6 and 8 have two."),
  N_X(Type.INTEGER, "N", "Samples in x; otherwise the paper's 300."),
  N_Y(Type.INTEGER, "N", "Samples in y; otherwise as many as in x."),
  N_FEATURES(Type.INTEGER, "N", "Features; otherwise the paper's 400."),
  SHIFT(Type.NUMBER, "SHIFT", "The shift of the signals; otherwise 0.5."),
  SIGNALS(Type.INTEGER, "N", "How many features are shifted; otherwise an eighth."),

  RESULT(Type.DATA, "RESULT", "The table of a test, whole or filtered."),
  ABOUT(Type.TEXT, "JSON", "The metadata that came with that table."),
  PATH(Type.TEXT, "FILE", "Where the page is written."),
  KIND(Plots.KINDS, Plots.KINDS.get(0), "Which plot.");

  /** What an option takes. */
  public enum Type {
    DATA("a vector, matrix or data frame of numbers, or a file's path"),
    LABELS("a column's name, or one label for each sample"),
    COVARIATES("names of columns, or a table with a row for each sample"),
    LEVEL("one of the groups' labels"),
    NAMES("a name or a list of names"),
    CONDITIONS("a column and its values, as in tissue=liver,lung"),
    TEXT("text"),
    CHOICE("text"),
    NUMBER("one number"),
    INTEGER("a whole number"),
    COUNT_OR_AUTO("a whole number or \"auto\""),
    FLAG("true or false");

    final String described;

    Type(String described) {
      this.described = described;
    }
  }

  private final Type type;
  private final String label;
  private final String help;

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
  private final List<String> choices;

  @SuppressWarnings("ImmutableEnumChecker") // A number, a string or an enum constant.
  private final Object shownDefault;

  Option(Type type, String label, String help) {
    this(type, label, null, help);
  }

  Option(Type type, String label, Object shownDefault, String help) {
    this(type, label, List.of(), shownDefault, help);
  }

  Option(Enum<?> byDefault, String help) {
    this(
        Arrays.stream(byDefault.getDeclaringClass().getEnumConstants())
            .map(Object::toString)
            .toList(),
        byDefault,
        help);
  }

  Option(List<String> choices, Object shownDefault, String help) {
    this(Type.CHOICE, "NAME", choices, shownDefault, help);
  }

  Option(Type type, String label, List<String> choices, Object shownDefault, String help) {
    this.type = type;
    this.label = label;
    this.choices = choices;
    this.shownDefault = shownDefault;
    this.help = help;
  }

  private static FeatureTest defaults() {
    return FeatureTest.withDefaults();
  }

  /** Returns the name in Python and R, such as conf_level. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns what it takes. */
  public Type type() {
    return type;
  }

  /** Returns what stands for the value in the command line's help. */
  public String label() {
    return label;
  }

  /** Returns the allowed values of a choice, and otherwise none. */
  public List<String> choices() {
    return choices;
  }

  /** Returns the default to show, or null if the help tells what happens without the option. */
  public Object shownDefault() {
    return shownDefault;
  }

  /** Returns a sentence for the user. */
  public String help() {
    return help;
  }

  /** Tells whether the command line has it. Its data come as one file. */
  public boolean isFlagOfCommand() {
    return this != X && this != Y;
  }

  /** Tells whether the wrappers have it. There, x alone is one sample, and indexing keeps rows. */
  public boolean isInWrappers() {
    return this != ONE_SAMPLE && this != KEEP;
  }

  /** Returns the name as messages write it. */
  @Override
  public String toString() {
    return "`" + key() + "`";
  }
}
