package org.hlscan.engine.model;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.Set;
import org.hlscan.Method;
import org.hlscan.engine.method.Ability;
import org.hlscan.engine.method.Calibration;
import org.hlscan.engine.method.MethodNotes;
import org.hlscan.engine.method.Procedure;
import org.hlscan.engine.method.TestMethod;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Workers;

/**
 * {@link Method#MODERATED} for the terms of a model.
 *
 * @param learnt null before the survey
 */
public record ModelMethod(Learnt learnt) implements TestMethod {
  /** What a survey has taught, which serves any hypothesis. */
  interface Learnt extends Serializable {
    Procedure procedure(Settings settings);
  }

  /** Returns the method that these settings ask for. */
  public static TestMethod orThatOf(Settings settings) {
    return settings.isModel() ? new ModelMethod(null) : TestMethod.of(settings.method());
  }

  @Override
  public boolean surveys() {
    return true;
  }

  @Override
  public TestMethod after(Survey survey, Settings settings, Prepared prepared, Workers workers) {
    return new ModelMethod(
        TwoGroups.of(survey, settings, prepared, workers)
            .orElseGet(() -> new ModelProcedure(settings, prepared, survey.features(), workers)));
  }

  @Override
  public Procedure procedure(Settings settings, Prepared prepared) {
    return learnt == null ? null : learnt.procedure(settings);
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(Ability.ADJUSTS);
  }

  @Override
  public Calibration calibration() {
    return Calibration.BONFERRONI;
  }

  @Override
  public void addNotes(MethodNotes notes) {
    // Those of a model need its survey, and so come from the procedure.
  }

  @Override
  public String source(Settings settings, boolean oneColumn) {
    return "resampled residuals, pooled over features";
  }
}
