package org.hlscan.engine;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hlscan.Adjustment;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.family.AcrossComparisons;
import org.hlscan.engine.family.FalseBound;
import org.hlscan.engine.family.Family;
import org.hlscan.engine.family.FamilyRule;
import org.hlscan.engine.family.JointDraws;
import org.hlscan.engine.matrix.FeatureLoop;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.ResolvedSettings;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.regression.VaryingEffect.Alignment;
import org.hlscan.support.Version;
import org.hlscan.support.Workers;

/** Tests each feature of a table on this machine's threads, stage by stage. */
public final class Scan {
  private static final String STAGE = "Testing features";

  /** The rows as each feature settles them by itself, and their tally. */
  private record Tested(Columns columns, Tally tally) {}

  /** The rows with their decisions, and how many are significant in each comparison. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Decided(Columns columns, long[] significant) {}

  private Scan() {}

  public static TestResult run(
      Settings settings, Features features, Design design, Workers workers) {
    Plan plan = Plan.of(settings, design, features, workers);
    Tested tested = testEach(plan, features, workers);
    Decided decided = adjust(plan, features, tested, workers);
    List<Note> notes = plan.notes(tested.tally(), decided.significant());
    withoutFactors(plan, features, design, decided, workers).ifPresent(notes::add);
    return result(plan, tested.tally(), decided, notes);
  }

  /** Where a hidden factor lines up with the groups, says what would be found without any. */
  private static Optional<Note> withoutFactors(
      Plan plan, Features features, Design design, Decided decided, Workers workers) {
    Alignment alignment = plan.prepared().model().alignment();
    if (alignment == Alignment.NONE) {
      return Optional.empty();
    }
    TestResult plain = run(plan.settings(), features, design.withHiddenFactors(0), workers);
    long without = plain.counts().stream().mapToLong(TestResult.Counts::significant).sum();
    return FactorCounts.note(alignment, Arrays.stream(decided.significant()).sum(), without);
  }

  private static Tested testEach(Plan plan, Features features, Workers workers) {
    int rows = features.featureCount() * plan.layout().comparisons().size();
    Columns columns = new Columns(ResultColumn.of(plan.settings()), rows);
    Supplier<RowWriter> newWriter = () -> new RowWriter(plan, features, columns);
    List<RowWriter> writers =
        features.isSparse() && plan.takesNonZeros()
            ? FeatureLoop.forEachNonZeros(features, workers, STAGE, newWriter)
            : FeatureLoop.forEach(features, workers, STAGE, newWriter);
    Tally tally = plan.newTally();
    writers.forEach(writer -> tally.merge(writer.worker.tally()));
    return new Tested(columns.annotated(features.annotations()), tally);
  }

  /** Takes over the tested rows and completes them, since a copy could take gigabytes. */
  private static Decided adjust(Plan plan, Features features, Tested tested, Workers workers) {
    Columns columns = tested.columns();
    double[] pValues = columns.numbers(ResultColumn.P_VALUE);
    double[] pAdjusted = columns.numbers(ResultColumn.P_ADJUSTED);
    boolean[] passes = columns.flags(ResultColumn.SIGNIFICANT);
    long[] significant = new long[plan.layout().comparisons().size()];
    int each = columns.size() / significant.length;
    double[] smallest = new double[significant.length];
    for (int c = 0; c < significant.length; c++) {
      workers.checkCancelled();
      int from = c * each;
      double[] own = Arrays.copyOfRange(pValues, from, from + each);
      Family family = new Family(plan.settings(), plan.prepared(), c, features, own, workers);

      rules(plan.settings())
          .forEach(
              (column, rule) ->
                  System.arraycopy(rule.apply(family), 0, columns.numbers(column), from, each));
      smallest[c] = AcrossComparisons.smallestOf(Arrays.copyOfRange(pAdjusted, from, from + each));
    }
    if (plan.settings().adjustment() == Adjustment.HIERARCHICAL) {
      AcrossComparisons across = new AcrossComparisons(smallest);
      Arrays.setAll(pAdjusted, row -> across.adjust(pAdjusted[row]));
    }
    for (int row = 0; row < columns.size(); row++) {
      passes[row] = pAdjusted[row] <= plan.settings().alpha();
      significant[row / each] += passes[row] ? 1 : 0;
    }
    return new Decided(columns, significant);
  }

  /** Returns the rule behind each column that depends on a whole comparison. */
  private static Map<ResultColumn, FamilyRule> rules(Settings settings) {
    Map<ResultColumn, FamilyRule> rules = new EnumMap<>(ResultColumn.class);
    rules.put(ResultColumn.P_ADJUSTED, FamilyRule.adjusting(settings.adjustment()));
    if (settings.falseBound()) {
      rules.put(ResultColumn.FALSE_AT_MOST, new FalseBound());
    }
    return rules;
  }

  private static ResolvedSettings resolved(Plan plan, Tally tally) {
    if (!plan.settings().drawsJointly()) {
      return plan.resolved();
    }
    return plan.resolved()
        .withResampling(
            IntStream.range(0, plan.layout().comparisons().size())
                .mapToObj(c -> JointDraws.of(plan.settings(), plan.prepared(), c, tally.tested(c)))
                .distinct()
                .map(JointDraws::toString)
                .toList());
  }

  private static TestResult result(Plan plan, Tally tally, Decided decided, List<Note> notes) {
    return new ResultTable(
        decided.columns(),
        plan.counts(tally, decided.significant()),
        plan.prepared().model().scores(),
        notes,
        resolved(plan, tally),
        Version.CURRENT);
  }

  private static final class RowWriter implements FeatureLoop.Visitor, FeatureLoop.SparseVisitor {
    final Plan.Worker worker;
    private final List<Comparison> comparisons;
    private final Features features;
    private final Columns columns;
    private final List<ResultColumn> ofOutcome;

    RowWriter(Plan plan, Features features, Columns columns) {
      worker = plan.newWorker();
      comparisons = plan.layout().comparisons();
      this.features = features;
      this.columns = columns;
      ofOutcome = columns.declared().stream().filter(ResultColumn::isOfOutcome).toList();
    }

    @Override
    public void visit(int feature, double[] values) {
      String name = features.featureName(feature);
      write(feature, name, worker.at(feature).test(name, values));
    }

    @Override
    public void visit(int feature, int[] samples, double[] values, int count) {
      String name = features.featureName(feature);
      write(feature, name, worker.at(feature).test(name, samples, values, count));
    }

    private void write(int feature, String name, Outcome[] outcomes) {
      for (int c = 0; c < outcomes.length; c++) {
        int row = c * features.featureCount() + feature;
        columns.set(ResultColumn.FEATURE, row, name);
        columns.families()[row] = comparisons.get(c).name();
        for (ResultColumn column : ofOutcome) {
          columns.set(column, row, column.valueIn(outcomes[c]));
        }
      }
    }
  }
}
