package org.hlscan.simulate.reproduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.Monitor;
import org.hlscan.engine.Plan;
import org.hlscan.engine.global.GlobalPlan;
import org.hlscan.entry.Unpack;
import org.hlscan.simulate.Simulation;
import org.hlscan.simulate.calibrate.Measure;
import org.hlscan.simulate.calibrate.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReproductionTest {
  @Test
  void theEfficiencyIntegralHasItsClosedForms() {
    // The integral of f^2 over f(0) is 1/2 for Cauchy, 3 pi / 16 for t(2), 1 / sqrt(2) for normal.
    assertEquals(0.75, EfficiencyTable.integrated(1), 1e-9);
    assertEquals(27 * Math.PI * Math.PI / 256, EfficiencyTable.integrated(2), 1e-9);
    assertEquals(1.5, EfficiencyTable.integrated(Double.POSITIVE_INFINITY), 1e-9);
  }

  @ParameterizedTest
  @EnumSource(names = {"PAPER", "MEAN"})
  void oneTestOfTheNoiseStandsForATestAtEachShift(Method method) {
    List<Boolean> shortcut =
        RejectionTables.rejections(RejectionTables.test(method, data(0), 1), 3);
    for (int s = 0; s < shortcut.size(); s++) {
      assertEquals(
          pOnTheDrawsOfTheNoise(method, RejectionTables.SHIFTS[s]) <= 0.05, shortcut.get(s));
    }
    assertTrue(shortcut.contains(true) && shortcut.contains(false));
  }

  private static Simulation.Data data(double shift) {
    return new Simulation(6, 80, 80, 20, shift, 3, 1).generate();
  }

  /** The values deal the weights to the samples, so shifted data alone would get other draws. */
  private static double pOnTheDrawsOfTheNoise(Method method, double shift) {
    FeatureTest options = Trials.OPTIONS.withMethod(method).withSeed(1);
    Simulation.Data noise = data(0);
    Features shifted = data(shift).features();
    GlobalPlan plan =
        GlobalPlan.of(
            Plan.of(Unpack.settings(options), noise.design(), 160, shifted::sampleName)
                .drawing()
                .surveyed(noise.features(), Unpack.workers(options, Monitor.NONE)));
    GlobalPlan.Worker worker = plan.newWorker();
    for (int f = 0; f < shifted.featureCount(); f++) {
      double[] values = new double[160];
      shifted.read(f, values);
      worker.add(shifted.featureName(f), values);
    }
    return plan.decide(worker.evidence()).result(List.of(), 0).pValue();
  }

  @Test
  void onlyAGapBeyondChanceIsMarked() {
    assertTrue(Cells.ofShare(Measure.share(490, 1000), 1000, 0.282, 500).endsWith("*"));
    assertFalse(Cells.ofShare(Measure.share(0, 1000), 1000, 0.004, 500).endsWith("*"));
  }
}
