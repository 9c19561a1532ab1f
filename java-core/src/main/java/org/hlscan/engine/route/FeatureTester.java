package org.hlscan.engine.route;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.hlscan.Method;
import org.hlscan.Status;
import org.hlscan.Transform;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.FeatureFit;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Question;
import org.hlscan.engine.prepare.TieProfile;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Route;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.fit.Fit;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.pool.Moderation;
import org.hlscan.kernel.prior.ModeratedFit;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.Inference;
import org.hlscan.kernel.shift.ShiftTest;

/**
 * Takes a feature to its row in each question: it counts the values, asks {@link Routing} for the
 * route, and follows it. One thread uses it.
 */
public final class FeatureTester implements Tester {
  /** Below this, a sum of two p-values may rest on their floor. */
  private static final double TINY = 1e-300;

  private final Settings settings;
  private final Prepared prepared;
  private final List<Learnt> learnt;
  private final IntFunction<Draws> draws;
  private final Feature feature;
  private final Routing[] routings;
  private final Map<Hypothesis, ShiftTest> shiftTests = new HashMap<>();
  private final Map<Integer, SeriesTest> seriesTests = new HashMap<>();
  private final Map<Integer, PaperTest> paperTests = new HashMap<>();

  // The question at hand, and the feature in it.
  private int c;
  private FeatureFit reading;
  private Pairs pairs;
  private double[] values;

  /** Takes what each question has learnt, and each one's draws for the paper's method. */
  public FeatureTester(
      Settings settings, Prepared prepared, List<Learnt> learnt, IntFunction<Draws> draws) {
    this.settings = settings;
    this.prepared = prepared;
    this.learnt = learnt;
    this.draws = draws;
    feature = new Feature(prepared);
    routings = new Routing[learnt.size()];
    Arrays.setAll(routings, index -> new Routing(settings, prepared, index));
  }

  @Override
  public void test(double[] all, Outcome[] outcomes) {
    test(null, all, prepared.layout().sampleCount(), outcomes);
  }

  /** Does the same from the first {@code count} entries. All other samples are 0. */
  public void test(int[] samples, double[] entries, int count, Outcome[] outcomes) {
    feature.read(samples, entries, count);
    boolean isBinary = settings.transform() == Transform.NONE && feature.isBinary();
    for (c = 0; c < outcomes.length; c++) {
      reading = null;
      values = null;
      Outcome outcome = outcomes[c];
      if (start(outcome)) {
        test(isBinary && !settings.belowLimit(), outcome);
      }
    }
  }

  private FeatureFit reading() {
    if (reading == null) {
      Question ordered = learnt.get(c).question();
      Question question = ordered == null ? prepared.question(c) : ordered;
      reading = question.read(feature.dense(), settings.comparesMeans());
    }
    return reading;
  }

  /** Counts the values, and returns whether there is anything to test. */
  private boolean start(Outcome outcome) {
    double nullValue = settings.nullValue();
    pairs = prepared.groups(c) == null ? null : feature.start(c, outcome);
    if (pairs == null) {
      outcome.start(prepared.comparisons().get(c), reading().term().size(), 0, 0);
    }
    if (settings.isModel() || prepared.adjusts(c)) {
      outcome.n = reading().term().size();
      outcome.df = outcome.status == Status.TOO_FEW ? 0 : reading.term().width();
      if (outcome.status == Status.OK && !reading.canBeFitted()) {
        boolean isConfounded = pairs != null && reading.term().degrees() > 0;
        outcome.giveUp(isConfounded ? Status.NOT_ADJUSTABLE : Status.TOO_FEW);
      }
    }
    if (outcome.status != Status.OK) {
      // One value against others gives no test, but still a shift.
      if (pairs != null
          && pairs.count() > 0
          && !prepared.adjusts(c)
          && !settings.comparesMeans()
          && !prepared.keepsRepeats()) {
        outcome.estimate = pairs.median();
        outcome.auc = pairs.split(nullValue).auc();
      }
      return prepared.keepsRepeats();
    }
    if (pairs == null && reading.response().bulk() == 0) {
      outcome.giveUp(Status.CONSTANT);
    }
    return outcome.status == Status.OK;
  }

