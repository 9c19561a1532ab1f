package org.hlscan.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.hlscan.engine.family.AcrossComparisons;
import org.hlscan.engine.family.Multiplicity;

/**
 * Adjusts p-values that lie sorted across partitions.
 *
 * <p>An adjusted p-value is a running minimum (for Holm, maximum) of bounds that depend on ranks.
 * So a partition needs only two numbers from the others, for each comparison: how many p-values
 * come before it, and the running value that enters it. Only those pass through the driver.
 */
final class SortedPValues {
  private SortedPValues() {}

  /**
   * Returns one element for each partition: the adjusted p-values of each comparison in it.
   *
   * @param sorted unadjusted rows, by comparison and then by rising p-value
   */
  static JavaRDD<double[][]> adjust(JavaRDD<Row> sorted, Multiplicity[] families) {
    // Spark drops this small cache by itself, once the result is out of use.
    JavaRDD<double[][]> pValues =
        sorted
            .mapPartitions(rows -> only(byComparison(rows, families.length)))
            .persist(StorageLevel.MEMORY_AND_DISK());
    List<int[]> sizes =
        pValues.map(part -> Arrays.stream(part).mapToInt(p -> p.length).toArray()).collect();
    Boundaries boundaries = new Boundaries(families, sizes);
    // With nothing entering yet, each partition's last running value is its own extreme.
    boundaries.carry(apply(pValues, boundaries).map(boundaries::extremes).collect());
    return apply(pValues, boundaries);
  }

  /** Adjusts those further, for which the driver needs only each comparison's smallest. */
  static JavaRDD<double[][]> acrossComparisons(JavaRDD<double[][]> adjusted) {
    AcrossComparisons across =
        new AcrossComparisons(
            adjusted
                .map(
                    part ->
                        Arrays.stream(part).mapToDouble(AcrossComparisons::smallestOf).toArray())
                .reduce(
                    (a, b) ->
                        IntStream.range(0, a.length)
                            .mapToDouble(c -> AcrossComparisons.smallestOf(a[c], b[c]))
                            .toArray()));
    return adjusted.map(
        part ->
            Arrays.stream(part)
                .map(own -> Arrays.stream(own).map(across::adjust).toArray())
                .toArray(double[][]::new));
  }

  private static JavaRDD<double[][]> apply(JavaRDD<double[][]> pValues, Boundaries boundaries) {
    return pValues.mapPartitionsWithIndex(
        (partition, part) -> only(boundaries.adjust(partition, part.next())), true);
  }

  private static double[][] byComparison(Iterator<Row> rows, int comparisons) {
    DoubleStream.Builder[] builders = new DoubleStream.Builder[comparisons];
    Arrays.setAll(builders, comparison -> DoubleStream.builder());
    rows.forEachRemaining(
        row -> {
          if (!row.isNullAt(TestRows.P_VALUE)) {
            builders[row.getInt(TestRows.COMPARISON)].add(row.getDouble(TestRows.P_VALUE));
          }
        });
    return Arrays.stream(builders)
        .map(builder -> builder.build().toArray())
        .toArray(double[][]::new);
  }

  private static Iterator<double[][]> only(double[][] element) {
    return List.<double[][]>of(element).iterator();
  }

  /** What each partition needs from the others, by partition and then by comparison. */
  private static final class Boundaries implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Multiplicity[] families;
    private final long[][] before;
    private final double[][] entering;

    Boundaries(Multiplicity[] families, List<int[]> sizes) {
      this.families = families;
      before = new long[sizes.size()][families.length];
      entering = new double[sizes.size()][families.length];
      for (int c = 0; c < families.length; c++) {
        for (int part = 0; part < sizes.size(); part++) {
          before[part][c] = part == 0 ? 0 : before[part - 1][c] + sizes.get(part - 1)[c];
          entering[part][c] = start(c);
        }
      }
    }

    double[][] adjust(int part, double[][] pValues) {
      double[][] adjusted = new double[families.length][];
      for (int c = 0; c < families.length; c++) {
        double[] p = pValues[c];
        adjusted[c] = new double[p.length];
        double running = entering[part][c];
        for (int step = 0; step < p.length; step++) {
          int k = along(c, step, p.length);
          running = next(c, running, families[c].bound(p[k], before[part][c] + k + 1));
          adjusted[c][k] = running;
        }
      }
      return adjusted;
    }

    double[] extremes(double[][] adjusted) {
      double[] last = new double[families.length];
      for (int c = 0; c < families.length; c++) {
        int size = adjusted[c].length;
        last[c] = size == 0 ? start(c) : adjusted[c][along(c, size - 1, size)];
      }
      return last;
    }

    void carry(List<double[]> extremes) {
      for (int c = 0; c < families.length; c++) {
        double running = start(c);
        for (int step = 0; step < extremes.size(); step++) {
          int part = along(c, step, extremes.size());
          entering[part][c] = running;
          running = next(c, running, extremes.get(part)[c]);
        }
      }
    }

    private int along(int c, int step, int size) {
      return families[c].stepsDown() ? step : size - 1 - step;
    }

    private double start(int c) {
      return families[c].stepsDown() ? 0 : 1;
    }

    private double next(int c, double running, double bound) {
      return families[c].stepsDown() ? Math.max(running, bound) : Math.min(running, bound);
    }
  }
}
