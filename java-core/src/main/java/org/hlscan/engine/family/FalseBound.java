package org.hlscan.engine.family;

import java.util.Arrays;
import org.hlscan.kernel.joint.Envelope;
import org.hlscan.kernel.regression.IndexSort;

/**
 * For each feature, the most that can be null among those whose p-value is no larger. The bounds
 * hold all at once, at the level of the intervals.
 */
public final class FalseBound implements FamilyRule {
  @Override
  public double[] apply(Family family) {
    double[] bounds = family.pValues.clone();
    int[] order = family.tested();
    if (order.length == 0) {
      return bounds;
    }
    JointDraws.checkRoom(
        family.settings, (long) Integer.BYTES * Envelope.STEPS * family.workers.threads());
    JointNull joint = family.joint();
    Envelope envelope =
        joint
            .replay(
                family,
                order,
                () -> new Envelope(joint.draws()),
                (part, place, scores) -> part.add(scores))
            .stream()
            .reduce(Envelope::merge)
            .orElseThrow();
    double[] pValues = Arrays.stream(order).mapToDouble(f -> family.pValues[f]).toArray();
    new IndexSort().sort(pValues, order, order.length);
    int[] most =
        envelope.mostNulls(
            Arrays.stream(order).mapToDouble(joint::observed).toArray(),
            1 - family.settings.confLevel());
    for (int place = order.length - 1; place >= 0; place--) {
      boolean tied = place + 1 < order.length && pValues[place] == pValues[place + 1];
      bounds[order[place]] = tied ? bounds[order[place + 1]] : most[place];
    }
    return bounds;
  }
}