  private void test(boolean isBinary, Outcome outcome) {
    Routing routing = routings[c];
    TieProfile ties =
        routing.ignoresTies()
            ? null
            : reading != null || routing.borrows()
                ? reading().ties()
                : TieProfile.of(pairs.x().with(pairs.y()));
    Moderation moderation =
        ties == null ? null : ties.isMostlyTied() ? learnt.get(c).tied() : learnt.get(c).untied();
    boolean hasPool =
        moderation != null
            && (learnt.get(c).onLogs()
                ? LogTest.hasLogs(feature.used()) && reading().response().bulk() > 0
                : Moderation.takes(reading().response()));
    Route route = routing.choose(pairs, ties, isBinary, hasPool ? moderation.kind() : null);
    route = route == Route.MODERATED && learnt.get(c).onLogs() ? Route.MODERATED_LOGS : route;
    double nullValue = settings.nullValue();
    boolean isPlain = !prepared.adjusts(c) && (route == Route.BOOTSTRAP || route == Route.RANK);
    // The commonest routes find the split for themselves.
    if (!isPlain
        && route != Route.SUBJECTS
        && pairs != null
        && !outcome.describe(pairs.split(nullValue), nullValue)) {
      return;
    }
    Function<Hypothesis, Inference> test = follow(route, moderation, outcome);
    Inference inference = test == null ? null : test.apply(settings.hypothesis());
    if (inference == null) {
      outcome.status = outcome.status.isTested() ? Status.CONSTANT : outcome.status;
      return;
    }
    Split split =
        inference.split() != null || pairs == null ? inference.split() : pairs.split(nullValue);
    outcome.set(inference, split, nullValue, route);
    if (outcome.status.isTested() && settings.minShift() > 0) {
      applyMargin(test, outcome);
    }
  }

  /** Fits what a route needs, and returns its test of any hypothesis; or null if there is none. */
  private Function<Hypothesis, Inference> follow(
      Route route, Moderation moderation, Outcome outcome) {
    if (route == Route.SCORES) {
      return ScoresTest.of(reading, pairs, settings.nullValue(), outcome);
    }
    if (route == Route.MODERATED_LOGS) {
      return new LogTest(
              learnt.get(c).question(), moderation, feature.used(), feature.in(c, feature.dense()))
          ::test;
    }
    ModeratedFit evidence = route == Route.MODERATED ? moderation.fit(reading().response()) : null;
    boolean isFitted = pairs == null || prepared.adjusts(c);
    values = route == Route.BOOTSTRAP || route == Route.RANK ? null : feature.dense();
    if (isFitted && reading.canBeFitted()) {
      Fit fit = evidence == null ? reading.fit() : evidence.fit();
      if (fit.isExplained(reading.response().bulk())) {
        outcome.giveUp(Status.CONSTANT);
        return null;
      }
      if (pairs != null) {
        values = reading.adjusted(fit);
        pairs = feature.in(c, values).start(outcome) ? feature.in(c, values).pairs() : null;
        if (pairs == null) {
          return null;
        }
      }
    }
    double inflation = pairs != null && isFitted && reading.canBeFitted() ? reading.inflation() : 1;
    return switch (route) {
      case BOOTSTRAP, RANK -> h -> ofPairs(h, inflation);
      case GUARDED -> h -> ofPairs(h, inflation).guardedBy(SandwichTest.robust(reading(), h));
      case MODERATED -> {
        ModeratedFit widened = evidence.widened(learnt.get(c).question().widening());
        double estimate =
            pairs == null
                ? reading.estimate(evidence.effect())
                : pairs.median(pairs.split(settings.nullValue()), settings.nullValue());
        yield h -> moderation.test(widened, estimate, h.nullValue(), h.side(), h.tail());
      }
      case STUDENTISED ->
          reading.fit().scale() > Fit.EXACT * reading.response().bulk()
              ? h -> SandwichTest.robust(reading, h)
              : null;
      case RATES ->
          isFitted
              ? h -> SandwichTest.rates(reading.ofMeans(), h)
              : h -> SandwichTest.rates(pairs, prepared.groups(c), h, () -> ofPairs(h, 1));
      case MEAN ->
          isFitted
              ? h -> SandwichTest.mean(reading, h, outcome)
              : h -> SandwichTest.mean(feature.in(c, values), h, h.tail(), outcome);
      case PAPER -> {
        PaperTest test = paperTests.computeIfAbsent(c, key -> new PaperTest(draws.apply(key)));
        yield h -> test.test(feature.in(c, values), pairs, h, outcome);
      }
      case SERIES -> {
        SeriesTest test =
            seriesTests.computeIfAbsent(
                c, key -> new SeriesTest(settings, prepared, key, learnt.get(key).spectra()));
        yield h -> test.test(feature.in(c, values), pairs, h, shiftTest(h), outcome);
      }
      case SUBJECTS ->
          SubjectsTest.of(prepared.groups(c), values, inflation, settings.nullValue(), outcome);
      case SCORES, MODERATED_LOGS -> throw new IllegalStateException("these make their own fits");
    };
  }

