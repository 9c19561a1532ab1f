package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.hlscan.Features;
import org.hlscan.Note;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Warns of samples and features that are none: summaries of the others, leftovers and decoys. */
final class Impostors {
  private static final String AVERAGES = "(sub|grand )?totals?|sum|means?|average|avg|median";
  private static final String SPREADS =
      "sd|st(d|andard)?[ _.]?(dev(iation)?|err(or)?)|sem|%? ?cv ?%?";

  /** A sample may be called "mean of controls" or "WT_SD" as little as "mean". */
  private static final Pattern NO_SAMPLE =
      Pattern.compile(
          ("(" + AVERAGES + "|" + SPREADS + ")")
              + "|(sum|mean|average|avg|median|stdev|sem|cv)[ _.:(-].*"
              + "|.*[ _.-](total|sum|mean|average|avg|median|stdev|sem|cv)"
              + "|std|se|var(iance)?|min(imum)?|max(imum)?|count|l?lo[dq]|basemean|aveexpr"
              + "|log2?[ _.]?f(c|old.*)|fold[ _.]?change|(adj.)?[pq][ _.-]?(val(ue)?|adj)|fdr"
              + "|(row )?(m/z|retention time|mass)|.*\\b(rt ?\\(.*|mz)");

  private static final Pattern LAST_FEATURE = Pattern.compile(AVERAGES + "|" + SPREADS);

  /** What counting tools assign to no feature, and what search engines mark as false. */
  private static final Pattern NO_FEATURE =
      Pattern.compile(
          "__[a-z]+_?\\w*|N_(unmapped|multimapping|noFeature|ambiguous)"
              + "|(?i:un(mapped|classified|known|assigned|aligned|integrated|grouped)(_\\w+)?)");

  private static final Pattern DECOY =
      Pattern.compile("(REV|CON)__.*|(?i:decoy|contam(inant)?|rev|cont)[_|].*");
  private static final Pattern DECOY_FLAG =
      Pattern.compile("reverse|(is.?)?decoy|(potential.|is.?)?contaminant");

  private static final int LAST = 4;
  private static final int MOST_COMPARED = 50;

  private Impostors() {}

  /** Looks at the samples that take part. Those that a sheet names are known to be samples. */
  static void amongSamples(String source, Features features, List<Note> notes) {
    List<String> found = new ArrayList<>();
    int count = features.sampleCount();
    BitSet derived = derivedSamples(features);
    for (int sample = 0; sample < count; sample++) {
      String name = features.sampleName(sample);
      if (derived.get(sample) || NO_SAMPLE.matcher(Letters.fold(name)).matches()) {
        found.add(name);
      }
    }
    // Where all are called so, the names tell how the samples were made.
    if (found.size() < count) {
      note(source, found, "sample", "may hold a summary or a description, not measurements", notes);
    }
  }

  /** Finds the last samples that are, but for rounding, the sum or mean of all before them. */
  private static BitSet derivedSamples(Features features) {
    int count = features.sampleCount();
    int[] agreeing = new int[count];
    int compared = 0;
    double[] values = new double[count];
    for (int feature = 0; feature < Math.min(MOST_COMPARED, features.featureCount()); feature++) {
      features.read(feature, values);
      if (!Arrays.stream(values).allMatch(Double::isFinite)
          || Arrays.stream(values).distinct().limit(4).count() < 4) {
        continue;
      }
      compared++;
      double sum = 0;
      double spread = 0;
      for (int at = 0; at < count; at++) {
        double off = Math.min(Math.abs(values[at] - sum), Math.abs(values[at] - sum / at));
        agreeing[at] += at > 2 && at >= count - LAST && off <= spread / 100 ? 1 : 0;
        sum += values[at];
        spread = Math.max(spread, Math.abs(values[at] - values[0]) / Math.sqrt(at + 1));
      }
    }
    BitSet derived = new BitSet();
    for (int at = 0; at < count; at++) {
      derived.set(at, compared > 2 && agreeing[at] == compared);
    }
    return derived;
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
      if ((i >= end && end > 0) || NO_FEATURE.matcher(name).matches()) {
        summaries.add(name);
      } else if (flagged.get(i) || DECOY.matcher(name).matches()) {
        decoys.add(name);
      }
    }
    note(source, summaries, "feature", "may hold a summary or what was left over", notes);
    note(source, decoys, "feature", "may be a decoy or a contaminant", notes);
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
                  + Names.listLeftOut(found.stream().distinct().toList())
                  + ". Leave out any such row or column with `exclude`."));
    }
  }
}
