package org.hlscan.study;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.hlscan.Note;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Warns of rows that sum up the others, and would pass for a feature or a sample. */
final class SummaryRows {
  private static final Set<String> SUMMARIES =
      Set.of("total", "totals", "grand total", "sum", "mean", "average", "median");

  /** The reads that HTSeq and STAR assign to no gene. */
  private static final Set<String> UNASSIGNED =
      Set.of(
          "__no_feature",
          "__ambiguous",
          "__too_low_aQual",
          "__not_aligned",
          "__alignment_not_unique",
          "N_unmapped",
          "N_multimapping",
          "N_noFeature",
          "N_ambiguous");

  private SummaryRows() {}

  /**
   * Adds a warning if there are such rows.
   *
   * @param anywhere whether to look past the last row: a feature may be called "mean", but hardly a
   *     sample
   */
  static void note(Frame frame, Column id, BitSet excluded, boolean anywhere, List<Note> notes) {
    List<String> found = new ArrayList<>();
    for (int row = 0; row < frame.rows(); row++) {
      String name = id.isWord(row) && !excluded.get(row) ? id.written(row) : "";
      boolean suspect = anywhere || row == frame.rows() - 1;
      if (UNASSIGNED.contains(name) || (suspect && SUMMARIES.contains(Letters.fold(name)))) {
        found.add(name);
      }
    }
    if (!found.isEmpty()) {
      notes.add(
          Note.warning(
              frame.source()
                  + " has "
                  + Messages.count(found.size(), "row")
                  + " that may hold a summary, not measurements: "
                  + Names.listLeftOut(found)
                  + ". Leave out any such row with `exclude`."));
    }
  }
}
