package org.hlscan.engine.family;

import java.util.Arrays;
import org.hlscan.engine.family.JointNull.Way;
import org.hlscan.kernel.IndexSort;
import org.hlscan.kernel.joint.Envelope;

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
    double[] pValues = Arrays.stream(order).mapToDouble(f -> family.pValues[f]).toArray();
    new IndexSort().sort(pValues, order, order.length);
    double[] observed = Arrays.stream(order).mapToDouble(joint::observed).toArray();
    int[] most = new int[order.length];
    for (Way way : joint.ways()) {
      int[] nulls =
          JointNull.replay(
                  family,
                  way,
                  family.tested(),
                  () -> new Envelope(way.draws()),
                  (part, place, scores) -> part.add(scores))
              .stream()
              .reduce(Envelope::merge)
              .orElseThrow()
              .mostNulls(observed, 1 - family.settings.confLevel());
      Arrays.setAll(most, place -> Math.max(most[place], nulls[place]));
    }
    for (int place = order.length - 1; place >= 0; place--) {
      boolean tied = place + 1 < order.length && pValues[place] == pValues[place + 1];
      bounds[order[place]] = tied ? bounds[order[place + 1]] : most[place];
    }
    return bounds;
  }
}
