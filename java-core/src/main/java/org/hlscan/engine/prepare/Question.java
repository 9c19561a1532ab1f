package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.formula.ModelMatrix;
import org.hlscan.engine.formula.Target;
import org.hlscan.kernel.fit.Term;

/**
 * One comparison of a design, or one term or contrast of a model, compiled for the fit. The same
 * question compiles alike whether it was asked with groups and covariates or with a formula.
 *
 * @param rows the independent units, and the samples behind each
 * @param term on all of them
 * @param groups the two groups, the pairs or the one sample that it compares; null if it is no
 *     shift, as a slope or an interaction is not
 * @param widening the factor on a standard error for hidden factors having been estimated
 * @param ofSamples the same design with a row for each sample, if covariates vary within subjects;
 *     else null
 */
public record Question(
    ModelRows rows,
    ModelMatrix matrix,
    Target target,
    Term term,
    Comparison groups,
    double widening,
    Question ofSamples)
    implements Serializable {
  /** Compiles a target. */
  static Question of(
      ModelRows rows, ModelMatrix matrix, Target target, Comparison groups, double widening) {
    Term term = matrix.term(target, IntStream.range(0, rows.size()).toArray());
    return new Question(rows, matrix, target, term, groups, widening, null);
  }

  /** Returns this question with its rows in the survey's order, which their values alone decide. */
  public Question inOrder(Survey survey) {
    return new Question(
        rows, matrix, target, matrix.term(target, survey.order(rows)), groups, widening, ofSamples);
  }

  /** Returns this question with the design of its samples. */
  Question with(Question samples) {
    return new Question(rows, matrix, target, term, groups, widening, samples);
  }

  /** Takes out what covariates do within each subject, so that its median is not left to them. */
  private double[] levelled(double[] bySample, boolean ofMeans) {
    FeatureFit samples = ofSamples.read(bySample, ofMeans);
    if (!samples.canBeFitted() || samples.ties().isMostlyTied()) {
      return bySample;
    }
    double[] levelled = samples.adjusted(samples.fit());
    for (int[] subject : rows.plus().members()) {
      double mean =
          Arrays.stream(subject)
              .mapToDouble(s -> bySample[s] - levelled[s])
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      Arrays.stream(subject).forEach(sample -> levelled[sample] += mean);
    }
    return levelled;
  }

  /** Tells whether anything is taken out of the values before the groups are compared. */
  public boolean adjusts() {
    return term.adjusting() > 0;
  }

  /** Returns the least-squares variance inflation of a shift, on some of the rows. */
  double vif(Term own) {
    Target.Shift shift = target.shift();
    IntToDoubleFunction size =
        side -> Arrays.stream(own.rows()).filter(row -> shift.side(row) == side).count();
    double plain =
        shift == null ? 1.0 / own.size() : 1 / size.applyAsDouble(1) + 1 / size.applyAsDouble(-1);
    return Math.max(1, own.error() * own.error() / plain);
  }

  /** Returns a feature on these rows, from its transformed value in each sample. */
  public FeatureFit read(double[] bySample, boolean ofMeans) {
    return new FeatureFit(
        this, ofSamples == null ? bySample : levelled(bySample, ofMeans), ofMeans);
  }
}
