package org.hlscan.engine.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.HodgesLehmann;
import org.hlscan.HodgesLehmann.Row;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.Plan;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.matrix.FeatureLoop;
import org.hlscan.engine.prepare.AdjustedObservations;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.engine.route.Tester;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.support.Messages;
import org.hlscan.support.Workers;

/** Estimates all features of a table; {@code permutations} is 0 for the exact estimate. */
public record EstimateScan(Settings options, boolean selfPairs, int permutations) {
  private static final int MAX_PERMUTATIONS = 100_000;

  private record Table(List<Row> rows, List<Note> notes) implements HodgesLehmann.Result {}

  /** Returns the number if it is allowed. */
  public static int checkPermutations(int permutations) {
    if (permutations < 0 || permutations > MAX_PERMUTATIONS) {
      throw new InvalidInputException(
          "`permutations` must be from 1 to "
              + Messages.count(MAX_PERMUTATIONS)
              + ", or 0 for the exact estimate, but it is "
              + Messages.count(permutations)
              + ".");
    }
    return permutations;
  }

  public HodgesLehmann.Result run(Features features, Design design, Workers workers) {
    Plan plan = Plan.of(options, design, features, workers);
    List<Comparison> comparisons = plan.layout().comparisons();
    check(comparisons.get(0));
    if (plan.prepared().keepsRepeats() && (selfPairs || permutations > 0)) {
      throw new InvalidInputException(
          "`combine=all` weighs the pairs, so it cannot go with `%s`. Leave one of them out."
              .formatted(selfPairs ? "self_pairs" : "permutations"));
    }
    Row[] rows = new Row[features.featureCount() * comparisons.size()];
    Tally tally = plan.newTally();
    FeatureLoop.forEach(features, workers, "Estimating", () -> new RowWriter(plan, features, rows))
        .forEach(writer -> tally.merge(writer.worker.tally()));
    List<Note> notes = plan.dataNotes(tally);
    List<String> missing =
        Arrays.stream(rows).filter(row -> Double.isNaN(row.estimate())).map(Row::feature).toList();
    if (!missing.isEmpty()) {
      notes.add(
          Note.warning(
              "There is no estimate where the values form no pair or cannot be adjusted: "
                  + Messages.few(missing)
                  + "."));
    }
    List<String> levels = plan.layout().levels();
    // Estimates come without a summary that would say so.
    if (levels.size() == 2 && design.reference().isEmpty()) {
      notes.add(
          Note.info(
              "Shifts are %s minus %s. Set `reference` to choose the group that is subtracted."
                  .formatted(Messages.quote(levels.get(1)), Messages.quote(levels.get(0)))));
    }
    if (selfPairs && !comparisons.get(0).isOneSample()) {
      notes.add(Note.info("`self_pairs` has no effect here: two samples have no such pairs."));
    }
    return new Table(List.of(rows), List.copyOf(notes));
  }

  private void check(Comparison comparison) {
    if (permutations > 0 && selfPairs) {
      throw new InvalidInputException(
          "`permutations` pairs each value with another, so it cannot go with `self_pairs`. Leave"
              + " one of them out.");
    }
    if (permutations > 0 && !comparison.isOneSample()) {
      throw new InvalidInputException(
          "`permutations` works only for one sample or with `pair`. Leave it out: the exact"
              + " estimate of two samples takes about as long as sorting them.");
    }
  }

  private double estimate(Observations observations) {
    if (permutations > 0) {
      return DisjointPairs.estimate(observations.x(), permutations, options.seed());
    }
    return selfPairs && observations.y() == null
        ? Pairs.averagesWithSelf(observations.sampleX()).median()
        : observations.pairs().median();
  }

  private final class RowWriter implements FeatureLoop.Visitor {
    final Plan.Worker worker;
    private final List<Comparison> comparisons;
    private final Features features;
    private final Row[] rows;
    private final AdjustedObservations[] adjusted;
    private final Tester own;
    private final Outcome[] found;

    RowWriter(Plan plan, Features features, Row[] rows) {
      this.comparisons = plan.layout().comparisons();
      this.features = features;
      this.rows = rows;
      own = plan.newTester();
      adjusted = new AdjustedObservations[comparisons.size()];
      Arrays.setAll(adjusted, c -> new AdjustedObservations(options, plan.prepared(), c));
      found = new Outcome[comparisons.size()];
      Arrays.setAll(found, unused -> new Outcome());
      worker = plan.newWorker(this::estimateAll);
    }

    private void estimateAll(double[] values, Outcome[] tallied) {
      List<Observations> all = Arrays.stream(adjusted).map(one -> one.read(values)).toList();
      if (all.stream().anyMatch(Objects::isNull)) {
        own.test(values, found);
      }
      for (int c = 0; c < found.length; c++) {
        Observations observations = all.get(c);
        if (observations != null) {
          observations.start(found[c]);
          found[c].estimate = estimate(observations);
        }
        // Statuses are about p-values, so the tally is left with its notes on the data alone.
        tallied[c].status = Status.OK;
      }
    }

    @Override
    public void visit(int feature, double[] values) {
      String name = features.featureName(feature);
      worker.at(feature).test(name, values);
      for (int c = 0; c < found.length; c++) {
        rows[c * features.featureCount() + feature] =
            new Row(name, comparisons.get(c).name(), found[c].nX, found[c].nY, found[c].estimate);
      }
    }
  }
}
