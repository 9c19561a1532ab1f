package org.hlscan.engine.family;

import java.util.List;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.Side;

/** The joint null of large groups: each feature's own p-value, and the correlation of the draws. */
final class RotatedNull implements JointNull {
  private final Family family;
  private final ScoreDraws draws;

  RotatedNull(Family family) {
    this.family = family;
    draws = new ScoreDraws(family.settings, family.prepared, family.index);
  }

  @Override
  public double observed(int feature) {
    int sides = family.settings.side() == Side.TWO_SIDED ? 2 : 1;
    return Normal.upperQuantile(Math.log(family.pValues[feature] / sides));
  }

  @Override
  public boolean followsPValues() {
    return true;
  }

  @Override
  public List<Way> ways() {
    return List.of(new Way(draws.count(), draws::newDrawer));
  }
}
