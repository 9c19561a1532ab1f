package org.hlscan.study;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/**
 * The samples of one table of data, before any are chosen.
 *
 * @param names their names, or null
 * @param excluded those that the user left out by name
 * @param sampleData the container's own table of samples, or null
 * @param data the data itself if its rows are the samples, so that its columns can be labels
 * @param onRepeat words the refusal of two samples with one name; null if names may repeat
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
    BiFunction<Integer, Integer, InvalidInputException> onRepeat,
    int offset,
    int total) {

  Samples(
      String source,
      List<String> names,
      int count,
      BitSet excluded,
      Frame sampleData,
      Frame data,
      BiFunction<Integer, Integer, InvalidInputException> onRepeat) {
    this(source, names, count, excluded, sampleData, data, onRepeat, 0, count);
  }

  Samples among(int newOffset, int newTotal) {
    return new Samples(
        source, names, count, excluded, sampleData, data, onRepeat, newOffset, newTotal);
  }

  /** A name may repeat only among samples that take no part, as that of a pooled control does. */
  void requireDistinctNames(IntPredicate takesPart) {
    int[] repeat =
        names == null || onRepeat == null ? null : Names.firstRepeat(Names.only(names, takesPart));
    if (repeat != null) {
      throw onRepeat.apply(repeat[0], repeat[1]);
    }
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
