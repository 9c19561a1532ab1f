package org.hlscan.request;

import static org.hlscan.request.Takes.choice;
import static org.hlscan.request.Takes.flag;
import static org.hlscan.request.Takes.number;
import static org.hlscan.request.Takes.oneOf;
import static org.hlscan.request.Takes.value;
import static org.hlscan.request.Takes.whole;
import static org.hlscan.request.Uses.ANY_DESIGN;
import static org.hlscan.request.Uses.DECIDING;
import static org.hlscan.request.Uses.DESIGN;
import static org.hlscan.request.Uses.READING;
import static org.hlscan.request.Uses.RUNNING;
import static org.hlscan.request.Uses.TESTING;
import static org.hlscan.request.Uses.only;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hlscan.Combine;
import org.hlscan.FeatureTest;
import org.hlscan.report.Plots;

/**
 * Every option of every front end, declared once with the verbs that take it. Its range is checked,
 * and its default is set, where the value is used; the default here is only shown in help.
 */
public enum Option {
  X(
      ANY_DESIGN,
      value(Type.DATA, "DATA"),
      "A table of numbers, with features in rows or in columns."),
  Y(DESIGN, value(Type.DATA, "DATA"), "A second table, which is subtracted from the first."),

  FORMULA(
      only(Verb.MODEL),
      value(Type.TEXT, "TEXT"),
      "The model, as in '~ genotype * treatment + age'. It may use factor(v), numeric(v), trend(v) and"
          + " spline(v, df)."),
  TEST(
      only(Verb.MODEL),
      value(Type.TEXTS, "TERM"),
      "A term to test; otherwise the first. Repeatable."),
  CONTRAST(
      only(Verb.MODEL),
      value(Type.TEXTS, "TEXT"),
      "Levels to compare, as in 'stage: (B3 + B4)/2 - B1'. Repeatable."),
  GROUP(
      DESIGN,
      value(Type.LABELS, "COLUMN"),
      "The groups to compare: a column of the data or the sample sheet."),
  SAMPLES(READING, value(Type.DATA, "FILE"), "A sample sheet, matched to the data by name."),
  REFERENCE(
      ANY_DESIGN,
      value(Type.LEVEL, "LEVEL"),
      "The group that is subtracted, such as the controls. In a model, the baselines:"
          + " sex=F,arm=placebo."),
  ONE_SAMPLE(DESIGN, value(Type.FLAG, ""), "Treat all samples as one group."),
  PAIR(
      DESIGN,
      value(Type.LABELS, "COLUMN"),
      "Matches samples into pairs, whose differences are used."),
  SUBJECT(ANY_DESIGN, value(Type.LABELS, "COLUMN"), "Repeated measures: a subject counts once."),
  COMBINE(
      ANY_DESIGN,
      oneOf(Stream.of(Combine.values()).map(Combine::toString).toList()).showing(Combine.MEDIAN),
      "How a subject's samples count once: by their median or sum, or all with a weight."),
  TIME(
      only(Verb.TEST, Verb.GLOBAL_TEST),
      value(Type.LABELS, "COLUMN"),
      "Dates or numbers that put the samples in order, as one dependent series."),
  COVARIATES(
      DESIGN,
      value(Type.COVARIATES, "A,B"),
      "Columns to adjust for; factor(batch) takes numbers as categories, and numeric(dose) as a slope."),
  HIDDEN_FACTORS(
      ANY_DESIGN,
      value(Type.COUNT_OR_AUTO, "N|auto").showing(0),
      "Unmeasured factors to estimate and adjust for."),

