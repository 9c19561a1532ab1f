package org.hlscan.study;

import java.util.BitSet;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/**
 * The samples of one table of data, before any are chosen.
 *
 * @param names their names, or null
 * @param excluded those that the user left out by name
 * @param sampleData the container's own table of samples, or null
 * @param data the data itself if its rows are the samples, so that its columns can be labels
 * @param offset how many samples come before these: those of x, if this is y
 * @param total how many samples x and y have together
 */
record Samples(
    String source,
    List<String> names,
    int count,
    BitSet excluded,
    Frame sampleData,
    Frame data,
    int offset,
    int total) {

  Samples(
      String source, List<String> names, int count, BitSet excluded, Frame sampleData, Frame data) {
    this(source, names, count, excluded, sampleData, data, 0, count);
  }

  Samples among(int newOffset, int newTotal) {
    return new Samples(source, names, count, excluded, sampleData, data, newOffset, newTotal);
  }

  boolean isOneOfTwo() {
    return total != count;
  }

  String name(int sample) {
    return names == null ? Integer.toString(offset + sample + 1) : names.get(sample);
  }

  static InvalidInputException repeated(
      String source, String name, String first, String second, String otherCure) {
    return new InvalidInputException(
        source
            + " has the sample name "
            + Messages.quote(name)
            + " twice, at "
            + first
            + " and "
            + second
            + ". Give each sample its own name, and mark repeated measures with `subject`."
            + otherCure);
  }
}
