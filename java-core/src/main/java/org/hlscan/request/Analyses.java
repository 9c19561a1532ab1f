package org.hlscan.request;

import java.io.File;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hlscan.Combine;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.GlobalResult;
import org.hlscan.GlobalTest;
import org.hlscan.HodgesLehmann;
import org.hlscan.InvalidInputException;
import org.hlscan.ModelTest;
import org.hlscan.Monitor;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.Transform;
import org.hlscan.engine.formula.Formula;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.io.ReadOptions;
import org.hlscan.io.TableFiles;
import org.hlscan.study.Axis;
import org.hlscan.study.Frame;
import org.hlscan.study.Labels;
import org.hlscan.study.Reading;
import org.hlscan.study.Study;
import org.hlscan.study.StudyOptions;
import org.hlscan.support.Messages;

/** Runs the analyses that arguments ask for. Options are checked before any file is read. */
public final class Analyses {
  private final Arguments arguments;
  private final Monitor monitor;

  /**
   * A global test.
   *
   * @param notes those from reading the data, then the result's own
   */
  public record Global(GlobalResult result, List<Note> notes) {}

  /**
   * Estimates alone.
   *
   * @param isScalar whether they are the one estimate of a vector
   */
  public record Estimates(List<HodgesLehmann.Row> rows, List<Note> notes, boolean isScalar) {}

  /** Takes the arguments of one call. */
  public Analyses(Arguments arguments, Monitor monitor) {
    this.arguments = arguments;
    this.monitor = monitor;
  }

  /** Tests each feature. */
  public TestResult test() {
    FeatureTest test = featureTest();
    Study study = study();
    return ResultTable.of(test.test(study.features(), complete(study.design()), monitor))
        .withEarlierNotes(study.notes());
  }

  /** Tests terms or contrasts of a model in each feature. */
  public TestResult model() {
    ModelTest test = modelTest();
    Study study = study();
    return ResultTable.of(test.test(study.features(), complete(study.design()), monitor))
        .withEarlierNotes(study.notes());
  }

  /** Returns the test of a model that the options describe. */
  public ModelTest modelTest() {
    String references = arguments.has(Option.REFERENCE) ? arguments.text(Option.REFERENCE) : "";
    return ModelTest.of((String) arguments.required(Option.FORMULA))
        .withTests(arguments.list(Option.TEST, String.class).toArray(String[]::new))
        .withContrasts(arguments.list(Option.CONTRAST, String.class).toArray(String[]::new))
        .withReferences(Arguments.split(references).toArray(String[]::new))
        .withOptions(featureTest());
  }

  /** Tests each feature of a ready-made table. */
  public TestResult test(Dataset data) {
    return featureTest().test(data.features(), data.design(), monitor);
  }

  /** Tests whether any feature is shifted. */
  public Global globalTest() {
    GlobalTest test = GlobalTest.of(featureTest());
    Study study = study();
    GlobalResult result = test.test(study.features(), complete(study.design()), monitor);
    return new Global(result, join(study.notes(), result.notes()));
  }

  /** Estimates each feature's shift. */
  public Estimates estimate() {
    HodgesLehmann estimator =
        HodgesLehmann.of(featureTest())
            .withSelfPairs(arguments.flag(Option.SELF_PAIRS))
            .withPermutations(arguments.integer(Option.PERMUTATIONS).orElse(0));
    Study study = study();
    HodgesLehmann.Result result =
        estimator.estimate(study.features(), complete(study.design()), monitor);
    List<HodgesLehmann.Row> rows = result.rows();
    return new Estimates(
        rows, join(study.notes(), result.notes()), study.isVector() && rows.size() == 1);
  }

  /** Returns the test that the options describe. */
  public FeatureTest featureTest() {
    FeatureTest test = FeatureTest.withDefaults();
    for (Option option : Option.values()) {
      test = arguments.has(option) ? option.set(test, arguments.get(option)) : test;
    }
    return test;
  }

  /** Returns the design with the options that do not depend on the data. */
  public Design complete(Design given) {
    String combine = arguments.text(Option.COMBINE);
    Design design =
        combine == null
            ? given
            : given.withCombine(Combine.valueOf(combine.toUpperCase(Locale.ROOT)));
    if (Arguments.AUTO.equals(arguments.get(Option.HIDDEN_FACTORS))) {
      return design.withAutoHiddenFactors();
    }
    return arguments.integer(Option.HIDDEN_FACTORS).map(design::withHiddenFactors).orElse(design);
  }

  /** Reads the data, and finds their features and design. */
  public Study study() {
    arguments.required(Option.X);
    StudyOptions options = studyOptions();
    ReadOptions reading = readOptions();
    return Study.of(data(Option.X, reading, options), data(Option.Y, reading, options), options);
  }

  private Frame data(Option option, ReadOptions reading, StudyOptions options) {
    Object data = arguments.get(option);
    return data instanceof String path ? TableFiles.readData(path, reading, options) : (Frame) data;
  }

