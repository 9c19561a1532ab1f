package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** The features that x and y share, in x's order, with the samples of y after those of x. */
final class TwoTables implements Features {
  private final Features x;
  private final Features y;
  private final int[] inX;
  private final int[] inY;
  private final List<String> names = new ArrayList<>();

  /** Matches features by name, or by position if either table has none. */
  TwoTables(DataLayout xLayout, Features x, DataLayout yLayout, Features y, List<Note> notes) {
    this.x = x;
    this.y = y;
    List<String> xNames = xLayout.featureNames();
    List<String> yNames = yLayout.featureNames();
    boolean named = xLayout.hasFeatureNames() && yLayout.hasFeatureNames();
    int[] partners =
        named && !xNames.equals(yNames) ? byName(xNames, yNames, notes) : byPosition(x, y);
    List<String> shown = xLayout.hasFeatureNames() || !yLayout.hasFeatureNames() ? xNames : yNames;
    int[] shared = new int[partners.length];
    for (int feature = 0; feature < partners.length; feature++) {
      if (partners[feature] >= 0) {
        shared[names.size()] = feature;
        partners[names.size()] = partners[feature];
        names.add(shown.get(feature));
      }
    }
    inX = Arrays.copyOf(shared, names.size());
    inY = Arrays.copyOf(partners, names.size());
  }

  private static int[] byPosition(Features x, Features y) {
    if (x.featureCount() != y.featureCount()) {
      throw new InvalidInputException(
          "x has "
              + Messages.count(x.featureCount(), "feature")
              + " and y has "
              + Messages.count(y.featureCount())
              + ", with no names to match them by. Give both the same features, or check"
              + " `features_in`.");
    }
    int[] partners = new int[x.featureCount()];
    Arrays.setAll(partners, feature -> feature);
    return partners;
  }

  private static int[] byName(List<String> xNames, List<String> yNames, List<Note> notes) {
    requireUnique("x", xNames);
    requireUnique("y", yNames);
    int[] partners = Names.match(xNames, yNames);
    if (!noteUnmatched("x", xNames, partners, notes)) {
      throw new InvalidInputException(
          "No feature of x ("
              + Names.examples(xNames)
              + ") has the name of one of y ("
              + Names.examples(yNames)
              + "). Name them alike, or if those are samples, check `features_in`.");
    }
    noteUnmatched("y", yNames, Names.match(yNames, xNames), notes);
    return partners;
  }

  private static void requireUnique(String table, List<String> names) {
    int[] repeat = Names.firstRepeat(names);
    if (repeat != null) {
      throw new InvalidInputException(
          table
              + " has the feature "
              + Messages.quote(names.get(repeat[0]))
              + " twice, so x and y cannot be matched by name. Rename one, or give both tables the"
              + " same features in the same order.");
    }
  }

  /** Returns whether any name has a partner. */
  private static boolean noteUnmatched(
      String table, List<String> names, int[] partners, List<Note> notes) {
    List<String> alone = new ArrayList<>();
    for (int feature = 0; feature < partners.length; feature++) {
      if (partners[feature] < 0) {
        alone.add(names.get(feature));
      }
    }
    if (!alone.isEmpty()) {
      notes.add(
          Note.warning(
              "Left out "
                  + Messages.count(alone.size(), "feature")
                  + " found only in "
                  + table
                  + ": "
                  + Messages.few(alone)
                  + "."));
    }
    return alone.size() < names.size();
  }

  /** Returns the shared features' entries, of an array with one for each feature of x. */
  int[] select(int[] ofX) {
    return Arrays.stream(inX).map(feature -> ofX[feature]).toArray();
  }

  List<String> names() {
    return names;
  }

  @Override
  public int featureCount() {
    return inX.length;
  }

  @Override
  public int sampleCount() {
    return x.sampleCount() + y.sampleCount();
  }

  @Override
  public void read(int feature, double[] values) {
    // Each table writes to the start, so y goes first and moves out of the way.
    y.read(inY[feature], values);
    System.arraycopy(values, 0, values, x.sampleCount(), y.sampleCount());
    x.read(inX[feature], values);
  }

  @Override
  public boolean isSparse() {
    return x.isSparse() && y.isSparse();
  }

  @Override
  public int readNonZeros(int feature, int[] samples, double[] values) {
    int offset = x.sampleCount();
    int fromY = y.readNonZeros(inY[feature], samples, values);
    System.arraycopy(samples, 0, samples, offset, fromY);
    System.arraycopy(values, 0, values, offset, fromY);
    int fromX = x.readNonZeros(inX[feature], samples, values);
    for (int k = 0; k < fromY; k++) {
      samples[fromX + k] = samples[offset + k] + offset;
      values[fromX + k] = values[offset + k];
    }
    return fromX + fromY;
  }
}
