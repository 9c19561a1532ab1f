package org.hlscan.engine.global;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.Plan;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.family.ScoreDraws;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.route.Calibration;
import org.hlscan.engine.route.SharedDraws;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.draws.Margins;
import org.hlscan.kernel.mean.GaussianDraws;
import org.hlscan.support.Messages;

/**
 * One pass of the global test over the features, which may be divided among threads or machines.
 *
 * <p>Give each feature to some {@link Worker}, keep the {@link Shift} it returns, and merge the
 * workers' {@link Evidence}. If {@link #fallback} then returns a plan, do the same with that one.
 * Last, {@link #decide}.
 */
public final class GlobalPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Fewer samples in a group show no correlation worth using. */
  private static final int FEWEST_FOR_SCORES = 10;

  private final Settings options;
  private final Plan plan;

  /** In the second pass, the correction; else null. */
  private final Correction correction;

  // Made again from the seed after a transfer.
  private transient Draws draws;
  private transient ScoreDraws scoreDraws;
  private transient GaussianDraws gaussianDraws;

  private GlobalPlan(Settings options, Plan plan, Correction correction) {
    this.options = options;
    this.plan = plan;
    this.correction = correction;
  }

  /** Returns the first pass. */
  public static GlobalPlan of(Plan plan) {
    List<Comparison> comparisons = plan.layout().comparisons();
    if (comparisons.size() > 1) {
      throw new InvalidInputException(
          "The global test makes one comparison, but there are "
              + Messages.count(plan.layout().levels().size(), "group")
              + ": "
              + Messages.names(plan.layout().levels())
              + ". Keep the samples of two groups, or relabel them as two.");
    }
    if (Calibration.of(plan.settings().method()) == Calibration.RAW
        && plan.prepared().overstatesCentre(plan.settings())) {
      throw new InvalidInputException(
          "In one sample, the global test of `method=paper` cannot allow for values that are"
              + " `below_limit`. Use `method=bootstrap`.");
    }
    return new GlobalPlan(plan.settings(), plan, null);
  }

  /** Returns a worker for one thread. */
  public Worker newWorker() {
    return new Worker();
  }

  /** Returns the evidence of no features. */
  public Evidence newEvidence() {
    return new Evidence(plan.newTally(), newMaxima(), new Spreads(comparison()));
  }

  /**
   * Returns a second pass if the features' own p-values must be used. Its intervals depend on the
   * number of features tested, which is why they cannot be had in one pass.
   */
  public Optional<GlobalPlan> fallback(Evidence evidence) {
    boolean isRaw = calibration() == Calibration.RAW || calibration() == Calibration.GAUSSIAN;
    if (correction != null || evidence.tested() == 0 || isRaw) {
      return Optional.empty();
    }
    Correction own =
        new Correction(
            evidence.tested(),
            options.side(),
            drawsScores() ? evidence.maxima : null,
            // A pooled null has allowed for a wider group already.
            plan.borrows() ? null : evidence.spreads.wider());
    double level = Math.min(Math.nextDown(1.0), 1 - own.level(alpha()));
    return Optional.of(new GlobalPlan(options, plan.atLevel(level), own));
  }

  /** Returns the outcome, once all features are in the evidence and there is no fallback. */
  public Verdict decide(Evidence evidence) {
    return new Verdict(this, evidence);
  }

  Settings options() {
    return options;
  }

  Plan plan() {
    return plan;
  }

  Comparison comparison() {
    return plan.layout().comparisons().get(0);
  }

  Correction correction() {
    return correction;
  }

  Calibration calibration() {
    Calibration own = Calibration.of(options.method());
    // Raw draws have no shift, so they cannot test a margin.
    boolean isRaw =
        (own == Calibration.RAW || own == Calibration.GAUSSIAN) && !plan.layout().isSeries();
    return correction != null || plan.prepared().keepsRepeats() || (isRaw && options.minShift() > 0)
        ? Calibration.BONFERRONI
        : plan.layout().isSeries() ? Calibration.BLOCKS : own;
  }

  double alpha() {
    return 1 - options.confLevel();
  }

  /** Returns whether the smallest share of the draws is within 1 minus the confidence level. */
  boolean hasEnoughDraws() {
    return (calibration().draws(options) + calibration().ownDraws()) * alpha() >= 1 - 1e-9;
  }

  /** Returns whether this pass draws normal scores that correlate as the features do. */
  boolean drawsScores() {
    int sizeY = comparison().isOneSample() ? Integer.MAX_VALUE : comparison().sizeY();
    return calibration() == Calibration.BLOCKS
        || (calibration() == Calibration.STANDARDISED
            && Math.min(comparison().sizeX(), sizeY) >= FEWEST_FOR_SCORES);
  }

  synchronized Draws draws() {
    if (draws == null) {
      draws = SharedDraws.weights(options, calibration().draws(options), plan.prepared(), 0);
    }
    return draws;
  }

  synchronized ScoreDraws scoreDraws() {
    if (scoreDraws == null) {
      scoreDraws = new ScoreDraws(options, plan.prepared(), 0);
    }
    return scoreDraws;
  }

  synchronized GaussianDraws gaussianDraws() {
    if (gaussianDraws == null) {
      gaussianDraws = SharedDraws.gaussian(options, calibration().draws(options), plan.prepared());
    }
    return gaussianDraws;
  }

  private Maxima newMaxima() {
    return new Maxima(calibration().draws(options), calibration().ownDraws(), options.confLevel());
  }

  /** Takes features on one thread. */
  public final class Worker {
    private final MaximumTester tester;
    private final Plan.Worker reader;
    private final Evidence evidence;

    private Worker() {
      Maxima maxima = newMaxima();
      Spreads spreads = new Spreads(comparison());
      if (calibration() == Calibration.BLOCKS) {
        tester = null;
        reader = plan.newWorker(new BlockTester(GlobalPlan.this, maxima));
      } else {
        tester =
            correction != null
                ? null
                : new MaximumTester(GlobalPlan.this, options, maxima, spreads);
        reader = tester == null ? plan.newWorker() : plan.newWorker(tester);
      }
      evidence = new Evidence(reader.tally(), maxima, spreads);
    }

    /** See {@link Plan.Worker#at}. */
    Worker at(int feature) {
      reader.at(feature);
      return this;
    }

    /**
     * Adds one feature to the evidence.
     *
     * @param values its value in each sample, before the transform; they are overwritten
     */
    public Shift add(String name, double[] values) {
      Outcome outcome = reader.test(name, values)[0];
      return tester == null ? addOwnTest(outcome) : tester.shift(outcome);
    }

    private Shift addOwnTest(Outcome outcome) {
      if (outcome.status.isTested()) {
        evidence.smallestP = Math.min(evidence.smallestP, outcome.pValue);
        evidence.hasFiniteEnd |=
            Double.isFinite(outcome.confLow) || Double.isFinite(outcome.confHigh);
        evidence.largestZ =
            Math.max(evidence.largestZ, Margins.distance(options.side(), outcome.statistic, 0));
      }
      return new Shift(
          outcome.nX,
          outcome.nY,
          outcome.status,
          outcome.estimate,
          outcome.pValue,
          Double.NaN,
          outcome.confLow,
          outcome.confHigh);
    }

    /** Returns the evidence of the features added so far. */
    public Evidence evidence() {
      return evidence;
    }
  }
}
