package org.hlscan.engine.model;

import org.hlscan.Status;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.method.Procedure;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.model.ModelFit;
import org.hlscan.kernel.model.ModelSpace;
import org.hlscan.kernel.model.RankScore;
import org.hlscan.kernel.model.Response;
import org.hlscan.kernel.model.TermEvidence;
import org.hlscan.kernel.model.TermNull;
import org.hlscan.kernel.model.TermNull.Shape;
import org.hlscan.kernel.model.TermSpace;
import org.hlscan.kernel.model.TieClass;
import org.hlscan.kernel.moderated.VariancePrior;

/** Turns one feature into a row for each term and contrast. One thread uses it. */
final class ModelTester implements Procedure.Tester {
  private final ModelProcedure model;
  private final Hypothesis hypothesis;
  private final ModelFit fit = ModelFit.exact();
  private boolean isFitted;

  ModelTester(ModelProcedure model) {
    this.model = model;
    hypothesis = model.hypothesis();
  }

  @Override
  public void test(double[] values, Outcome[] outcomes) {
    double[] byRow = model.byRow(values);
    ModelSpace space = model.spaces().of(byRow);
    Response feature =
        space.degrees() < 1
            ? null
            : model.spaces().spread(Response.of(space, byRow, model.mayScore()));
    isFitted = false;
    for (int target = 0; target < outcomes.length; target++) {
      Outcome outcome = outcomes[target];
      Comparison comparison = model.comparisons().get(target);
      outcome.start(comparison, space.rows().length, 0, 0);
      TermSpace term = feature == null ? null : model.spaces().term(feature.space(), target);
      outcome.df = term == null ? 0 : term.width();
      outcome.status = outcome.df == 0 ? Status.TOO_FEW : test(feature, term, target, outcome);
    }
  }

  private Status test(Response feature, TermSpace term, int target, Outcome outcome) {
    if (!feature.canBeFitted()) {
      return feature.range() == 0 ? Status.CONSTANT : Status.NOT_ADJUSTABLE;
    }
    ModelSurvey survey = model.survey();
    TieClass ties = survey.nearest(target, feature.ties());
    if (ties == null) {
      return Status.CONSTANT;
    }
    NullPool.Law law = survey.nulls().get(target).get(ties);
    boolean isSingle = model.spaces().matrix().targets().get(target).isSingle();
    if (!ties.isFitted()) {
      double score = new RankScore(term).statistic(RankScore.midRanks(feature.values()));
      if (Double.isNaN(score)) {
        return Status.CONSTANT;
      }
      setEvidence(
          outcome, law.tails(), isSingle ? score : Math.abs(score), model.spaces().scored(term));
      return Status.TIED;
    }
    VariancePrior prior = survey.noise().prior();
    if (!isFitted) {
      fit.fit(feature, feature.values(), prior);
      isFitted = true;
    }
    if (fit.isExplainedWithout(term, feature.bulk())) {
      return Status.CONSTANT;
    }
    Shape shape = Spaces.fitted(term, prior.degrees());
    TermEvidence evidence = fit.evidence(term, Member.ratios(feature, term, law.ratios()));
    double error = evidence.error(law.lean()) * Math.sqrt(model.spaces().matrix().scoreError());
    double leant = evidence.centre(law.lean());
    if (isSingle) {
      outcome.estimate = evidence.effect() * term.error();
      infer(outcome, law.tails(), shape, leant * term.error(), error * term.error());
      if (Math.abs(evidence.effect()) > feature.largestEffect()) {
        outcome.estimate *= Double.POSITIVE_INFINITY;
        outcome.confLow = outcome.confHigh = Double.NaN;
      }
    } else {
      setEvidence(outcome, law.tails(), Math.abs(leant) / error, shape);
    }
    return Status.OK;
  }

  /** Tests a single combination by a centre that lies close to the outcome's estimate. */
  private void infer(Outcome outcome, TermNull law, Shape shape, double centre, double error) {
    setEvidence(outcome, law, (centre - hypothesis.nullValue()) / error, shape);
    Side side = hypothesis.side();
    double tail = (1 - hypothesis.confLevel()) / (side == Side.TWO_SIDED ? 2 : 1);
    outcome.confLow =
        side == Side.LESS
            ? Double.NEGATIVE_INFINITY
            : Math.min(outcome.estimate, centre - error * law.upperQuantile(tail, shape));
    outcome.confHigh =
        side == Side.GREATER
            ? Double.POSITIVE_INFINITY
            : Math.max(outcome.estimate, centre - error * law.lowerQuantile(tail, shape));
  }

  private void setEvidence(Outcome outcome, TermNull law, double t, Shape shape) {
    outcome.pValue = Math.max(Double.MIN_NORMAL, Math.exp(law.logP(t, shape, hypothesis.side())));
    outcome.setStatistic(law.logP(t, shape, Side.TWO_SIDED), t);
  }
}
