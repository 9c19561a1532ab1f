package org.hlscan.kernel.pool;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.hlscan.kernel.Loop;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.fit.Response;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.prior.ModeratedFit;
import org.hlscan.kernel.prior.Prior;
import org.junit.jupiter.api.Test;

/** The prior and the pooled null, on noise whose law is known. */
class PoolTest {
  private static final Loop SERIAL =
      (count, newTask) -> {
        IntConsumer task = newTask.get();
        IntStream.range(0, count).forEach(task);
      };

  private final SplittableRandom random = new SplittableRandom(1);

  private static Term groups(int m, int n) {
    int[] cells = IntStream.range(0, m + n).map(i -> i < m ? 0 : 1).toArray();
    double[][] columns = {Arrays.stream(cells).asDoubleStream().toArray()};
    return Term.of(
        new Term.Matrix(columns, 0, 1, new int[m + n], cells), IntStream.range(0, m + n).toArray());
  }

  /** Normal features whose variances are 2 times 8 / chi-square(8). */
  private List<Response> features(Term term, int count, IntToDoubleFunction spread) {
    List<Response> features = new ArrayList<>();
    for (int f = 0; f < count; f++) {
      double scale = Math.sqrt(8 / DoubleStream.generate(random::nextExponential).limit(4).sum());
      double[] values =
          IntStream.range(0, term.size())
              .mapToDouble(i -> scale * spread.applyAsDouble(i) * random.nextGaussian())
              .toArray();
      features.add(Response.of(term, values, random.nextDouble()));
    }
    return features;
  }

  @Test
  void thePriorRecoversTheLawOfTheVariances() {
    Term term = groups(4, 4);
    Prior prior = new Learner(term, features(term, 4000, i -> 1), Kind.UNTIED, SERIAL).prior();
    assertEquals(8, prior.variances().degrees(), 1.5);
    assertEquals(2, prior.variances().at(0.5), 0.3);
    assertEquals(4, prior.tails().reach(), 0.2);
    assertEquals(0, prior.ratios().get(0).at(0.5), 0.15);
  }

  @Test
  void itFindsTheOneNoisySample() {
    Term term = groups(3, 3);
    double[] spreads =
        new Learner(term, features(term, 1000, i -> i == 1 ? 8 : 1), Kind.UNTIED, SERIAL)
            .prior()
            .samples()
            .clear();
    assertEquals(8, spreads[1] / spreads[4], 2);
    assertEquals(1, spreads[0] / spreads[4], 0.3);
  }

  /** With the law of the variances known, Smyth's moderated t has 8 + 6 degrees of freedom. */
  @Test
  void onNormalNoiseTheTestIsTheModeratedTTest() {
    Term term = groups(4, 4);
    List<Response> features = features(term, 3000, i -> 1);
    Moderation moderation = new Moderation(term, features, Kind.UNTIED, 0.3, 1, SERIAL);
    double squares = 0;
    for (Response feature : features) {
      double[] y = feature.values();
      double variance =
          (8 * 2 + 3 * StatUtils.variance(y, 0, 4) + 3 * StatUtils.variance(y, 4, 4)) / 14;
      double t = (StatUtils.mean(y, 4, 4) - StatUtils.mean(y, 0, 4)) / Math.sqrt(variance / 2);
      double z =
          new NormalDistribution(null, 0, 1)
              .inverseCumulativeProbability(
                  new TDistribution(null, 14).cumulativeProbability(-Math.abs(t)));
      ModeratedFit fit = moderation.fit(feature);
      double logP = moderation.test(fit, fit.effect(), 0, Side.TWO_SIDED, 0.025).logP();
      squares += Math.pow(Normal.upperQuantile(logP - Math.log(2)) + z, 2) / features.size();
    }
    assertTrue(Math.sqrt(squares) < 0.12, "root mean square " + Math.sqrt(squares));
  }

  @Test
  void aTailFollowsItsLawAndErrsOnTheSafeSideBeyondIt() {
    NormalDistribution law = new NormalDistribution(null, 0, 1.2);
    double[] draws = new double[20_000];
    Arrays.setAll(draws, i -> law.inverseCumulativeProbability((i + 0.5) / draws.length));
    PooledTail tail = new PooledTail(draws, 1e9);
    for (double z : new double[] {-1, 0, 1, 2, 3}) {
      assertEquals(Normal.logTail(z / 1.2), tail.logTail(z), 0.02);
    }
    assertEquals(1, tail.logTail(7) / Normal.logTail(7 / 1.2), 0.05);
    for (double z = 0.1; z < 30; z *= 1.3) {
      assertEquals(z, tail.quantile(tail.logTail(z)), 1e-9 * z);
    }
  }

  @Test
  void repeatsOfFewSplitsGiveNoSmallPValue() {
    double[] draws = new double[18_000];
    Arrays.setAll(draws, i -> i % 18 / 9.0 - 1);
    assertTrue(Math.exp(new PooledTail(draws, 18).logTail(5)) > 0.05);
  }

  @Test
  void theMirrorGivesTheOppositeQuantile() {
    ExponentialDistribution law = new ExponentialDistribution(null, 1);
    Mirror mirror =
        new Mirror(
            IntStream.range(0, 10_000)
                .mapToDouble(i -> law.inverseCumulativeProbability((i + 0.5) / 10_000) - 1)
                .toArray());
    for (double share : new double[] {0.01, 0.2, 0.5, 0.9}) {
      assertEquals(
          law.inverseCumulativeProbability(1 - share) - 1,
          mirror.opposite(law.inverseCumulativeProbability(share) - 1),
          0.01);
    }
  }
}
