package org.hlscan.engine.global;

import org.hlscan.engine.family.ScoreDraws;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.route.SandwichTest;
import org.hlscan.engine.route.Tester;
import org.hlscan.kernel.draws.Margins;

/** Adds series to the maxima of draws that weigh blocks of time, on one thread. */
final class BlockTester implements Tester {
  private final GlobalPlan plan;
  private final Maxima maxima;
  private final Observations observations;
  private final ScoreDraws.Drawer drawer;
  private final double[] z;

  BlockTester(GlobalPlan plan, Maxima maxima) {
    this.plan = plan;
    this.maxima = maxima;
    observations = new Observations(plan.comparison());
    drawer = plan.scoreDraws().newDrawer();
    z = new double[plan.scoreDraws().count()];
  }

  @Override
  public void test(double[] values, Outcome[] outcomes) {
    Outcome outcome = outcomes[0];
    double nullValue = plan.options().nullValue();
    observations.read(values);
    if (!observations.start(outcome)) {
      return;
    }
    if (outcome.describe(observations.pairs().split(nullValue), nullValue)
        && plan.options().comparesMeans()) {
      SandwichTest.start(observations.x(), observations.y(), outcome);
    }
    if (outcome.status.isTested()) {
      drawer.draw(values, z);
      for (int r = 0; r < z.length; r++) {
        maxima.raise(r, Margins.distance(plan.options().side(), z[r], 0));
      }
    }
  }
}
