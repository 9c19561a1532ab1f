package org.hlscan.engine.global;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.GlobalResult.Interval;
import org.hlscan.GlobalTest;
import org.hlscan.Method;
import org.hlscan.Monitor;
import org.hlscan.engine.Plan;
import org.hlscan.entry.Unpack;
import org.hlscan.simulate.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GlobalPlanTest {
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "BOOTSTRAP", "PAPER", "MEAN"})
  void partsSentBetweenMachinesGiveTheSameResult(Method method) throws Exception {
    Simulation.Data data = new Simulation(6, 15, 15, 40, 0, 0, 1).generate();
    Features features = data.features();
    FeatureTest options = FeatureTest.withDefaults().withMethod(method);
    GlobalPlan plan =
        GlobalPlan.of(
            Plan.of(Unpack.settings(options), data.design(), 30, features::sampleName)
                .drawing()
                .surveyed(features, Unpack.workers(options, Monitor.NONE)));
    Shift[] shifts = new Shift[40];
    Evidence all = pass(plan, features, shifts);
    if (method == Method.AUTO || method == Method.BOOTSTRAP) {
      plan = plan.fallback(all).orElseThrow();
      all = pass(plan, features, shifts);
    }
    Verdict verdict = sent(plan.decide(all), Verdict.class);
    List<Interval> intervals =
        IntStream.range(0, shifts.length)
            .mapToObj(f -> verdict.interval(features.featureName(f), shifts[f]))
            .toList();
    assertEquals(
        GlobalTest.of(options).test(features, data.design()),
        verdict.result(intervals, intervals.stream().filter(Interval::significant).count()));
  }

  private static Evidence pass(GlobalPlan plan, Features features, Shift[] shifts)
      throws Exception {
    Evidence all = plan.newEvidence();
    for (int part = 2; part >= 0; part--) {
      GlobalPlan.Worker worker = sent(plan, GlobalPlan.class).newWorker();
      for (int f = part; f < shifts.length; f += 3) {
        double[] values = new double[30];
        features.read(f, values);
        shifts[f] = sent(worker.add(features.featureName(f), values), Shift.class);
      }
      all.merge(sent(worker.evidence(), Evidence.class));
    }
    return all;
  }

  private static <T> T sent(T value, Class<T> type) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return type.cast(in.readObject());
    }
  }
}
