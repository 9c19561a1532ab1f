package org.hlscan.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.study.Spellings.Affixed;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Gives the data's samples the names that the sheet has for them, where the spellings differ. */
final class SampleNames {
  /** The headings that people, R and pandas give to the numbers of rows. */
  private static final String ROW_NUMBERS =
      "|x|v1|\\.\\.\\.1|unnamed: 0|#|n[or]?\\.?|number|index|idx|row|(run.?)?order";

  /** The entries of {@code exclude} that are titles of blocks of samples. */
  final Set<String> excludedTitles = new HashSet<>();

  /** The names in those blocks. */
  final Set<String> excludedNames = new HashSet<>();

  private final Frame frame;
  private final StudyOptions options;
  private final List<Note> notes;
  private List<String> keys;

  SampleNames(Frame frame, StudyOptions options, List<Note> notes) {
    this.frame = frame;
    this.options = options;
    this.notes = notes;
  }

  /** Returns the table, with new names only for samples that would otherwise find no match. */
  Frame respelled() {
    List<Column> keyColumns = options.keys();
    if (keyColumns.isEmpty()
        || (options.samples != null && !SheetMatch.hasNames(options.samples, options))) {
      return frame;
    }
    keys = distinctNames(keyColumns.get(0));
    List<Column> places = places();
    for (Column key : keyColumns) {
      for (Column place : places) {
        List<String> names = names(place);
        int count = Names.countMatches(names, key == keyColumns.get(0) ? keys : key.names());
        // Numbered features can equal numbered samples by chance.
        if (count > 0
            && (place == null
                || place.isWord(0)
                || 2 * count > Math.min(keys.size(), names.size()))) {
          boolean settled =
              key != keyColumns.get(0) || count == Math.min(keys.size(), names.size());
          return settled ? frame : renamed(place, Spellings.rewritten(names, keys));
        }
      }
    }
    // Numbers stand inside many names by chance, so a later column of names is the better witness.
    for (Column key : isNumbers(keys) ? keyColumns : List.<Column>of()) {
      List<String> names = distinctNames(key);
      Frame matched = names.size() == key.size() && !isNumbers(names) ? respelledAs(key) : frame;
      if (matched != frame) {
        return matched;
      }
    }
    return respelledAs(keyColumns.get(0));
  }

  private static List<String> distinctNames(Column column) {
    return column.names().stream().filter(Objects::nonNull).distinct().toList();
  }

  private static boolean isNumbers(List<String> names) {
    return names.stream().allMatch(Spellings::isNumber);
  }

  private Frame respelledAs(Column key) {
    keys = distinctNames(key);
    boolean numbersRows = isNumbers(keys) && Letters.fold(key.name()).matches(ROW_NUMBERS);
    List<Column> places = places();
    if (key.size() == frame.rows()
        && options.featuresIn != Axis.ROWS
        && IdColumn.byDefault(frame, options) == null) {
      // The sheet fits the nameless rows, and may resemble headings such as V1 or vit_A by chance.
      places.remove(null);
    }
    for (Column place : places) {
      List<String> names = names(place);
      Map<Integer, Integer> keyOf = Spellings.rewritten(names, keys);
      if (numbersRows) {
        // Row 3 is not the sample "s3". It is "X3" only if R has rewritten all of them so.
        keyOf = keyOf.size() == keys.size() ? keyOf : Map.of();
      } else if (2 * keyOf.size() <= Math.min(names.size(), keys.size())) {
        keyOf = byAffixes(names);
      }
      if (!keyOf.isEmpty()) {
        return renamed(place, keyOf);
      }
    }
    return frame;
  }

  /** Returns the columns that may name the samples, and null for the headings. */
  private List<Column> places() {
    Axis axis = options.featuresIn != null ? options.featuresIn : frame.featuresIn();
    boolean inColumns =
        frame.isVector()
            || axis == Axis.COLUMNS
            || (axis == null
                && options.labelsInData().stream().anyMatch(name -> frame.find(name) != null));
    List<Column> places = new ArrayList<>(Collections.nCopies(inColumns ? 0 : 1, null));
    if (axis != Axis.ROWS) {
      Column id = options.id == null ? null : frame.find(options.id);
      places.addAll(frame.rowNames() == null ? List.of() : List.of(frame.rowNames()));
      for (Column column : frame.columns()) {
        boolean first = column == frame.columns().get(0) && frame.hasHeadings();
        if (column == id
            || (first && !column.isSparse() && !frame.isVector())
            || !Content.of(column).isMeasured()) {
          places.add(column);
        }
      }
    }
    return places;
  }

  private List<String> names(Column place) {
    return place == null ? frame.headings() : place.names();
  }

  private Map<Integer, Integer> byAffixes(List<String> names) {
    List<Affixed> blocks = new ArrayList<>(Spellings.affixed(names, keys));
    for (Affixed block : List.copyOf(blocks)) {
      List<Integer> entry = Names.positions(block.title(), options.exclude);
      if (!entry.isEmpty() && blocks.size() > 1) {
        blocks.remove(block);
        excludedTitles.add(options.exclude.get(entry.get(0)));
        block.keyOf().keySet().forEach(name -> excludedNames.add(names.get(name)));
      }
    }
    if (blocks.size() < 2) {
      return blocks.isEmpty() ? Spellings.insideKeys(names, keys) : blocks.get(0).keyOf();
    }
    List<String> titles = blocks.stream().skip(1).map(b -> b.title().replace(",", "\\,")).toList();
    throw new InvalidInputException(
        frame.source()
            + " has every sample "
            + (blocks.size() == 2 ? "twice" : blocks.size() + " times")
            + ", in "
            + Messages.count(blocks.size(), "block")
            + ", as in "
            + Messages.names(
                blocks.stream().map(b -> names.get(b.keyOf().keySet().iterator().next())).toList())
            + ". Keep one block: leave out the others by listing their titles in `exclude` ("
            + Messages.names(titles)
            + " to keep the first), or write one block's names in full in the sample sheet.");
  }

  private Frame renamed(Column place, Map<Integer, Integer> keyOf) {
    List<String> names = names(place);
    List<String> examples = new ArrayList<>();
    List<Column> columns = new ArrayList<>(frame.columns());
    for (int at : keyOf.keySet().stream().sorted().toList()) {
      String key = keys.get(keyOf.get(at));
      if (Names.positions(names.get(at), options.exclude).isEmpty()) {
        examples.add(Messages.quote(names.get(at)) + " to " + Messages.quote(key));
        names.set(at, key);
        if (place == null) {
          columns.set(at, columns.get(at).named(key));
        }
      }
    }
    if (examples.isEmpty()) {
      return frame;
    }
    notes.add(
        Note.info(
            "Matched "
                + Messages.count(examples.size(), "sample name")
                + " in "
                + frame.source()
                + " to another spelling, such as "
                + examples.get(0)
                + "."));
    Column side = place == null ? null : Column.text(place.name(), names.toArray(new String[0]));
    columns.replaceAll(column -> column == place ? side : column);
    return frame.with(columns, place == frame.rowNames() ? side : frame.rowNames());
  }
}
