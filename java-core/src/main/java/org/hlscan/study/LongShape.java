package org.hlscan.study;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Letters;

/**
 * Recognises a long table that would pass for one with a row for each sample: one column names the
 * samples, another the features, and the rows hold each combination once. Repeated measures have
 * that shape too, so only a heading such as "gene" makes it certain.
 */
final class LongShape {
  private static final int MOST_COLUMNS = 100;
  private static final int FEWEST_SAMPLES = 4;

  private static final String OF_FEATURES =
      "(.*[ _.-])?(assay|analyte|gene|protein|peptide|metabolite|compound|lipid|feature|variable"
          + "|target|(bio)?marker|cytokine|parameter|metric|trait|taxon|otu|probe|transcript"
          + "|biochemical|uniprot)s?([ _.-]?(name|id|symbol|group)s?)?";

  /** These may as well head a treatment or a stimulus, over which the user means to pool. */
  private static final String OF_CONDITIONS = "(.*[ _.-])?(target|compound|probe).*";

  private static final String OF_OCCASIONS =
      ".*(time|visit|day|date|week|month|year|rep|session|trial|run|batch|period|phase|wave).*"
          + "|(eye|side|section|slide|field|image|well|lane|aliquot)([ _.-]?(id|no))?";

  /** A column's cells, each as the number of its value. */
  @SuppressWarnings("ArrayRecordComponent") // Two are equal only if they are the same column.
  private record Coded(Column column, int[] codes, int levels) {
    static Coded of(Column column) {
      Map<String, Integer> levels = new HashMap<>();
      int[] codes = new int[column.size()];
      for (int row = 0; row < codes.length; row++) {
        codes[row] = levels.computeIfAbsent(column.written(row), name -> levels.size());
      }
      return new Coded(column, codes, levels.size());
    }

    boolean matches(String headings) {
      return Letters.fold(column.name()).matches(headings);
    }
  }

  private LongShape() {}

  /**
   * Refuses a long table, or warns of one that may be.
   *
   * @param id the column that was taken to name the rows, or null
   * @param measured the columns that hold its values
   */
  static void check(
      Frame frame, Column id, List<Column> measured, StudyOptions options, List<Note> notes) {
    if (frame.columns().size() > MOST_COLUMNS || frame.featuresIn() != null) {
      return;
    }
    List<Column> possible = new ArrayList<>(frame.columns());
    possible.removeIf(
        column -> measured.contains(column) && !ColumnRoles.isIdHeading(column.name()));
    List<String> used = new ArrayList<>(options.labelColumns());
    used.addAll(options.exclude);
    used.add("group");
    if (possible.stream().allMatch(column -> isAmong(column, used))) {
      return;
    }
    possible.addAll(frame.rowNames() == null ? List.of() : List.of(frame.rowNames()));
    List<Coded> coded = possible.stream().map(Coded::of).toList();
    Coded group = find(coded, options.group);
    List<Coded> units = new ArrayList<>();
    for (Labels labels : new Labels[] {options.pair, options.subject}) {
      units.add(find(coded, labels));
    }
    List<String> names = id == null ? List.of() : id.names();
    boolean namesRepeat = Names.firstRepeat(names) != null;
    boolean namesEachRow = !namesRepeat && !names.stream().allMatch(Spellings::isNumber);
    Note doubt = null;
    for (Coded feature : coded) {
      boolean condition = feature.matches(OF_CONDITIONS);
      boolean likely = feature.matches(OF_FEATURES) && !(condition && namesEachRow);
      if (feature.levels < 2 || isAmong(feature.column, used) || (!likely && measured.size() > 3)) {
        continue;
      }
      for (Coded sample : coded) {
        boolean declared = units.contains(sample);
        if (sample.equals(feature)
            || sample.equals(group)
            || (!likely && declared && feature.matches(OF_OCCASIONS))
            || (!likely
                && !declared
                && (isAmong(sample.column, used) || !mayBeSamples(sample, group, feature)))
            || !(crosses(sample, null, feature, likely)
                || ((likely || declared)
                    && group != null
                    && crosses(sample, group, feature, likely)))) {
          continue;
        }
        boolean certain = likely && (namesRepeat || !(condition || namesEachRow));
        String text =
            advice(frame, sample.column, feature.column, measured, certain)
                + (namesRepeat
                    ? ""
                    : " To pool them, list " + frame.heading(feature.column) + " in `exclude`.");
        if (certain) {
          throw new InvalidInputException(text);
        }
        doubt = doubt == null && !units.contains(feature) ? Note.warning(text) : doubt;
      }
    }
    notes.addAll(doubt == null ? List.of() : List.of(doubt));
  }

  private static boolean isAmong(Column column, List<String> names) {
    return !Names.positions(column.name(), names).isEmpty();
  }

  private static Coded find(List<Coded> coded, Labels labels) {
    List<String> name = labels instanceof Labels.Named named ? List.of(named.name()) : List.of();
    return coded.stream().filter(each -> isAmong(each.column, name)).findFirst().orElse(null);
  }

  /** A sample has one group. Without groups, take the samples to outnumber the features. */
  private static boolean mayBeSamples(Coded sample, Coded group, Coded feature) {
    Map<Integer, Integer> groups = new HashMap<>();
    for (int row = 0; group != null && row < sample.codes.length; row++) {
      Integer earlier = groups.put(sample.codes[row], group.codes[row]);
      if (earlier != null && earlier != group.codes[row]) {
        return false;
      }
    }
    return group != null || sample.levels >= feature.levels;
  }

  /** Tells whether each sample, in each group if given, has most features once and none twice. */
  private static boolean crosses(Coded sample, Coded group, Coded feature, boolean mayHaveGaps) {
    int rows = sample.codes.length;
    int groups = group == null ? 1 : group.levels;
    long cells = (long) sample.levels * groups * feature.levels;
    if (sample.levels * groups < FEWEST_SAMPLES
        || sample.levels == rows
        || feature.levels == rows
        || cells > Math.min(Integer.MAX_VALUE, rows * (mayHaveGaps ? 2.0 : 1.25))) {
      return false;
    }
    BitSet seen = new BitSet();
    for (int row = 0; row < rows; row++) {
      int unit = sample.codes[row] * groups + (group == null ? 0 : group.codes[row]);
      seen.set(unit * feature.levels + feature.codes[row]);
    }
    return seen.cardinality() == rows;
  }

  private static String advice(
      Frame frame, Column sample, Column feature, List<Column> measured, boolean certain) {
    List<Column> values = measured.stream().filter(column -> column != sample).toList();
    return frame.source()
        + (certain ? " is" : " may be")
        + " a long table: it has a row for each "
        + frame.heading(sample)
        + " and "
        + frame.heading(feature)
        + ". To test each "
        + frame.heading(feature)
        + " apart, make it wide with `names_from="
        + feature.name()
        + "`, "
        + (values.size() == 1 ? "`values_from=" + values.get(0).name() + "`" : "`values_from`")
        + " and `id="
        + sample.name()
        + "`.";
  }
}
