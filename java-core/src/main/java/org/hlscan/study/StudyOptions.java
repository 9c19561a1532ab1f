package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.design.LevelOrder;
import org.hlscan.engine.formula.Formula;
import org.hlscan.support.Messages;

/** What the user said about the data. Null, wherever it is passed, means "not given". */
public final class StudyOptions {
  Frame samples;
  Labels group;
  String reference;
  Axis featuresIn;
  String id;
  Labels pair;
  Labels subject;
  Labels time;
  MissingCodes missing = new MissingCodes(List.of());
  Labels sizeFactors;
  boolean scalesCounts;
  List<String> namesFrom = List.of();
  String valuesFrom;
  Frame annotationTable;
  List<String> annotationColumns = List.of();
  List<String> featureTypes = List.of();
  Formula formula;
  boolean oneSample;
  boolean designRequired;
  final List<String> exclude = new ArrayList<>();
  final List<Keep> keep = new ArrayList<>();
  final List<Labels> covariates = new ArrayList<>();

  /** Chooses the samples that have one of these values in a column. */
  record Keep(String column, List<String> values) {
    /**
     * Returns the levels that the values stand for, among those of the column with this heading.
     */
    Set<String> among(Set<String> levels, String heading) {
      Set<String> wanted = new HashSet<>();
      List<String> listed = List.copyOf(levels);
      for (String value : values) {
        int level = LevelOrder.find(listed, value);
        // Equal value is not enough to choose samples by, since subject 1.1 is not subject 1.10.
        if (level < 0 || !LevelOrder.essence(listed.get(level)).equals(LevelOrder.essence(value))) {
          throw new InvalidInputException(
              "`keep` asks for "
                  + Messages.quote(value)
                  + ", which no sample has in column "
                  + Messages.quote(heading)
                  + "."
                  + Names.hint(value, levels)
                  + (levels.isEmpty() ? "" : " Its values are " + Messages.names(levels) + "."));
        }
        wanted.add(listed.get(level));
      }
      return wanted;
    }
  }

  /** Sets the sample sheet. */
  public StudyOptions samples(Frame sheet) {
    samples = sheet;
    return this;
  }

  /** Sets the groups to compare. */
  public StudyOptions group(Labels labels) {
    group = labels;
    return this;
  }

  /** Sets the level that is subtracted. Spell a number with {@link Column#spell}. */
  public StudyOptions reference(String level) {
    reference = level;
    return this;
  }

  /** Says where the features lie. */
  public StudyOptions featuresIn(Axis axis) {
    featuresIn = axis;
    return this;
  }

  /** Names the column of row names. */
  public StudyOptions id(String column) {
    id = column;
    return this;
  }

  /** Sets the labels that match samples into pairs. */
  public StudyOptions pair(Labels labels) {
    pair = labels;
    return this;
  }

  /** Sets the labels that tell which samples come from one subject. */
  public StudyOptions subject(Labels labels) {
    subject = labels;
    return this;
  }

  /** Sets the times that put the samples in order. */
  public StudyOptions time(Labels labels) {
    time = labels;
    return this;
  }

  /**
   * Sets the user's size factors.
   *
   * @param scalesCounts whether the transform needs any, so that a container's may stand in
   */
  public StudyOptions sizeFactors(Labels values, boolean scalesCounts) {
    sizeFactors = values;
    this.scalesCounts = scalesCounts;
    return this;
  }

  /** Says that the table is long, and names its columns of features and of numbers. */
  public StudyOptions longTable(List<String> namesFrom, String valuesFrom) {
    this.namesFrom = namesFrom;
    this.valuesFrom = valuesFrom;
    return this;
  }

  /** Sets the columns that describe the features, and any table of the user's that has some. */
  public StudyOptions annotations(List<String> columns, Frame table) {
    annotationColumns = List.copyOf(columns);
    annotationTable = table;
    return this;
  }

  /** Sets the kinds of 10x features to use; none means all. */
  public StudyOptions featureTypes(List<String> types) {
    featureTypes = List.copyOf(types);
    return this;
  }

  /** Returns the headings of the columns that the options say name or describe features. */
  public List<String> featureColumns() {
    return Stream.concat(namesFrom.stream(), annotationColumns.stream()).toList();
  }

  /** Adds names to leave out. */
  public StudyOptions exclude(List<String> names) {
    exclude.addAll(names);
    return this;
  }

