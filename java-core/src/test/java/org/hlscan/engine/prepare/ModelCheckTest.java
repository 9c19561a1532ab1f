package org.hlscan.engine.prepare;

import static org.hlscan.engine.prepare.AdjustedExamples.assertRefused;
import static org.hlscan.engine.prepare.AdjustedExamples.assertScaled;
import static org.hlscan.engine.prepare.AdjustedExamples.hasNote;
import static org.hlscan.engine.prepare.AdjustedExamples.labels;
import static org.hlscan.engine.prepare.AdjustedExamples.numbers;
import static org.hlscan.engine.prepare.AdjustedExamples.test;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.junit.jupiter.api.Test;

class ModelCheckTest {
  private final Random random = new Random(4);
  private final double[] values = numbers(24, i -> random.nextGaussian());
  private final double[] years = numbers(24, i -> 50 + 10 * random.nextGaussian());
  private final Covariate age = Covariate.numeric("age", years);
  private final Design two = Design.twoSamples(12, 12);
  private final Design paired = two.withPairs(labels(24, i -> i % 12));

  private void refused(String text, Design design, Covariate... covariates) {
    assertRefused(text, () -> test(design.withCovariates(covariates), values));
  }

  @Test
  void aCovariateThatDeterminesTheGroupIsNamed() {
    Covariate batch = Covariate.categorical("batch", labels(24, i -> i / 4));
    refused("group is determined by \"batch\", so", two, age, batch);
    refused("group is determined by \"batch\", so", paired, age, batch);
    Covariate end = Covariate.numeric("end", numbers(24, i -> years[i] + (i < 12 ? 1 : 0)));
    refused("group is determined by \"age\" and \"end\"", two, age, end);
  }

  @Test
  void aCovariateThatFollowsFromTheOthersChangesNothing() {
    Covariate born = Covariate.numeric("born", numbers(24, i -> 2020 - years[i]));
    Covariate lane = Covariate.categorical("lane", labels(24, i -> i % 4));
    Covariate run = Covariate.categorical("run", labels(24, i -> i % 2));
    assertScaled(
        test(two.withCovariates(age, lane), values).rows(),
        1,
        test(two.withCovariates(age, lane, born, run), values).rows());
  }

  @Test
  void aConstantOrAnIdentifierIsRefused() {
    refused("\"dose\" is the same in every", two, Covariate.numeric("dose", numbers(24, i -> 0.1)));
    refused(
        "\"site\" is the same in every", two, Covariate.categorical("site", labels(24, i -> 1)));
    refused("\"id\" has 24 levels among 24", two, Covariate.categorical("id", labels(24, i -> i)));
  }

  @Test
  void tooFewSamplesAreCounted() {
    for (int count : new int[] {22, 30}) {
      Covariate[] many =
          IntStream.range(0, count)
              .mapToObj(j -> Covariate.numeric("z" + j, numbers(24, i -> random.nextGaussian())))
              .toArray(Covariate[]::new);
      refused("no degrees of freedom for the noise among 24 samples", two, many);
    }
    Covariate sex = Covariate.categorical("sex", labels(24, i -> i / 6 % 2));
    Covariate weight = Covariate.numeric("weight", numbers(24, i -> years[i / 6]));
    refused(
        "no degrees of freedom for the noise among 4 subjects",
        two.withSubjects(labels(24, i -> i / 6)),
        sex,
        weight);
  }

  @Test
  void strongConfoundingGetsANote() {
    Covariate apart = Covariate.numeric("age", numbers(24, i -> years[i] + (i < 12 ? 60 : 0)));
    assertTrue(
        hasNote(test(two.withCovariates(apart), values), "strongly confounded with \"age\""));
    assertFalse(hasNote(test(two.withCovariates(age), values), "confounded"));
    assertTrue(
        hasNote(test(Design.oneSample().withCovariates(age), values), "far from the values"));
  }
}