  FEATURES_IN(
      READING,
      oneOf(List.of("columns", "rows")),
      "Where the features lie, if the labels do not show it."),
  ID(
      READING,
      value(Type.TEXT, "COLUMN"),
      "The column of row names; in a long table, of the samples."),
  EXCLUDE(READING, value(Type.NAMES, "A,B"), "Names to leave out of the features."),
  KEEP(
      READING,
      value(Type.CONDITIONS, "COLUMN=A,B"),
      "Use only the samples with these values. Repeatable."),
  NAMES_FROM(
      READING,
      value(Type.NAMES, "A,B"),
      "In a long table, the columns that together name the feature."),
  VALUES_FROM(
      READING,
      value(Type.TEXT, "COLUMN"),
      "In a long table, or in a folder's files, the column of numbers."),
  FEATURE_TYPE(
      READING,
      value(Type.NAMES, "A,B"),
      "The kinds of 10x features to use, such as Gene Expression."),
  ANNOTATIONS(
      only(Verb.TEST, Verb.MODEL),
      value(Type.ANNOTATIONS, "A,B|FILE"),
      "Columns that describe the features, or a table of them, to carry into the result."),
  ANNOTATIONS_SHEET(
      only(Verb.TEST, Verb.MODEL), value(Type.TEXT, "NAME"), "The worksheet with that table."),
  LAYER(
      READING,
      value(Type.TEXT, "NAME"),
      "The layer of an .h5ad file to use in place of X, or raw."),
  SHEET(READING, value(Type.TEXT, "NAME"), "The worksheet with the data, in an Excel workbook."),
  SAMPLES_SHEET(READING, value(Type.TEXT, "NAME"), "The worksheet with the sample sheet."),
  HEADER_LINE(
      READING,
      value(Type.INTEGER, "N"),
      "The line of the data's file on which the table starts, if it is not found."),
  LAST_LINE(
      READING, value(Type.INTEGER, "N"), "The line on which the table ends, if it is not found."),
  ENCODING(
      READING,
      value(Type.TEXT, "NAME"),
      "The encoding of text files that are not in UTF-8, such as windows-1250."),
  MISSING(
      READING,
      value(Type.NAMES, "A,B"),
      "More spellings of a missing value, such as -999; none if such a value is a measurement."),
  DECIMAL(
      READING,
      value(Type.TEXT, "MARK"),
      "A file's decimal mark, a point or a comma, if it is ambiguous."),

  TRANSFORM(
      READING,
      choice(FeatureTest::transform, FeatureTest::withTransform),
      "What is done to the values first."),
  SIZE_FACTORS(ANY_DESIGN, value(Type.LABELS, "COLUMN"), "Your own size factors, for log-counts."),
  BELOW_LIMIT(
      ANY_DESIGN,
      flag(FeatureTest::withBelowLimit),
      "Missing values lie under a detection limit, and so count as the lowest."),
  METHOD(
      TESTING.and(Verb.MODEL),
      choice(FeatureTest::method, FeatureTest::withMethod),
      "How p-values and intervals are found. The default chooses from the sizes and the ties."),
  ALTERNATIVE(
      TESTING.and(Verb.MODEL),
      choice(FeatureTest::alternative, FeatureTest::withAlternative),
      "Which shifts count as evidence."),
  NULL_VALUE(
      TESTING.and(Verb.MODEL),
      number("SHIFT", FeatureTest::nullValue, FeatureTest::withNullValue),
      "The shift under the null."),
  MIN_SHIFT(
      TESTING.and(Verb.MODEL),
      number("SHIFT", FeatureTest::minShift, FeatureTest::withMinShift),
      "Test whether the shift lies further than this from the null value."),
  CONF_LEVEL(
      TESTING.and(Verb.MODEL),
      number("LEVEL", FeatureTest::confLevel, FeatureTest::withConfLevel),
      "The level of the intervals."),
  ALPHA(
      DECIDING.and(Verb.MODEL),
      number("RATE", FeatureTest::alpha, FeatureTest::withAlpha),
      "The largest significant adjusted p-value."),
  ADJUST(
      DECIDING.and(Verb.MODEL),
      choice(FeatureTest::adjustment, FeatureTest::withAdjustment),
      "The adjustment for many tests. The default is bh, and also allows for the number of comparisons; the others stay within each."),
  FALSE_BOUND(
      DECIDING.and(Verb.MODEL),
      flag(FeatureTest::withFalseBound),
      "Add a bound on the false discoveries among the features at least as strong as each."),
  SUMMARIES(
      only(Verb.TEST, Verb.MODEL, Verb.DEMO),
      flag(FeatureTest::withSummaries),
      "Add each group's median, quartiles, mean and share of non-zeros, and the log2 fold change."),
  DRAWS(
      TESTING.and(Verb.MODEL),
      whole((test, draws) -> test.withDraws(draws.intValue())),
      "Random draws, where the method or the adjustment takes any."),
  WEIGHTS(
      TESTING,
      choice(FeatureTest::weights, FeatureTest::withWeights),
      "The bootstrap weights of the paper's method."),
  SEED(
      RUNNING.and(Verb.SIMULATE),
      whole(FeatureTest::withSeed).showing(FeatureTest.withDefaults().seed()),
      "The seed of any random draws."),
  THREADS(
      RUNNING,
      whole((test, threads) -> test.withThreads(threads.intValue())),
      "The most threads to use; otherwise one for each core."),

