package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hlscan.Features;
import org.hlscan.Note;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Warns of samples and features that are none: summaries, labels, leftovers and decoys. */
public final class Impostors {
  private static final String AVERAGES =
      "(sub|grand"
          + " )?totals?|sum|means?|average|avg|median|gesamt|summe|mittelwert|somme|moyenne|promedio";
  private static final String SPREADS =
      "sd|st(d|andard)?[ _.]*(dev(iation)?|err(or)?)\\.?|sem|%? ?cv ?%?";

  /** No sample is called "mean", "mean of controls" or "WT_sem", but one may be "CV_1". */
  private static final Pattern NO_SAMPLE =
      Pattern.compile(
          ("(" + AVERAGES + "|" + SPREADS + ")")
              + "|(sum|mean|average|avg|median|stdev|(sem|cv)(?!.\\d))[ _.:(-].*"
              + "|.*[ _.-](total|sum|mean|average|avg|median|stdev|sem|cv)"
              + "|std|se|var(iance)?|min(imum)?|max(imum)?|count|l?lo[dq]|basemean|aveexpr"
              + "|log2?[ _.]?f(c|old.*)|fold[ _.]?change|(adj.)?[pq][ _.-]?(val(ue)?|adj)|fdr"
              + "|(row )?(m/z|retention time|mass)|.*\\b(rt ?\\(.*|mz)");

  private static final Pattern SUMMARY = Pattern.compile("(" + AVERAGES + "|" + SPREADS + ")s?:?");

  private static final Pattern LAST_FEATURE = Pattern.compile(AVERAGES + "|" + SPREADS);

  /** What counting tools assign to no feature, and what search engines mark as false. */
  private static final Pattern NO_FEATURE =
      Pattern.compile(
          "__[a-z]+_?\\w*|N_(unmapped|multimapping|noFeature|ambiguous)"
              + "|(?i:un(mapped|classified|known|assigned|aligned|integrated|grouped)(_reads)?)"
              + "|Unassigned_[A-Za-z_]+");

  private static final Pattern DECOY =
      Pattern.compile(
          "(REV|CON)__.*|(?i:decoy|contam(inant)?)[_|].*|(?i:rev|cont)[_|](sp|tr|[A-Z_]+\\d).*");
  private static final Pattern DECOY_FLAG =
      Pattern.compile("reverse|(is.?)?decoy|(potential.|is.?)?contaminant");

  private static final int LAST = 4;
  private static final int MOST_COMPARED = 20;
  private static final int MOST_SAMPLES = 2000;

  private Impostors() {}

  /** Tells whether a name is that of a summary, such as "Mean" or "SD", but not "Total protein". */
  public static boolean namesSummary(String name) {
    return SUMMARY.matcher(Letters.fold(name)).matches();
  }

  /** Looks at the samples that take part; of very many, at those near either end. */
  static void amongSamples(
      String source, Features features, List<String> groups, List<Note> notes) {
    List<String> found = new ArrayList<>();
    int count = features.sampleCount();
    for (int sample = 0; sample < count; sample++) {
      if (sample >= MOST_SAMPLES / 2 && sample < count - MOST_SAMPLES / 2) {
        continue;
      }
      String name = features.sampleName(sample);
      if (NO_SAMPLE.matcher(Letters.fold(name)).matches()
          || (sample >= count - LAST
              && (isDerived(features, sample, null)
                  || (groups != null && isDerived(features, sample, groups))))) {
        found.add(name);
      }
    }
    // Where all are called so, the names tell how the samples were made.
    if (found.size() < count) {
      note(source, found, "sample", "may hold a summary or a description, not measurements", notes);
    }
  }

