package org.hlscan.engine.family;

import java.util.Arrays;
import org.hlscan.kernel.joint.RunningMaxima;
import org.hlscan.kernel.regression.IndexSort;

/**
 * Romano and Wolf's (2005) family-wise p-values. A feature's is the share of draws in which it or a
 * weaker feature reaches its score, and is never under a stronger feature's or its own p-value.
 */
final class StepDown implements FamilyRule {
  @Override
  public double[] apply(Family family) {
    double[] adjusted = family.pValues.clone();
    int[] order = family.tested();
    if (order.length == 0) {
      return adjusted;
    }
    JointNull joint = family.joint();
    double[] observed = Arrays.stream(order).mapToDouble(joint::observed).toArray();
    new IndexSort().sort(observed, order, order.length);
    int[] reaching =
        RunningMaxima.counts(
            joint.replay(
                family,
                order,
                () -> new RunningMaxima(observed, joint.draws()),
                RunningMaxima::add));
    double running = 0;
    for (int place = order.length - 1; place >= 0; place--) {
      double own = family.pValues[order[place]];
      double p = (1.0 + reaching[place]) / (1 + joint.draws());
      if (joint.followsPValues()) {
        // Holm's value bounds what endless draws would give, and goes on where these run out.
        p = Math.min(p, (place + 1) * own);
      }
      running = Math.max(running, p);
      adjusted[order[place]] = Math.max(running, own);
    }
    return adjusted;
  }
}
