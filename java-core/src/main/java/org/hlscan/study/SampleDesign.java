package org.hlscan.study;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.LevelOrder;
import org.hlscan.support.Messages;
import org.hlscan.support.Times;

/** The design that the options describe, for the samples that take part. It needs no numbers. */
public final class SampleDesign {
  /** Whole numbers with up to this many values, each used twice on average, may be categories. */
  private final List<SampleTable> tables;

  private final StudyOptions options;
  private final List<Note> notes;
  private final Design design;

  /** Takes one table, or those of x and y. */
  SampleDesign(List<SampleTable> tables, StudyOptions options, List<Note> notes) {
    this.tables = tables;
    this.options = options;
    this.notes = notes;
    Design built =
        options.formula != null
            ? Design.ofVariables()
            : tables.size() == 2 ? twoSamples() : groups();
    if (options.pair != null) {
      List<Variable> pair = single("pair", options.pair);
      built = built.withPairs(pair.get(0).name, labels(pair));
    }
    if (options.subject != null) {
      List<Variable> subject = single("subject", options.subject);
      built = built.withSubjects(subject.get(0).name, labels(subject));
    }
    if (options.time != null) {
      List<Variable> time = single("time", options.time);
      built = built.withTime(time.get(0).name, labels(time));
    }
    if (options.sizeFactors != null) {
      built =
          built.withSizeFactors(
              numbers(single("size_factors", options.sizeFactors), "give other `size_factors`"));
    }
    this.design = built.withCovariates(options.formula != null ? variables() : covariates());
    requireDistinctNames();
    for (Covariate covariate : design.covariates()) {
      LikelyCodes.refuse(
          1,
          i -> covariate.values(),
          i -> "the covariate " + Messages.quote(covariate.name()),
          options.missing);
    }
  }

  /**
   * Resolves the options for data that lie elsewhere.
   *
   * @param names the data's sample names; or null if its samples are the sheet's, in that order
   * @param count the number of samples; or -1 for as many as there are names, or rows in the sheet
   */
  public static SampleDesign of(List<String> names, int count, StudyOptions options) {
    List<Note> notes = new ArrayList<>();
    Frame sheet = options.samples;
    List<String> known = names;
    int size = names != null ? names.size() : count < 0 && sheet != null ? sheet.rows() : count;
    if (sheet != null) {
      notes.addAll(sheet.notes());
      if (names == null && size == sheet.rows()) {
        known = SheetMatch.ownNames(sheet, options);
      }
    }
    List<String> all = known;
    Samples samples =
        new Samples(
            "the data",
            known,
            Math.max(0, size),
            new BitSet(),
            null,
            null,
            (first, second) ->
                Samples.repeated(
                    "the data", all.get(first), "position " + (first + 1), "" + (second + 1), ""));
    return new SampleDesign(List.of(new SampleTable(samples, options, notes)), options, notes);
  }

  /** Returns the design, whose labels go by position in {@link #positions}. */
  public Design design() {
    return design;
  }

  /** Returns the positions in the data of the samples that take part, ascending. */
  public int[] positions() {
    return tables.get(0).chosen.clone();
  }

  /** Returns the names of the samples that take part. */
  public List<String> sampleNames() {
    List<String> names = new ArrayList<>();
    for (SampleTable table : tables) {
      for (int sample : table.chosen) {
        names.add(table.samples.name(sample));
      }
    }
    return names;
  }

  /** Returns the notes on what was left out or assumed. */
  public List<Note> notes() {
    return List.copyOf(new LinkedHashSet<>(notes));
  }

  /** A sample that lacks its group or a category of the formula takes no part. */
  private void requireDistinctNames() {
    List<List<String>> labels = new ArrayList<>();
    design.groupLabels().ifPresent(groups -> labels.add(groups.values()));
    design.covariates().stream()
        .filter(each -> !each.isNumeric())
        .forEach(each -> labels.add(each.labels()));
    int position = 0;
    for (SampleTable table : tables) {
      BitSet takingPart = new BitSet();
      for (int sample : table.chosen) {
        int at = position++;
        takingPart.set(sample, labels.stream().allMatch(values -> values.get(at) != null));
      }
      table.samples.requireDistinctNames(takingPart::get);
    }
  }

  private Design twoSamples() {
    if (options.group != null) {
      throw new InvalidInputException("Give either `y` or `group`, not both.");
    }
    Design two = Design.twoSamples(tables.get(0).chosen.length, tables.get(1).chosen.length);
    return options.reference == null ? two : two.withReference(options.reference);
  }

  private Design groups() {
    Labels group = options.group;
    if (options.oneSample && group != null) {
      throw new InvalidInputException("Give either `group` or `one_sample`, not both.");
    }
    Variable usual = group == null && !options.oneSample ? tables.get(0).find("group") : null;
    if (usual != null
        && (options.samples != null || usual.frame == tables.get(0).samples.sampleData())) {
      group = Labels.column("group");
    }
    if (group == null) {
      return oneSample(usual != null);
    }
    List<Variable> parts = single("group", group);
    List<String> labels = labels(parts);
    Variable variable = parts.get(0);
    List<String> order = variable.column.levels();
    if (calls("factor", group, variable)) {
      order = LevelOrder.sort(labels.stream().filter(Objects::nonNull).toList(), order);
    }
    Design groups = Design.groups(variable.name, labels).withLevelOrder(order);
    return options.reference == null ? groups : groups.withReference(options.reference);
  }

