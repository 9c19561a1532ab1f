package org.hlscan.engine.model;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.design.Units;
import org.hlscan.engine.method.Procedure;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.model.ModelSpace;
import org.hlscan.kernel.model.Response;
import org.hlscan.support.Workers;

/** Tests the terms and contrasts of a model, once it has learnt from a survey of the features. */
final class ModelProcedure implements Procedure, ModelMethod.Learnt {
  private static final long serialVersionUID = 1L;

  private final Hypothesis hypothesis;

  /** A score can only tell whether there is any effect at all. */
  private final boolean mayScore;

  private final List<Comparison> comparisons;
  private final ModelSurvey survey;

  /** Learns from the transformed values of some features, in an order that is their own. */
  ModelProcedure(Settings settings, Prepared prepared, List<double[]> some, Workers workers) {
    hypothesis = settings.hypothesis();
    mayScore = settings.nullValue() == 0 && settings.minShift() == 0;
    comparisons = prepared.comparisons();
    Spaces spaces = new Spaces(prepared.model().matrix());
    List<Response> features = new ArrayList<>();
    for (double[] values : some) {
      workers.checkCancelled();
      double[] byRow = byRow(values);
      ModelSpace space = spaces.of(byRow);
      if (space.degrees() > 0) {
        features.add(Response.of(space, byRow, mayScore));
      }
    }
    features.removeIf(feature -> !feature.canBeFitted());
    survey = ModelSurvey.of(spaces, features, settings.seed(), workers);
  }

  private ModelProcedure(ModelProcedure learnt, Hypothesis hypothesis) {
    this.hypothesis = hypothesis;
    mayScore = learnt.mayScore;
    comparisons = learnt.comparisons;
    survey = learnt.survey;
  }

  @Override
  public Procedure procedure(Settings settings) {
    return new ModelProcedure(this, settings.hypothesis());
  }

  @Override
  public Tester newTester() {
    return new ModelTester(this);
  }

  @Override
  public List<Note> notes(Tally tally) {
    return ModelNotes.of(survey, tally);
  }

  /** Returns a feature's value in each row of the model. */
  double[] byRow(double[] bySample) {
    return byRow(comparisons.get(0).x(), bySample);
  }

  static double[] byRow(Units rows, double[] bySample) {
    double[] byRow = new double[rows.size()];
    rows.gather(bySample, byRow);
    return byRow;
  }

  boolean mayScore() {
    return mayScore;
  }

  Hypothesis hypothesis() {
    return hypothesis;
  }

  List<Comparison> comparisons() {
    return comparisons;
  }

  Spaces spaces() {
    return survey.noise().spaces();
  }

  ModelSurvey survey() {
    return survey;
  }
}