  /** Sets more spellings of a missing value. */
  public StudyOptions missing(List<String> spellings) {
    missing = new MissingCodes(spellings);
    return this;
  }

  /** Adds a condition that samples must meet: one of these values in this column. */
  public StudyOptions keep(String column, List<String> values) {
    keep.add(new Keep(column, List.copyOf(values)));
    return this;
  }

  /** Asks for the variables of a formula, in place of groups. */
  public StudyOptions formula(Formula model) {
    formula = model;
    oneSample = true;
    model.variables().forEach(name -> covariates.add(Labels.column(name)));
    return this;
  }

  /** Adds a covariate, or a table of them. */
  public StudyOptions covariate(Labels labels) {
    covariates.add(labels);
    return this;
  }

  /** Asks for one sample, even if the sheet has a group column. */
  public StudyOptions oneSample(boolean value) {
    oneSample = value;
    return this;
  }

  /** Makes it an error to have neither a group nor {@link #oneSample}, as on the command line. */
  public StudyOptions designRequired(boolean value) {
    designRequired = value;
    return this;
  }

  /** Returns what messages call the sample sheet, or null if there is none. */
  public String sheetSource() {
    return samples == null ? null : samples.source();
  }

  /** Returns the column of numbers that was named, or null. */
  public String valuesColumn() {
    return valuesFrom;
  }

  /** Returns the heading that was given for the rows' names, or null. */
  public String idColumn() {
    return id;
  }

  /** Returns the headings of the columns that make the design. */
  List<String> designColumns() {
    List<String> names = new ArrayList<>();
    for (Labels labels : allLabels()) {
      if (labels instanceof Labels.Named named) {
        names.add(named.name());
        if (named.inner() != null) {
          names.add(named.inner());
        }
      }
    }
    return names;
  }

  /** Returns the headings of the columns that hold names or labels, as far as the options tell. */
  public List<String> labelColumns() {
    List<String> names = designColumns();
    for (Keep condition : keep) {
      names.add(condition.column());
    }
    if (id != null) {
      names.add(id);
    }
    return names;
  }

  /** Returns the names of the labels that must be in the data, as the sheet lacks them. */
  public List<String> labelsInData() {
    List<String> names = labelColumns();
    names.removeIf(name -> name.equals(id) || Frame.has(samples, name));
    return names;
  }

  /** Returns the numbers that stand for a missing value. */
  public double[] missingNumbers() {
    return missing.numbers.clone();
  }

  /** Returns the names to leave out. */
  public List<String> excluded() {
    return List.copyOf(exclude);
  }

  /** Returns the names that the sample sheet, or else the labels, give to the samples. */
  public List<String> sampleNames() {
    List<Column> keys = keys();
    return keys.isEmpty() ? List.of() : keys.get(0).names();
  }

  /** Returns the columns of the sheet, or else of the labels, that may name the samples. */
  List<Column> keys() {
    if (samples != null) {
      return SheetMatch.keys(samples, this);
    }
    for (Labels labels : allLabels()) {
      if (labels instanceof Labels.Given given && given.values().rowNames() != null) {
        return List.of(given.values().rowNames());
      }
    }
    return List.of();
  }

  /** Returns a column without codes for missing, and with any level such as null that is named. */
  Column asLabels(Column column) {
    List<String> named = new ArrayList<>(Collections.singleton(reference));
    keep.forEach(condition -> named.addAll(condition.values()));
    return missing.inLabels(column).withLabels(named);
  }

  /** Replaces the sample sheet, and each table of labels that was given by value. */
  void replaceLabelTables(UnaryOperator<Frame> change) {
    UnaryOperator<Labels> changed =
        labels ->
            labels instanceof Labels.Given given ? Labels.of(change.apply(given.values())) : labels;
    samples = samples == null ? null : change.apply(samples);
    group = changed.apply(group);
    pair = changed.apply(pair);
    subject = changed.apply(subject);
    time = changed.apply(time);
    sizeFactors = changed.apply(sizeFactors);
    covariates.replaceAll(changed);
  }

  List<Labels> allLabels() {
    List<Labels> all = new ArrayList<>(Arrays.asList(group, pair, subject, time, sizeFactors));
    all.addAll(covariates);
    all.removeAll(Collections.singleton(null));
    return all;
  }
}