  private ShiftTest shiftTest(Hypothesis h) {
    Basis basis = settings.method() == Method.RANK ? Basis.RANK : Basis.BOOTSTRAP;
    return shiftTests.computeIfAbsent(h, key -> new ShiftTest(basis, h.side(), h.confLevel()));
  }

  /** Tests the pairs at est - (est - null) / c, and widens the interval c times about est. */
  private Inference ofPairs(Hypothesis h, double inflation) {
    double estimate = inflation == 1 ? Double.NaN : pairs.median();
    if (!Double.isFinite(estimate)) {
      return shiftTest(h).test(pairs, h.nullValue());
    }
    double nearer = estimate - (estimate - h.nullValue()) / inflation;
    Inference inner = shiftTest(h).test(pairs, nearer);
    // The same as est + c (end - est), but rounding cannot carry an end across the null.
    return new Inference(
        estimate,
        Math.min(estimate, h.nullValue() + inflation * (inner.low() - nearer)),
        Math.max(estimate, h.nullValue() + inflation * (inner.high() - nearer)),
        inner.logP(),
        inner.twoSidedLogP(),
        null);
  }

  /**
   * As in McCarthy and Smyth (2009), p is the chance of an estimate this far out on either side
   * when the shift is just the margin. That is the tail beyond the near margin plus the tail beyond
   * the far one; a one-sided test takes only the first. All else in a row is the plain test's.
   */
  private void applyMargin(Function<Hypothesis, Inference> test, Outcome outcome) {
    Hypothesis h = settings.hypothesis();
    boolean twoSided = h.side() == Side.TWO_SIDED;
    int direction = twoSided ? (outcome.direction < 0 ? -1 : 1) : h.side() == Side.LESS ? -1 : 1;
    Inference near = test.apply(h.beyond(h.nullValue() + direction * h.minShift(), direction));
    // A feature whose pairs all lie on the margin has no p-value there, and is no evidence.
    double p =
        near.split() != null && near.split().tied() == near.split().total() ? 1 : near.pValue();
    if (twoSided) {
      p += test.apply(h.beyond(h.nullValue() - direction * h.minShift(), direction)).pValue();
    }
    outcome.pValue = Math.min(1, p);
    if (twoSided && p >= TINY) {
      outcome.setStatistic(StrictMath.log(outcome.pValue), direction);
    } else {
      outcome.setStatistic(
          near.twoSidedLogP(), near.logP() < Math.log(0.5) ? direction : -direction);
    }
  }
}
