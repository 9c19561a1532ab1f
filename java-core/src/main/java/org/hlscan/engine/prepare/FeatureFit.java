package org.hlscan.engine.prepare;

import org.hlscan.engine.formula.Target;
import org.hlscan.kernel.fit.Fit;
import org.hlscan.kernel.fit.Response;
import org.hlscan.kernel.fit.Studentised;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.regression.Vectors;

/** One feature on the rows of one {@link Question}. It is fitted when that is first needed. */
public final class FeatureFit {
  /** Values that are equal on paper differ by less than this share of their spread. */
  private static final double ROUNDING = 1e-9;

  private final Question question;
  private final double[] bySample;
  private final boolean ofMeans;
  private final Term term;
  private final double[] values;
  private final Response response;
  private Fit fit;

  FeatureFit(Question question, double[] bySample, boolean ofMeans) {
    this.question = question;
    this.bySample = bySample;
    this.ofMeans = ofMeans;
    double[] byRow = question.rows().values(bySample);
    term = question.term().on(Vectors.present(Vectors.select(byRow, question.term().rows())));
    values = Vectors.select(byRow, term.rows());
    response =
        Response.of(
            term, values, question.rows().level(bySample, values, term.blocks().length > 0));
  }

  /** Returns the same feature, to be fitted by least squares. */
  public FeatureFit ofMeans() {
    return question.read(bySample, true);
  }

  /** Returns the term on the rows that have values. */
  public Term term() {
    return term;
  }

  public Response response() {
    return response;
  }

  /** Tells whether enough rows have values to test the term. */
  public boolean canBeFitted() {
    return term.width() > 0 && term.degrees() > 0;
  }

  public boolean hasInfinite() {
    return Double.isInfinite(Vectors.largest(values));
  }

  /** Returns the ties among all the rows. */
  public TieProfile ties() {
    return TieProfile.of(Sample.of(shifted(0), values.length));
  }

  /** Returns its own fit: by least squares for means, and otherwise robust. */
  public Fit fit() {
    if (fit == null) {
      fit = ofMeans && !hasInfinite() ? Fit.leastSquares(term, values) : Fit.robust(response);
    }
    return fit;
  }

  /** Returns a fit's estimate, which is infinite if it rests on infinite values. */
  public double estimate(double fitted) {
    boolean rests =
        hasInfinite()
            && Math.abs(fitted) / term.error() > Response.INFINITE / 100 * response.bulk();
    return rests ? fitted * Double.POSITIVE_INFINITY : fitted;
  }

  /** Returns the test that borrows nothing, of its own fit. */
  public Studentised studentised() {
    return (ofMeans ? Studentised.ofMeans(fit()) : Studentised.ofRobust(fit()))
        .widened(question.widening());
  }

  /** Returns the test of the ranks, once this effect is taken out of the values. */
  public Studentised ranks(double effect) {
    return Studentised.ofRanks(term, shifted(effect)).widened(question.widening());
  }

  /** Returns the values less an effect, rounded so that what is equal on paper ties. */
  private double[] shifted(double effect) {
    double[] direction = term.column(term.columns() - 1);
    Target.Shift shift = question.target().shift();
    double step = ROUNDING * response.bulk() + Double.MIN_NORMAL;
    double origin = term.blocks().length == 0 ? 0 : response.median();
    double[] shifted = new double[values.length];
    for (int i = 0; i < shifted.length; i++) {
      double moved = shift == null ? direction[i] : Math.max(0, shift.side(term.rows()[i]));
      shifted[i] = Math.rint((values[i] - origin - effect * moved) / step) + 0.0;
    }
    return shifted;
  }

  /**
   * Returns each sample's value less the effects that a fit gives the other variables, with NaN
   * where its row is not used.
   */
  public double[] adjusted(Fit by) {
    double[] parts = by.others(ofMeans ? values : response.values());
    double[] adjusted = Vectors.filled(bySample.length, Double.NaN);
    for (int i = 0; i < parts.length; i++) {
      for (int sample : question.rows().added(term.rows()[i])) {
        adjusted[sample] = bySample[sample] - parts[i];
      }
      for (int sample : question.rows().subtracted(term.rows()[i])) {
        adjusted[sample] = bySample[sample];
      }
    }
    return adjusted;
  }

  /**
   * Returns c, the factor by which a shift between adjusted values is more uncertain than they make
   * it look. With k slopes and d degrees of freedom left, c squared is VIF (d + k) / d.
   */
  public double inflation() {
    return question.widening()
        * Math.sqrt(question.vif(term) * (1 + (double) term.adjusting() / term.degrees()));
  }
}
