package org.hlscan.simulate.calibrate;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hlscan.FeatureTest;
import org.hlscan.support.Workers;

/**
 * Repeats simulations on all threads.
 *
 * @param quick whether to make few runs: enough to catch a gross fault, not to confirm a bound
 * @param data the user's samples, or null
 */
public record Trials(boolean quick, long seed, Workers workers, RealData data) {
  /** The options to start from inside a run. It is the runs that are spread over threads. */
  public static final FeatureTest OPTIONS = FeatureTest.withDefaults().withThreads(1);

  /** Prepares trials that only simulate. */
  public Trials(boolean quick, long seed, Workers workers) {
    this(quick, seed, workers, null);
  }

  /** Returns the number to use for this effort. */
  public int size(int full, int whenQuick) {
    return quick ? whenQuick : full;
  }

  /**
   * Returns the results of {@code runs} independent runs, in order.
   *
   * @param setting names the progress, and seeds the runs: no setting's data depend on another's
   */
  public <T> List<T> repeat(String setting, int runs, Function<SplittableRandom, T> run) {
    SplittableRandom source =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + setting.hashCode());
    long[] seeds = source.longs(runs).toArray();
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(runs);
    workers.forEach(
        setting, runs, 1, () -> i -> results.set(i, run.apply(new SplittableRandom(seeds[i]))));
    return IntStream.range(0, runs).mapToObj(results::get).toList();
  }
}
