package org.hlscan.engine.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.Features;
import org.hlscan.Note;
import org.hlscan.kernel.regression.Vectors;
import org.hlscan.support.Messages;

/**
 * Finds samples that are on another scale than the rest, as one that was not logged is. A test
 * shrugs such a sample off. A factor that follows it has loadings so large that the smallest error
 * in the other samples' scores swamps every feature.
 */
final class WildRows {
  /** In median absolute deviations; 3% of Cauchy noise lies beyond. */
  private static final double FAR = 20;

  private WildRows() {}

  /** Blanks the rows that are far from their group in most features, and returns those rows. */
  static int[] blank(List<double[]> panel, ModelRows rows) {
    int[][] members = new int[rows.groups()][];
    Arrays.setAll(
        members, g -> IntStream.range(0, rows.size()).filter(i -> rows.group()[i] == g).toArray());
    int[] far = new int[rows.size()];
    double[] distances = new double[rows.size()];
    for (double[] values : panel) {
      for (int[] group : members) {
        double centre = median(Vectors.select(values, group));
        Arrays.stream(group).forEach(row -> distances[row] = Math.abs(values[row] - centre));
      }
      double limit = FAR * median(distances);
      for (int row = 0; row < far.length; row++) {
        far[row] += limit > 0 && distances[row] > limit ? 1 : 0;
      }
    }
    int[] wild =
        IntStream.range(0, far.length).filter(row -> 2 * far[row] > panel.size()).toArray();
    panel.forEach(values -> Arrays.stream(wild).forEach(row -> values[row] = Double.NaN));
    return wild;
  }

  private static double median(double[] values) {
    double[] present = Vectors.select(values, Vectors.present(values));
    return present.length == 0 ? Double.NaN : Vectors.median(present);
  }

  static Note note(int[] wild, ModelRows rows, Features features) {
    List<String> names =
        Arrays.stream(wild)
            .flatMap(
                row ->
                    IntStream.concat(
                        IntStream.of(rows.added(row)), IntStream.of(rows.subtracted(row))))
            .mapToObj(features::sampleName)
            .toList();
    return Note.warning(
        ("In most features, %s far from all others: %s. Check whether %s on another scale, as when"
                + " the log was not taken. The hidden factors were estimated from the others.")
            .formatted(
                Messages.count(wild.length, rows.arePairs() ? "pair" : "sample")
                    + (wild.length == 1 ? " lies" : " lie"),
                Messages.few(names),
                names.size() == 1 ? "it is" : "some are"));
  }
}
