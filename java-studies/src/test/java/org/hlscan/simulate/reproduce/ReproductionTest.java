package org.hlscan.simulate.reproduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hlscan.GlobalResult;
import org.hlscan.Method;
import org.hlscan.simulate.Simulation;
import org.hlscan.simulate.calibrate.Measure;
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
    List<Boolean> shortcut = RejectionTables.rejections(test(method, 0), 3);
    for (int s = 0; s < shortcut.size(); s++) {
      assertEquals(test(method, RejectionTables.SHIFTS[s]).pValue() <= 0.05, shortcut.get(s));
    }
    assertTrue(shortcut.contains(true) && shortcut.contains(false));
  }

  private static GlobalResult test(Method method, double shift) {
    return RejectionTables.test(method, new Simulation(6, 80, 80, 20, shift, 3, 1).generate(), 1);
  }

  @Test
  void onlyAGapBeyondChanceIsMarked() {
    assertTrue(Cells.ofShare(Measure.share(490, 1000), 1000, 0.282, 500).endsWith("*"));
    assertFalse(Cells.ofShare(Measure.share(0, 1000), 1000, 0.004, 500).endsWith("*"));
  }
}
