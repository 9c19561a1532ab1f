package org.hlscan.io;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/**
 * Decides why rows have one cell more than their header: R writes no heading over its row names,
 * other programs end each row in a separator, and people add a last column without a heading. The
 * wrong choice moves every heading by one.
 */
final class ShortHeader {
  /** Headings that stand over text. */
  private static final String OF_TEXT =
      "(.*[ _.-])?(name|symbol)s?|(gene|transcript|feature|probe|protein|metabolite|compound"
          + "|taxon|sample|barcode)s?(name|symbol)?";

  /** Headings of names that may well be numbers. */
  private static final String OF_CODES =
      "(.*[ _.-]|gene|probe|sample)?ids?|id_ref|(otu|cell|run|subject|patient)(id)?";

  private final Head head;
  private final Hints hints;
  private final NumberSyntax syntax;
  private final Row header;
  private final List<Row> body;

  ShortHeader(Head head, Hints hints, NumberSyntax syntax, Row header, List<Row> body) {
    this.head = head;
    this.hints = hints;
    this.syntax = syntax;
    this.header = header;
    this.body = body;
  }

  /** Tells whether the first column has no cell in the header, and adds a note on any doubt. */
  boolean lacksFirstCell(List<Note> notes) {
    if (head.separator() == 0
        || header.startsAsComment()
        || Head.usualSize(body) != header.size() + 1
        || body.get(0).size() != header.size() + 1) {
      return false;
    }
    String first = header.text(0);
    if (body.stream().anyMatch(row -> row.extent() > header.extent())
        || (hints.isSample(first) && body.stream().allMatch(row -> syntax.isWord(row, 0)))) {
      notes.add(noteOnRowNames(first));
      return true;
    }
    // R's reading would leave the last heading over nothing, which no option can have meant.
    if (!mayBeRowNames() || headsNames(first) || hints.isNamed(header.text(header.size() - 1))) {
      return false;
    }
    if (hints.isSample(first) || !hints.namesSamples(header)) {
      throw ambiguous(first);
    }
    notes.add(
        Note.warning(
            "The rows of "
                + head.name()
                + " end in an empty cell that has no heading, and "
                + Messages.quote(first)
                + " was taken to head the first column. If that column has no heading, as R writes"
                + " it, add one."));
    return false;
  }

  /** R's reading is doubtful if it moves a heading of names from text to numbers. */
  private Note noteOnRowNames(String first) {
    boolean movesToNumbers =
        body.stream().allMatch(row -> syntax.isWord(row, 0) && !syntax.isWord(row, 1));
    String cure = "If instead the last column has no heading, give it one.";
    if (movesToNumbers && Pattern.matches(OF_TEXT, Letters.fold(first))) {
      throw new InvalidInputException(
          head.where(header.line)
              + " is one cell short of the rows. If "
              + Messages.quote(first)
              + " heads the second column, as R writes it, add a heading before it. "
              + cure);
    }
    if (header.size() == 1
        && head.separator() == ','
        && body.stream().allMatch(row -> (row.text(0) + "," + row.text(1)).matches("\\d+,\\d+"))) {
      return Note.warning(
          "What stands before each comma in "
              + head.name()
              + " was read as a row's name. If those are decimal commas, give `decimal=,`.");
    }
    boolean besideSamples = hints.namesSamples(header) && !hints.isSample(first);
    boolean doubtful =
        startsWithFraction(body.get(0))
            || (movesToNumbers && (besideSamples || (headsNames(first) && !hints.isNamed(first))));
    return new Note(
        "The header of "
            + head.name()
            + " is one cell short, as R writes it, so the first column names the rows."
            + (doubtful ? " " + cure : ""),
        doubtful);
  }

  private boolean startsWithFraction(Row row) {
    syntax.read(row, 0);
    return Math.abs(syntax.value - Math.rint(syntax.value)) > 0;
  }

  /** R's row names are distinct, and are text or whole numbers. */
  private boolean mayBeRowNames() {
    Set<String> seen = new HashSet<>();
    for (Row row : body) {
      if (row.isEmpty(0) || startsWithFraction(row) || !seen.add(row.text(0))) {
        return false;
      }
    }
    return true;
  }

  private boolean headsNames(String heading) {
    return heading.isEmpty()
        || hints.isId(heading)
        || Pattern.matches(OF_TEXT + "|" + OF_CODES, Letters.fold(heading));
  }

  private InvalidInputException ambiguous(String first) {
    return new InvalidInputException(
        head.where(header.line)
            + " is one cell short of the rows, which end in an empty cell. Does "
            + Messages.quote(first)
            + " head the first column, or the second, as R writes it? If the first, "
            + (hints.isSheet || !syntax.isWord(body.get(0), 0) ? "" : "give it as `id`, or ")
            + "end that line with a separator. If the second, start it with one.");
  }
}