  SELF_PAIRS(
      only(Verb.ESTIMATE),
      value(Type.FLAG, ""),
      "In one sample, also pair each value with itself, as R does."),
  PERMUTATIONS(
      only(Verb.ESTIMATE),
      value(Type.INTEGER, "N"),
      "Approximate in linear time, from this many shuffles."),

  CASE(
      only(Verb.SIMULATE),
      value(Type.INTEGER, "1-8"),
      "The paper's case: 1-3 and 7 have one sample; 4-6 and 8 have two."),
  N_X(only(Verb.SIMULATE), value(Type.INTEGER, "N"), "Samples in x; otherwise the paper's 300."),
  N_Y(only(Verb.SIMULATE), value(Type.INTEGER, "N"), "Samples in y; otherwise as many as in x."),
  N_FEATURES(only(Verb.SIMULATE), value(Type.INTEGER, "N"), "Features; otherwise the paper's 400."),
  SHIFT(
      only(Verb.SIMULATE), value(Type.NUMBER, "SHIFT"), "The shift of the signals; otherwise 0.5."),
  SIGNALS(
      only(Verb.SIMULATE),
      value(Type.INTEGER, "N"),
      "How many features are shifted; otherwise an eighth."),

  RESULT(
      only(Verb.REPORT, Verb.PLOT),
      value(Type.DATA, "RESULT"),
      "The table of a test, whole or filtered."),
  ABOUT(
      only(Verb.REPORT, Verb.PLOT),
      value(Type.TEXT, "JSON"),
      "The metadata that came with that table."),
  PATH(only(Verb.REPORT), value(Type.TEXT, "FILE"), "Where the page is written."),
  KIND(only(Verb.PLOT), oneOf(Plots.KINDS).showing(Plots.KINDS.get(0)), "Which plot.");

  /** What an option takes. */
  public enum Type {
    DATA("a vector, matrix or data frame of numbers, or a file's path"),
    LABELS("a column's name, or one label for each sample"),
    COVARIATES("names of columns, or a table with a row for each sample"),
    ANNOTATIONS("names of columns, or a table or file with a row for each feature"),
    LEVEL("one of the groups' labels"),
    NAMES("a name or a list of names"),
    CONDITIONS("a column and its values, as in tissue=liver,lung"),
    TEXT("text"),
    TEXTS("text, or a list of texts"),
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

  private final String help;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed.
  private final Uses uses;

  @SuppressWarnings("ImmutableEnumChecker") // Likewise.
  private final Takes takes;

  Option(Uses uses, Takes takes, String help) {
    this.uses = uses;
    this.takes = takes;
    this.help = help;
  }

  boolean isTakenBy(Verb verb) {
    return uses.verbs().contains(verb);
  }

  /** Returns the test with this option's value, or as it was if the option is not a test's. */
  FeatureTest set(FeatureTest test, Object value) {
    return takes.setter() == null ? test : takes.setter().apply(test, value);
  }

  /** Tells whether it can have a value for each sample, which must be matched to the data. */
  public boolean isPerSample() {
    return type() == Type.LABELS || type() == Type.COVARIATES;
  }

  /** Returns the name in Python and R, such as conf_level. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns what it takes. */
  public Type type() {
    return takes.type();
  }

  /** Returns what stands for the value in the command line's help. */
  public String label() {
    return takes.label();
  }

  /** Returns the allowed values of a choice, and otherwise none. */
  public List<String> choices() {
    return takes.choices();
  }

  /** Returns the default to show, or null if the help tells what happens without the option. */
  public Object shownDefault() {
    return takes.shownDefault();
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
