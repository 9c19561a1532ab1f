package org.hlscan.engine.route;

import java.util.List;
import org.hlscan.Weights;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.draws.WeightLaw;
import org.hlscan.kernel.mean.GaussianDraws;
import org.hlscan.support.Limits;

/** The random draws of a comparison, which all its features share. */
public final class SharedDraws {
  private SharedDraws() {}

  /** Takes the bootstrap weights of one comparison. All the others will hold theirs too. */
  public static Draws weights(Settings settings, int count, Prepared prepared, int index) {
    Comparison comparison = prepared.groups(index);
    boolean whole = settings.weights() == Weights.BERNOULLI;
    checkRoom(count, whole ? Integer.BYTES : Double.BYTES, prepared.comparisons());
    return Draws.of(
        whole ? WeightLaw.BERNOULLI : WeightLaw.EXPONENTIAL,
        count,
        settings.seed(),
        prepared.numbers(comparison.x()),
        numbersY(prepared, comparison));
  }

  /** Takes the Gaussian draws of the one comparison. */
  public static GaussianDraws gaussian(Settings settings, int count, Prepared prepared) {
    Comparison comparison = prepared.groups(0);
    checkRoom(count, Double.BYTES, List.of(comparison));
    return new GaussianDraws(
        count, settings.seed(), prepared.numbers(comparison.x()), numbersY(prepared, comparison));
  }

  private static int[] numbersY(Prepared prepared, Comparison comparison) {
    return comparison.isOneSample() ? new int[0] : prepared.numbers(comparison.y());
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