  private Design oneSample(boolean dataHasGroupColumn) {
    Frame sheet = options.samples;
    if (options.designRequired && !options.oneSample) {
      throw new InvalidInputException(
          (sheet != null
                  ? sheet.source()
                      + " has no \"group\" column. Its columns are "
                      + Messages.names(sheet.headings())
                      + ". Name one with `group`"
                  : dataHasGroupColumn
                      ? "Say what to compare: the data's \"group\" column with `group=group`"
                      : "Say what to compare: a column with `group`, a sample sheet with `samples`")
              + ", or test all samples as one with `one_sample`.");
    }
    if (options.reference != null) {
      throw new InvalidInputException(
          "`reference` needs groups to choose from. Give `group`, or leave `reference` out.");
    }
    if (sheet != null && !options.oneSample) {
      notes.add(
          new Note(
              sheet.source()
                  + " has no \"group\" column, so all samples count as one. To compare groups,"
                  + " name their column with `group`.",
              options.labelColumns().isEmpty()));
    }
    return Design.oneSample();
  }

  /** Returns an option's one variable, for each table. */
  private List<Variable> single(String option, Labels labels) {
    List<Variable> parts = new ArrayList<>();
    for (SampleTable table : tables) {
      List<Variable> variables = table.resolve(option, labels);
      if (variables.size() != 1) {
        throw new InvalidInputException(
            "`" + option + "` takes one column of labels, but got " + variables.size() + ".");
      }
      parts.add(variables.get(0));
    }
    return parts;
  }

  private List<String> labels(List<Variable> parts) {
    List<String> declared = new ArrayList<>();
    for (StudyOptions.Keep condition : options.keep) {
      declared.addAll(condition.values());
    }
    Levels.requireDistinct(parts, declared, null);
    List<String> labels = new ArrayList<>();
    for (Variable part : parts) {
      for (int sample = 0; sample < part.rows.length; sample++) {
        labels.add(part.label(sample));
      }
    }
    return labels;
  }

  private static double[] numbers(List<Variable> parts, String cure) {
    for (Variable part : parts) {
      Content.requireNumbers(part.frame, part.column, part.rows, cure);
    }
    return parts.stream()
        .flatMapToDouble(part -> IntStream.range(0, part.rows.length).mapToDouble(part::number))
        .toArray();
  }

  /** Returns the variables of the formula, under its own spelling of their names. */
  private List<Covariate> variables() {
    List<Covariate> variables = new ArrayList<>();
    for (String name : options.formula.variables()) {
      Variable variable = single("formula", Labels.column(name)).get(0);
      String cure =
          "for categories write " + Messages.quote("factor(" + name + ")") + " in `formula`";
      boolean asLabels = options.formula.wantsLabels(name);
      Optional<double[]> days = asLabels ? Optional.empty() : days(name, List.of(variable), cure);
      if (asLabels || !(days.isPresent() || Content.of(variable.column).isMeasured())) {
        variables.add(
            Covariate.categorical(name, labels(List.of(variable)))
                .withLevelOrder(variable.column.levels()));
      } else {
        variables.add(Covariate.of(name, days.orElseGet(() -> numbers(List.of(variable), cure))));
      }
    }
    return variables;
  }

  private List<Covariate> covariates() {
    List<Covariate> covariates = new ArrayList<>();
    for (Labels labels : options.covariates) {
      List<List<Variable>> byTable = new ArrayList<>();
      for (SampleTable table : tables) {
        byTable.add(table.resolve("covariates", labels));
      }
      for (int j = 0; j < byTable.get(0).size(); j++) {
        List<Variable> parts = new ArrayList<>();
        for (List<Variable> variables : byTable) {
          parts.add(variables.get(j));
        }
        Variable first = parts.get(0);
        String cure = "for categories " + asCategories(first.name, labels instanceof Labels.Named);
        boolean asFactor = calls("factor", labels, first);
        boolean asSlope = calls("numeric", labels, first);
        Optional<double[]> days = asFactor ? Optional.empty() : days(first.name, parts, cure);
        if (asFactor || !(asSlope || days.isPresent() || Content.of(first.column).isMeasured())) {
          covariates.add(Covariate.categorical(first.name, labels(parts)));
        } else {
          double[] values = days.orElseGet(() -> numbers(parts, cure));
          covariates.add(
              asSlope ? Covariate.numeric(first.name, values) : Covariate.of(first.name, values));
        }
      }
    }
    return covariates;
  }

  /** Tells whether a column was named inside this function, and does not itself have that name. */
  private static boolean calls(String function, Labels labels, Variable found) {
    return labels instanceof Labels.Named named
        && named.name().startsWith(function + "(")
        && !found.name.equalsIgnoreCase(named.name());
  }

  private static String asCategories(String name, boolean byName) {
    return byName
        ? "give it as " + Messages.quote("factor(" + name + ")") + " in `covariates`"
        : "make it a factor (in pandas, a categorical)";
  }

  /** Returns dates or durations as numbers of days, or nothing for any other variable. */
  private Optional<double[]> days(String name, List<Variable> parts, String forCategories) {
    Column column = parts.get(0).column;
    Optional<double[]> days = Optional.empty();
    if (column.daysPerUnit() > 0) {
      days =
          Optional.of(
              parts.stream()
                  .flatMapToDouble(
                      part ->
                          IntStream.range(0, part.rows.length)
                              .mapToDouble(
                                  sample -> part.number(sample) * part.column.daysPerUnit()))
                  .toArray());
    } else if (column.kind() != Column.Kind.FACTOR && !Content.of(column).isMeasured()) {
      days = Times.days(name, labels(parts), forCategories);
    }
    if (days.isPresent()) {
      notes.add(
          Note.info(
              "%s was read as days, with dates counted from the earliest."
                  .formatted(Messages.quote(name))));
    }
    return days;
  }
}
