package org.hlscan.engine.family;

import java.util.List;
import java.util.function.Supplier;
import org.hlscan.kernel.draws.Margins;
import org.hlscan.support.Workers;

/**
 * Draws of all features' scores together, as they would be if none were shifted. A score is a
 * normal z that grows towards the alternative. Draws are made again whenever they are needed, and
 * never stored.
 */
interface JointNull {
  /** Turns one feature's transformed values into its signed z in each draw, on one thread. */
  @FunctionalInterface
  interface Drawer {
    void draw(double[] values, double[] z);
  }

  /** Takes the draws of one thread's features, in rising order of their places. */
  @FunctionalInterface
  interface Sink<T> {
    void add(T part, int place, double[] scores);
  }

  /** One way to draw: how many draws it takes, and a drawer for each thread. */
  record Way(int draws, Supplier<Drawer> drawers) {}

  /** Returns the score that the data gave a feature that was tested. */
  double observed(int feature);

  /** Returns whether the scores are those of the method's own p-values. */
  boolean followsPValues();

  /**
   * Returns the ways to draw. They rest on different assumptions, and a rule takes the most
   * cautious of their answers.
   */
  List<Way> ways();

  /** Shows the draws of these features to a part for each thread, and returns the parts. */
  static <T> List<T> replay(
      Family family, Way way, int[] features, Supplier<T> newPart, Sink<T> sink) {
    final class Replay implements Workers.Task {
      final T part = newPart.get();
      private final Drawer drawer = way.drawers().get();
      private final double[] values = new double[family.transformed.sampleCount()];
      private final double[] scores = new double[way.draws()];

      @Override
      public void run(int place) {
        family.transformed.read(features[place], values);
        drawer.draw(values, scores);
        for (int r = 0; r < scores.length; r++) {
          scores[r] = Margins.distance(family.settings.side(), scores[r], 0);
        }
        sink.add(part, place, scores);
      }
    }
    return family
        .workers
        .forEach("Drawing all features together", features.length, 16, Replay::new)
        .stream()
        .map(replay -> replay.part)
        .toList();
  }
}
