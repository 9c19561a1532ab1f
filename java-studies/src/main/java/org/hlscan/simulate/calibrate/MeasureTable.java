package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A study's figures and verdicts. It prints as Markdown that also lines up on a terminal. */
public final class MeasureTable {
  private final String caption;
  private final List<String> headings;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<List<BoundCheck>> verdicts = new ArrayList<>();

  /** Starts a table whose caption says what was run and what the bounds are. */
  public MeasureTable(String caption, String... headings) {
    this.caption = caption;
    this.headings = List.of(headings);
  }

  /** Adds a cell for each heading, and the verdicts on those figures that have a bound. */
  public void add(List<String> cells, BoundCheck... judged) {
    if (cells.size() != headings.size()) {
      throw new IllegalArgumentException(cells + " do not fit " + headings);
    }
    rows.add(List.copyOf(cells));
    verdicts.add(List.of(judged));
  }

  /** Returns the verdicts of all rows. */
  public List<BoundCheck> verdicts() {
    return verdicts.stream().flatMap(List::stream).toList();
  }

  @Override
  public String toString() {
    boolean judged = !verdicts().isEmpty();
    List<List<String>> lines = new ArrayList<>();
    lines.add(judged ? append(headings, "Bounds") : headings);
    for (int r = 0; r < rows.size(); r++) {
      lines.add(judged ? append(rows.get(r), describe(verdicts.get(r))) : rows.get(r));
    }
    int[] widths = new int[lines.get(0).size()];
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], line.get(c).length());
      }
    }
    lines.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
    return lines.stream()
        .map(line -> pad(line, widths))
        .collect(Collectors.joining("\n", caption + "\n\n", "\n"));
  }

  /** A figure past its bound by no more than chance allows is met, but is never hidden. */
  private static String describe(List<BoundCheck> verdicts) {
    List<String> missed =
        verdicts.stream().filter(v -> !v.isMet()).map(BoundCheck::figure).toList();
    if (!missed.isEmpty()) {
      return "MISSED: " + String.join(", ", missed);
    }
    if (verdicts.stream().anyMatch(verdict -> verdict.excess() > 0)) {
      return "met within error";
    }
    return verdicts.isEmpty() ? "none" : "met";
  }

  private static List<String> append(List<String> cells, String last) {
    List<String> all = new ArrayList<>(cells);
    all.add(last);
    return all;
  }

  private static String pad(List<String> cells, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(c -> cells.get(c) + " ".repeat(widths[c] - cells.get(c).length()))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }
}
