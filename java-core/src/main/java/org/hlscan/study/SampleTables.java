package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Joins a table for each sample, with features in its rows, into one. */
public final class SampleTables {
  /** Where HTSeq and STAR count the reads of no feature. */
  private static final Pattern LEFTOVER =
      Pattern.compile(
          "(__)?(no_feature|ambiguous|too_low_aQual|not_aligned|alignment_not_unique)|N_(unmapped|multimapping|noFeature|ambiguous)");

  private final StudyOptions options;
  private final Map<String, Integer> rows = new LinkedHashMap<>();
  private final List<String> samples = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();
  private final List<String> leftovers = new ArrayList<>();
  private long cells;

  /** Starts with no sample. */
  public SampleTables(StudyOptions options) {
    this.options = options;
  }

  /** Takes the numbers of a table, whose features are named in `id` or else its first column. */
  public void add(String sample, Frame table) {
    Column names = options.id == null ? table.columns().get(0) : column(table, "id", options.id);
    Column numbers = numbers(table, names);
    List<String> features = names.names();
    int[] repeat = Names.firstRepeat(features);
    if (repeat != null) {
      throw new InvalidInputException(
          "%s has the feature %s twice, at %s and %s, so the files cannot be matched by name. Rename one, or choose another column with `id`."
              .formatted(
                  table.source(),
                  Messages.quote(features.get(repeat[0])),
                  table.row(repeat[0]),
                  table.row(repeat[1])));
    }
    Content.requireNumbers(
        table,
        numbers,
        DataLayout.kept(new BitSet(), table.rows()),
        "choose another column with `values_from`");
    double[] own = new double[rows.size() + table.rows()];
    Arrays.fill(own, Double.NaN);
    for (int row = 0; row < table.rows(); row++) {
      String feature = features.get(row);
      if (feature != null
          && LEFTOVER.matcher(feature).matches()
          && !options.exclude.contains(feature)) {
        leftovers.add(feature);
      } else if (feature != null) {
        own[rows.computeIfAbsent(feature, unused -> rows.size())] = numbers.number(row);
        cells++;
      }
    }
    samples.add(sample);
    values.add(Arrays.copyOf(own, rows.size()));
  }

  private Column numbers(Frame table, Column names) {
    if (options.valuesFrom != null) {
      return column(table, "values_from", options.valuesFrom);
    }
    List<Column> measured =
        table.columns().stream()
            .filter(
                column ->
                    column != names
                        && Content.of(column).isMeasured()
                        && !ColumnRoles.ABOUT_FEATURES.contains(Letters.fold(column.name())))
            .toList();
    if (measured.size() != 1) {
      throw new InvalidInputException(
          measured.isEmpty()
              ? table.source() + " has no column of numbers. Move it out of the folder."
              : "%s has numbers in the columns %s. Choose one with `values_from`; or if that file holds all samples, name it in place of its folder."
                  .formatted(
                      table.source(),
                      Messages.and(measured.stream().map(table::heading).toList())));
    }
    return measured.get(0);
  }

  /** Finds a column by its heading, or by its position from 1. */
  private static Column column(Frame table, String option, String name) {
    Column column = table.find(name);
    if (column == null
        && name.matches("[1-9]\\d{0,3}")
        && Integer.parseInt(name) <= table.columns().size()) {
      column = table.columns().get(Integer.parseInt(name) - 1);
    }
    if (column == null) {
      throw new InvalidInputException(
          "`%s` names the column %s, but there is none in %s. Its columns are %s."
              .formatted(
                  option,
                  Messages.quote(name),
                  table.source(),
                  Messages.and(table.columns().stream().map(table::heading).toList())));
    }
    return column;
  }

  /** Returns the table, with the features in the order in which they were first seen. */
  public Frame.Builder join(String source) {
    Frame.Builder frame = Frame.builder(source, rows.size()).featuresIn(Axis.ROWS).fromFolder();
    frame.rowNames(Column.text(options.id, rows.keySet().toArray(String[]::new)));
    for (int sample = 0; sample < samples.size(); sample++) {
      double[] own = Arrays.copyOf(values.get(sample), rows.size());
      Arrays.fill(own, values.get(sample).length, own.length, Double.NaN);
      frame.add(Column.numbers(samples.get(sample), own));
    }
    if (!leftovers.isEmpty()) {
      frame.note(
          Note.info(
              "Left out of %s: the reads of no feature (%s)."
                  .formatted(source, Messages.few(leftovers.stream().distinct().toList()))));
    }
    long absent = (long) rows.size() * samples.size() - cells;
    if (absent > 0) {
      frame.note(
          Note.warning(
              "The files of %s list different features. The %s that they lack are missing, not 0."
                  .formatted(source, Messages.count(absent, "value"))));
    }
    return frame;
  }
}
