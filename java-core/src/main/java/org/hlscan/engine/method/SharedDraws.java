package org.hlscan.engine.method;

import java.util.List;
import org.hlscan.Weights;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.draws.WeightLaw;
import org.hlscan.kernel.mean.GaussianDraws;
import org.hlscan.support.Limits;

/** The random draws of a comparison, which all its features share. */
public final class SharedDraws {
  private SharedDraws() {}

  /** Takes the bootstrap weights of one of {@code all} the comparisons that will hold theirs. */
  public static Draws weights(
      Settings settings, int count, Comparison comparison, List<Comparison> all) {
    boolean whole = settings.weights() == Weights.BERNOULLI;
    checkRoom(count, whole ? Integer.BYTES : Double.BYTES, all);
    return Draws.of(
        whole ? WeightLaw.BERNOULLI : WeightLaw.EXPONENTIAL,
        count,
        settings.seed(),
        comparison.x().firstSamples(),
        samplesY(comparison));
  }

  /** Takes the Gaussian draws of a comparison. */
  public static GaussianDraws gaussian(Settings settings, int count, Comparison comparison) {
    checkRoom(count, Double.BYTES, List.of(comparison));
    return new GaussianDraws(
        count, settings.seed(), comparison.x().firstSamples(), samplesY(comparison));
  }

  private static int[] samplesY(Comparison comparison) {
    return comparison.isOneSample() ? new int[0] : comparison.y().firstSamples();
  }

  /** Refuses draws whose weights cannot fit in memory, before any time goes into them. */
  private static void checkRoom(int draws, int bytesEach, List<Comparison> comparisons) {
    long units =
        comparisons.stream().mapToLong(c -> c.sizeX() + (c.isOneSample() ? 0L : c.sizeY())).sum();
    Limits.check(
        units * draws,
        Runtime.getRuntime().maxMemory() / bytesEach,
        "bootstrap weights to hold (samples times draws)",
        "Lower `draws`, or give Java more memory.");
  }
}
