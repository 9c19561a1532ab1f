package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.Covariate;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.Units;
import org.hlscan.engine.formula.Target;
import org.hlscan.kernel.pairs.Ties;
import org.hlscan.kernel.regression.Vectors;

/**
 * The rows of a design, which are its independent units, and the samples behind each.
 *
 * @param plus each row's samples: one, or those of a subject
 * @param minus for pairs, the samples that are subtracted; else null
 * @param group each row's group, of {@code groups}
 * @param areOfOneComparison whether the groups are only x and y, as 1 and 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ModelRows(
    Units plus, Units minus, int[] group, int groups, boolean areOfOneComparison)
    implements Serializable {
  /** Returns a row for each unit of an unpaired design. */
  static ModelRows ofUnits(Layout layout) {
    List<int[]> units = new ArrayList<>();
    for (int level = 0; level < layout.levels().size(); level++) {
      units.addAll(List.of(layout.units(level).members()));
    }
    // In the order of the data, so that swapping the groups changes no rounding.
    units.sort(Comparator.comparingInt(samples -> samples[0]));
    int[] group = units.stream().mapToInt(samples -> layout.levelOf(samples[0])).toArray();
    return new ModelRows(Units.ofMembers(units), null, group, layout.levels().size(), false);
  }

  /** Returns a row for each unit of one comparison, or for each pair's difference. */
  static ModelRows of(Comparison comparison) {
    if (comparison.isOneSample()) {
      return new ModelRows(comparison.x(), comparison.y(), new int[comparison.sizeX()], 1, true);
    }
    List<int[]> units = new ArrayList<>(List.of(comparison.x().members()));
    units.addAll(List.of(comparison.y().members()));
    int[] group =
        IntStream.range(0, units.size()).map(u -> u < comparison.sizeX() ? 1 : 0).toArray();
    return new ModelRows(Units.ofMembers(units), null, group, 2, true);
  }

  /** Returns these rows in a survey's order. */
  ModelRows inOrder(Survey survey) {
    int[] order = survey.order(this);
    UnaryOperator<Units> sorted =
        units -> Units.ofMembers(IntStream.of(order).mapToObj(units::samples).toList());
    int[] levels = IntStream.of(order).map(row -> group[row]).toArray();
    return new ModelRows(
        sorted.apply(plus),
        arePairs() ? sorted.apply(minus) : null,
        levels,
        groups,
        areOfOneComparison);
  }

  /** Returns these rows in other groups. */
  ModelRows inGroups(int[] levels) {
    return new ModelRows(plus, minus, levels, IntStream.of(levels).max().orElseThrow() + 1, false);
  }

  /** Returns the groups that a model's target compares, or null if it is no shift. */
  Comparison groupsOf(Target target) {
    IntFunction<Units> side =
        sign ->
            Units.ofMembers(
                IntStream.range(0, size())
                    .filter(row -> target.shift().side(row) == sign)
                    .mapToObj(plus::samples)
                    .toList());
    return target.shift() == null
        ? null
        : Comparison.of(target.name(), side.apply(1), side.apply(-1));
  }

  public int size() {
    return plus.size();
  }

  boolean arePairs() {
    return minus != null;
  }

  /** Returns what a row is, for messages. */
  String unit() {
    return arePairs() ? "pair" : samples().count() > size() ? "subject" : "sample";
  }

  int[] added(int row) {
    return plus.samples(row);
  }

  int[] subtracted(int row) {
    return arePairs() ? minus.samples(row) : new int[0];
  }

  public int[] firstSamples() {
    return plus.firstSamples();
  }

  IntStream samples() {
    return Stream.of(plus, minus)
        .filter(Objects::nonNull)
        .flatMapToInt(u -> IntStream.of(u.allSamples()));
  }

  /** Tells whether the samples of each row have one value of a covariate. */
  boolean agreeOn(Covariate covariate) {
    List<?> values =
        covariate.isNumeric()
            ? Arrays.stream(covariate.values()).boxed().toList()
            : covariate.labels();
    return Arrays.stream(plus.members())
        .allMatch(own -> Arrays.stream(own).mapToObj(values::get).distinct().count() == 1);
  }

  /** Returns a row for each sample of these unpaired rows. */
  ModelRows ofSamples() {
    int[] levels =
        IntStream.range(0, size())
            .flatMap(row -> IntStream.of(added(row)).map(s -> group[row]))
            .toArray();
    Units singles = Units.ofMembers(samples().mapToObj(sample -> new int[] {sample}).toList());
    return new ModelRows(singles, null, levels, groups, areOfOneComparison);
  }

  /** Returns each row's value of a feature, or NaN. A subject counts by its median. */
  double[] values(double[] bySample) {
    double[] values = gather(plus, bySample);
    if (arePairs()) {
      double[] less = gather(minus, bySample);
      Arrays.setAll(values, row -> Ties.difference(values[row], less[row]));
    }
    return values;
  }

  private static double[] gather(Units units, double[] bySample) {
    double[] values = new double[units.size()];
    units.gather(bySample, values);
    return values;
  }

  /**
   * Returns the general size of a feature, which owes nothing to the labels: the mean of the middle
   * half of its values. One sample has none, since its centre is the very thing that is tested.
   */
  double level(double[] bySample, double[] present, boolean hasIntercept) {
    double[] sorted =
        arePairs()
            ? samples().mapToDouble(s -> bySample[s]).filter(v -> !Double.isNaN(v)).toArray()
            : hasIntercept ? present.clone() : new double[0];
    Arrays.sort(sorted);
    int cut = (sorted.length + 1) / 4;
    double level = 0;
    for (int i = cut; i < sorted.length - cut; i++) {
      level += Double.isFinite(sorted[i]) ? sorted[i] / (sorted.length - 2 * cut) : 0;
    }
    return level;
  }

  /** Returns a covariate by row. A subject counts by its mean. */
  double[] means(double[] bySample) {
    return IntStream.range(0, size())
        .mapToDouble(
            r -> mean(added(r), bySample) - (arePairs() ? mean(subtracted(r), bySample) : 0))
        .toArray();
  }

  /** Spreads a value for each row over the samples, so that {@link #means} gives it back. */
  double[] bySample(double[] byRow, int samples) {
    double[] values = Vectors.filled(samples, Double.NaN);
    for (int row = 0; row < byRow.length; row++) {
      for (int s : added(row)) {
        values[s] = arePairs() ? byRow[row] / 2 : byRow[row];
      }
      for (int s : subtracted(row)) {
        values[s] = -byRow[row] / 2;
      }
    }
    return values;
  }

  /** Exact for equal values, so that a covariate that is constant in a pair cancels exactly. */
  static double mean(int[] samples, double[] column) {
    double excess = 0;
    for (int s : samples) {
      excess += column[s] - column[samples[0]];
    }
    return column[samples[0]] + excess / samples.length;
  }
}