  private ReadOptions readOptions() {
    List<String> paths = arguments.paths();
    if (paths.indexOf("-") != paths.lastIndexOf("-")) {
      throw new InvalidInputException(
          "The data and `samples` cannot both come from standard input. Put one in a file.");
    }
    for (Option option :
        List.of(
            Option.SHEET,
            Option.SAMPLES_SHEET,
            Option.HEADER_LINE,
            Option.LAST_LINE,
            Option.ENCODING,
            Option.DECIMAL,
            Option.LAYER)) {
      if (paths.isEmpty() && arguments.has(option)) {
        throw new InvalidInputException(
            option + " says how to read a file, but no path was given. Leave it out.");
      }
    }
    int headerLine = line(Option.HEADER_LINE, 1);
    return new ReadOptions(
        arguments.text(Option.SHEET),
        arguments.text(Option.SAMPLES_SHEET),
        arguments.list(Option.MISSING, String.class),
        arguments.text(Option.DECIMAL),
        headerLine,
        line(Option.LAST_LINE, headerLine + 1),
        arguments.text(Option.LAYER),
        encoding());
  }

  private int line(Option option, int least) {
    int line = arguments.integer(option).orElse(0);
    if (arguments.has(option) && line < least) {
      throw new InvalidInputException(
          "%s counts from 1%s, but it is %d."
              .formatted(option, least > 1 ? " and lies under the header" : "", line));
    }
    return line;
  }

  private Charset encoding() {
    String name = arguments.text(Option.ENCODING);
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "`encoding` is %s, which Java does not know. Give a name such as UTF-8, windows-1252 or Shift_JIS."
              .formatted(Messages.quote(name)),
          e);
    }
  }

  /** Finds how the data would be read, without testing them. */
  public Reading reading() {
    StudyOptions options = studyOptions();
    return Reading.of(data(Option.X, readOptions(), options), options);
  }

  /** Returns what the options say about the data, with the sample sheet read. */
  public StudyOptions studyOptions() {
    String featuresIn = arguments.text(Option.FEATURES_IN);
    StudyOptions options =
        new StudyOptions()
            .group((Labels) arguments.get(Option.GROUP))
            .reference(arguments.text(Option.REFERENCE))
            .pair((Labels) arguments.get(Option.PAIR))
            .subject((Labels) arguments.get(Option.SUBJECT))
            .time((Labels) arguments.get(Option.TIME))
            .featuresIn(
                featuresIn == null ? null : featuresIn.equals("rows") ? Axis.ROWS : Axis.COLUMNS)
            .id(arguments.text(Option.ID))
            .exclude(arguments.list(Option.EXCLUDE, String.class))
            .longTable(
                arguments.list(Option.NAMES_FROM, String.class), arguments.text(Option.VALUES_FROM))
            .featureTypes(arguments.list(Option.FEATURE_TYPE, String.class))
            .sizeFactors(
                (Labels) arguments.get(Option.SIZE_FACTORS),
                featureTest().transform() == Transform.LOG_COUNTS)
            .missing(arguments.list(Option.MISSING, String.class))
            .oneSample(arguments.flag(Option.ONE_SAMPLE))
            // A front end that has this flag sets it either way, and its users must choose.
            .designRequired(arguments.has(Option.ONE_SAMPLE));
    if (arguments.has(Option.FORMULA)) {
      options.formula(Formula.parse(arguments.text(Option.FORMULA)));
    }
    arguments.list(Option.COVARIATES, Labels.class).forEach(options::covariate);
    for (String condition : arguments.list(Option.KEEP, String.class)) {
      int equals = condition.indexOf('=');
      if (equals < 1 || equals == condition.length() - 1) {
        throw WrongTypeException.of(Option.KEEP, Arguments.describe(condition));
      }
      options.keep(
          condition.substring(0, equals), Arguments.split(condition.substring(equals + 1)));
    }
    Object sheet = arguments.get(Option.SAMPLES);
    options.samples(
        sheet instanceof String path ? TableFiles.readSheet(path, readOptions()) : (Frame) sheet);
    List<Object> annotations = arguments.list(Option.ANNOTATIONS, Object.class);
    return options.annotations(
        annotations.stream().filter(String.class::isInstance).map(String.class::cast).toList(),
        annotationTable(annotations.stream().filter(item -> !(item instanceof String)).toList()));
  }

  /** Returns the one table that was given, or else any worksheet of the data's that was named. */
  private Frame annotationTable(List<Object> tables) {
    if (tables.size() > 1) {
      throw new InvalidInputException("`annotations` takes one table. Join yours first.");
    }
    String sheet = arguments.text(Option.ANNOTATIONS_SHEET);
    Object table =
        !tables.isEmpty() ? tables.get(0) : sheet == null ? null : arguments.get(Option.X);
    if (table instanceof File || (table instanceof String path && !path.equals("-"))) {
      return TableFiles.readAnnotations(table.toString(), sheet, readOptions());
    }
    if (sheet != null) {
      throw new InvalidInputException(
          "`annotations_sheet` needs a workbook. Give its path as the data, or in `annotations`.");
    }
    return (Frame) table;
  }

  private static List<Note> join(List<Note> first, List<Note> second) {
    List<Note> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
