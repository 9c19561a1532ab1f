package org.hlscan.engine.family;

import java.util.Arrays;
import org.hlscan.engine.family.JointNull.Way;
import org.hlscan.kernel.IndexSort;
import org.hlscan.kernel.joint.RunningMaxima;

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
    double[] shares = new double[order.length];
    for (Way way : joint.ways()) {
      int[] counts =
          RunningMaxima.counts(
              JointNull.replay(
                  family,
                  way,
                  order,
                  () -> new RunningMaxima(observed, way.draws()),
                  RunningMaxima::add));
      Arrays.setAll(
          shares, place -> Math.max(shares[place], (1.0 + counts[place]) / (1 + way.draws())));
    }
    double running = 0;
    for (int place = order.length - 1; place >= 0; place--) {
      double own = family.pValues[order[place]];
      double p = shares[place];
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
