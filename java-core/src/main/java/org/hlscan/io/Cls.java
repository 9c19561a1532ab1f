package org.hlscan.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.hlscan.InvalidInputException;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.support.Messages;

/** Reads CLS: the numbers of samples and classes, the classes' names, and a label a sample. */
final class Cls {
  private Cls() {}

  static boolean recognises(Text text) {
    String start = text.head.substring(0, Math.min(text.head.length(), 200)).stripLeading();
    return start.startsWith("#numeric")
        || (!start.isEmpty()
            && Character.isDigit(start.charAt(0))
            && Pattern.compile("\\d+\\h+\\d+\\h+1\\s+#").matcher(start).lookingAt());
  }

  /** Returns a sheet with one column, "group", and no sample names. */
  static Frame read(Text text) throws IOException {
    Rows rows = Dialect.WHITE_SPACE.rows(text);
    Row first = rows.next();
    if (first.startsAsComment()) {
      throw new InvalidInputException(
          text.name + " is a numeric CLS file, and has no groups. Give one with classes.");
    }
    String sizeLine = rows.where(first.line);
    int[] size = Counts.read(rows, first, 3, "the numbers of samples and classes, and 1,");
    Row second = rows.next();
    String nameLine = rows.where(second.line);
    List<String> classes = second.texts();
    classes.set(0, classes.get(0).substring(1));
    classes.removeAll(List.of(""));
    List<String> labels = new ArrayList<>();
    for (Row row = rows.next(); row != null; row = rows.next()) {
      labels.addAll(row.texts());
    }
    if (labels.size() != size[0]) {
      throw Counts.mismatch(sizeLine, size[0], "sample", labels.size());
    }
    if (classes.size() != size[1]) {
      throw Counts.mismatch(sizeLine, size[1], "class name", classes.size());
    }
    List<String> codes = codes(labels, classes, nameLine);
    String[] groups = new String[labels.size()];
    for (int i = 0; i < groups.length; i++) {
      groups[i] = classes.get(codes.indexOf(labels.get(i)));
    }
    return Frame.builder(text.name, groups.length).add(Column.text("group", groups)).build();
  }

  /**
   * Returns the label that stands for each class. Labels that are not the classes' names can be
   * taken in order of appearance, or as positions from 0, and the two readings must agree.
   */
  private static List<String> codes(List<String> labels, List<String> classes, String where) {
    List<String> seen = new ArrayList<>(new LinkedHashSet<>(labels));
    List<String> named = new ArrayList<>(classes);
    for (String label : seen) {
      List<String> alike = classes.stream().filter(label::equalsIgnoreCase).toList();
      if (alike.size() == 1 && !seen.contains(alike.get(0))) {
        named.set(classes.indexOf(alike.get(0)), label);
      }
    }
    if (named.containsAll(seen)) {
      return named;
    }
    boolean agree = seen.size() == classes.size();
    for (int i = 0; agree && i < seen.size(); i++) {
      String label = seen.get(i);
      boolean numbers = i > 0 && (label + " " + seen.get(i - 1)).matches("\\d{1,9} \\d{1,9}");
      agree =
          numbers
              ? Integer.parseInt(label) > Integer.parseInt(seen.get(i - 1))
              : resembles(label, classes.get(i))
                  || classes.stream().noneMatch(other -> resembles(label, other));
    }
    if (!agree) {
      throw new InvalidInputException(
          where
              + " names the classes "
              + Messages.names(classes)
              + ", but the labels come as "
              + Messages.names(seen)
              + ", so it is unclear which is which. Write the class names as the labels.");
    }
    return seen;
  }

  /** Tells whether one word is the other, or short for it, as N is for Normal. */
  private static boolean resembles(String label, String name) {
    int shorter = Math.min(label.length(), name.length());
    return !Character.isDigit(label.charAt(0)) && label.regionMatches(true, 0, name, 0, shorter);
  }
}
