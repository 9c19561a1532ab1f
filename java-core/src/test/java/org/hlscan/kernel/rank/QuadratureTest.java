package org.hlscan.kernel.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class QuadratureTest {
  @Property(tries = 60, seed = "1")
  void aFewNodesGiveTheSumOverAllScores(@ForAll long seed) {
    Random random = new Random(seed);
    int[] counts = random.ints(1100 + random.nextInt(3000), 1, 2 + random.nextInt(3)).toArray();
    int zeros = random.nextInt(counts.length);
    counts[zeros] = 1 + random.nextInt(50_000);
    Urn whole = Urn.of(counts, 0, false);
    Urn urn = random.nextBoolean() ? whole : whole.without(zeros);
    double lambda = 120 * Math.pow(random.nextDouble(), 3) / (double) urn.range();
    double alpha = -lambda * urn.meanScore - 3 * random.nextDouble();
    double direct = 0;
    for (int k = 0; k < urn.kinds; k++) {
      direct += urn.counts[k] * Math.log1p(Math.exp(alpha + lambda * (double) urn.scores[k]));
    }
    Quadrature nodes = urn.nodes(lambda);
    double byNodes = 0;
    for (int node = 0; node < nodes.length; node++) {
      byNodes += nodes.weights[node] * Math.log1p(Math.exp(alpha + lambda * nodes.scores[node]));
    }
    assertEquals(direct, byNodes, 1e-10 * direct);
    // Under a steep tilt the scores may stand for themselves.
    assertTrue(nodes.length < urn.kinds || lambda * (double) urn.range() > 50);
  }
}