  /**
   * Tells whether a sample is, but for rounding, the sum or mean of those before it in its group.
   */
  private static boolean isDerived(Features features, int sample, List<String> groups) {
    int[] before =
        IntStream.range(0, sample > MOST_SAMPLES ? 0 : sample)
            .filter(
                other -> groups == null || Objects.equals(groups.get(other), groups.get(sample)))
            .toArray();
    double[] values = new double[features.sampleCount()];
    int compared = 0;
    int agreeing = 0;
    int count = before.length < 3 ? 0 : Math.min(MOST_COMPARED, features.featureCount());
    for (int feature = 0; feature < count && compared - agreeing < 3; feature++) {
      features.read(feature, values);
      double sum = values[before[0]];
      double[] steps = new double[before.length - 1];
      for (int i = 0; i < steps.length; i++) {
        sum += values[before[i + 1]];
        steps[i] = Math.abs(values[before[i + 1]] - values[before[i]]);
      }
      Arrays.sort(steps);
      // A measurement comes this near by chance in about one feature of twenty.
      double near = steps[(steps.length - 1) / 2] / 20;
      double off =
          Math.min(Math.abs(values[sample] - sum), Math.abs(values[sample] - sum / before.length));
      compared += near > 0 && Double.isFinite(off) ? 1 : 0;
      agreeing += near > 0 && off <= near ? 1 : 0;
    }
    return agreeing > 3 && 4 * agreeing >= 3 * compared;
  }

  /** Looks at the features' names. One may be called "mean", unless it stands at the end. */
  static void amongFeatures(String source, List<String> names, BitSet flagged, List<Note> notes) {
    int end = names.size();
    while (end > 0 && LAST_FEATURE.matcher(Letters.fold(names.get(end - 1))).matches()) {
      end--;
    }
    List<String> summaries = new ArrayList<>();
    List<String> decoys = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      // The initial spares nearly all names the cost of the patterns.
      boolean possible = !name.isEmpty() && "_NuUrRcCdD".indexOf(name.charAt(0)) >= 0;
      if ((i >= end && end > 0) || (possible && NO_FEATURE.matcher(name).matches())) {
        summaries.add(name);
      } else if (flagged.get(i) || (possible && DECOY.matcher(name).matches())) {
        decoys.add(name);
      }
    }
    note(source, summaries, "feature", "may hold a summary or what was left over", notes);
    note(source, decoys, "feature", "may be a decoy or a contaminant", notes);
  }

  /** A row such as "batch,1,2,1" near the top most likely holds labels. */
  static void amongTopRows(Frame frame, Column id, BitSet droppedRows, List<Note> notes) {
    List<String> suspects = new ArrayList<>();
    for (int row = 0; row < Math.min(frame.rows(), LabelRows.TOP); row++) {
      String name = id.isWord(row) && !droppedRows.get(row) ? id.written(row) : "";
      // NO is nitric oxide, and a total is no label.
      if ((ColumnRoles.BOOKKEEPING.contains(Letters.fold(name)) && !name.matches("NO|(?i:total)"))
          || ColumnRoles.isIdHeading(name)) {
        suspects.add(name);
      }
    }
    if (!suspects.isEmpty()) {
      notes.add(
          Note.warning(
              Messages.few(suspects)
                  + " in "
                  + frame.source()
                  + " counted among the features. Leave out a row of labels with `exclude`."));
    }
  }

  /** Returns which of the given rows a column such as "Reverse" marks with + or TRUE. */
  static BitSet flagged(Frame frame, int[] rows) {
    BitSet flagged = new BitSet();
    for (Column column : frame.columns()) {
      if (column.kind() != Column.Kind.NUMBERS) {
        boolean flags = DECOY_FLAG.matcher(Letters.fold(column.name())).matches();
        for (int i = 0; flags && i < rows.length; i++) {
          flagged.set(
              i,
              String.valueOf(column.written(rows[i])).matches("(?i)\\+|true|yes")
                  || flagged.get(i));
        }
      }
    }
    return flagged;
  }

  private static void note(
      String source, List<String> found, String noun, String doubt, List<Note> notes) {
    if (!found.isEmpty()) {
      notes.add(
          Note.warning(
              source
                  + " has "
                  + Messages.count(found.size(), noun)
                  + " that "
                  + doubt
                  + ": "
                  + Messages.few(found.stream().distinct().toList())
                  + ". Leave out any such row or column with `exclude`."));
    }
  }
}
