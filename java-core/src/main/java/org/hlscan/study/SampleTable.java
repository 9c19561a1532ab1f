package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** All that is known about one table's samples, and which of them take part. */
final class SampleTable {
  final Samples samples;

  /** The positions of the samples that take part. */
  final int[] chosen;

  private final StudyOptions options;
  private final Frame sheet;
  private final int[] sheetRows;

  SampleTable(Samples samples, StudyOptions options, List<Note> notes) {
    this.samples = samples;
    this.options = options;
    this.sheet = options.samples;
    this.sheetRows =
        sheet == null ? null : new SheetMatch(samples, sheet).sheetRows(options, notes);
    BitSet kept = new BitSet();
    kept.set(0, samples.count());
    kept.andNot(samples.excluded());
    if (sheet != null) {
      dropUnmatched(sheetRows, kept);
    }
    for (Labels labels : options.allLabels()) {
      if (labels instanceof Labels.Given given && given.values().rowNames() != null) {
        String option = given.values().source();
        dropUnmatched(new SheetMatch(samples, given.values()).labelRows(option, notes), kept);
      }
    }
    for (StudyOptions.Keep condition : options.keep) {
      keep(condition, kept);
    }
    if (kept.isEmpty()) {
      throw new InvalidInputException(
          "No sample of " + samples.source() + " is left. Check `keep` and `exclude`.");
    }
    kept.flip(0, samples.count());
    chosen = DataLayout.kept(kept, samples.count());
  }

  private static void dropUnmatched(int[] rows, BitSet kept) {
    for (int sample = 0; sample < rows.length; sample++) {
      if (rows[sample] < 0) {
        kept.clear(sample);
      }
    }
  }

  private void keep(StudyOptions.Keep condition, BitSet kept) {
    Variable variable = require("keep", condition.column());
    Set<String> levels = new LinkedHashSet<>();
    for (int sample = 0; sample < samples.count(); sample++) {
      levels.add(variable.label(sample));
    }
    levels.remove(null);
    Set<String> wanted = condition.among(levels, variable.name);
    Levels.requireDistinct(List.of(variable), condition.values(), wanted);
    for (int sample = 0; sample < samples.count(); sample++) {
      if (!wanted.contains(variable.label(sample))) {
        kept.clear(sample);
      }
    }
  }

  /** Returns what an option stands for, in the chosen samples: one variable for each column. */
  List<Variable> resolve(String option, Labels labels) {
    if (labels instanceof Labels.Named named) {
      boolean wrapped = named.inner() != null && find(named.name()) == null;
      return List.of(require(option, wrapped ? named.inner() : named.name()).select(chosen));
    }
    Frame values = ((Labels.Given) labels).values();
    int[] rows = new SheetMatch(samples, values).labelRows(option, new ArrayList<>());
    List<Variable> variables = new ArrayList<>();
    for (Column column : values.columns()) {
      String fallback = values.columns().size() == 1 ? option : option + (variables.size() + 1);
      String name = column.name().isEmpty() ? fallback : column.name();
      variables.add(new Variable(name, values, options.asLabels(column), rows).select(chosen));
    }
    return variables;
  }

  /** Returns the column of this name for all samples, from the sheet if it has one; or null. */
  Variable find(String name) {
    for (Frame table : tables()) {
      Column column = table.find(name);
      if (column != null) {
        int[] rows = table == sheet ? sheetRows : DataLayout.kept(new BitSet(), samples.count());
        return new Variable(column.name(), table, options.asLabels(column), rows);
      }
    }
    return null;
  }

  private Variable require(String option, String name) {
    Variable variable = find(name);
    if (variable != null) {
      return variable;
    }
    String problem = "`" + option + "` names the column " + Messages.quote(name) + ", but ";
    if (tables().isEmpty()) {
      throw new InvalidInputException(
          problem
              + samples.source()
              + " has no columns that describe its samples. Give a sample sheet in `samples`.");
    }
    Set<String> sources = new LinkedHashSet<>();
    Set<String> headings = new LinkedHashSet<>();
    for (Frame table : tables()) {
      sources.add(table.source());
      headings.addAll(table.headings());
    }
    headings.remove("");
    throw new InvalidInputException(
        problem
            + "there is none in "
            + String.join(" or ", sources)
            + "."
            + Names.hint(name, headings)
            + (headings.isEmpty() ? "" : " The columns are " + Messages.names(headings) + ".")
            + (sheet == null && samples.sampleData() == null
                ? " If those are the samples, describe them in `samples`."
                : ""));
  }

  private List<Frame> tables() {
    List<Frame> tables =
        new ArrayList<>(Arrays.asList(sheet, samples.sampleData(), samples.data()));
    tables.removeAll(Collections.singleton(null));
    return tables;
  }
}
