package org.hlscan.engine.global;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.GlobalResult;
import org.hlscan.GlobalResult.Interval;
import org.hlscan.engine.Plan;
import org.hlscan.engine.matrix.FeatureLoop;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Workers;

/** Runs the global test over all features of a table, on this machine's threads. */
public final class GlobalScan {
  private final Features features;
  private final Workers workers;
  private final Shift[] shifts;

  private GlobalScan(Features features, Workers workers) {
    this.features = features;
    this.workers = workers;
    this.shifts = new Shift[features.featureCount()];
  }

  public static GlobalResult run(
      Settings settings, Features features, Design design, Workers workers) {
    GlobalPlan first =
        GlobalPlan.of(
            Plan.unsurveyed(settings, design, features, workers)
                .drawing()
                .surveyed(features, workers));
    GlobalScan scan = new GlobalScan(features, workers);
    Evidence evidence = scan.pass(first, "Drawing maxima");
    Optional<GlobalPlan> second = first.fallback(evidence);
    return scan.result(
        second.isEmpty()
            ? first.decide(evidence)
            : second.get().decide(scan.pass(second.get(), "Testing features")));
  }

  private Evidence pass(GlobalPlan plan, String stage) {
    Evidence all = plan.newEvidence();
    for (ShiftWriter writer :
        FeatureLoop.forEach(features, workers, stage, () -> new ShiftWriter(plan.newWorker()))) {
      all.merge(writer.worker.evidence());
    }
    return all;
  }

  private GlobalResult result(Verdict verdict) {
    List<Interval> intervals =
        IntStream.range(0, shifts.length)
            .mapToObj(feature -> verdict.interval(features.featureName(feature), shifts[feature]))
            .toList();
    return verdict.result(intervals, intervals.stream().filter(Interval::significant).count());
  }

  private final class ShiftWriter implements FeatureLoop.Visitor {
    final GlobalPlan.Worker worker;

    ShiftWriter(GlobalPlan.Worker worker) {
      this.worker = worker;
    }

    @Override
    public void visit(int feature, double[] values) {
      shifts[feature] = worker.at(feature).add(features.featureName(feature), values);
    }
  }
}
