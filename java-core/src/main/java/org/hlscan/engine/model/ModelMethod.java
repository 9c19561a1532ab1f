package org.hlscan.engine.model;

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
 * @param learnt the procedure, or null before the survey
 */
public record ModelMethod(ModelProcedure learnt) implements TestMethod {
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
    return new ModelMethod(new ModelProcedure(settings, prepared, survey.features(), workers));
  }

  @Override
  public Procedure procedure(Settings settings, Prepared prepared) {
    return learnt == null ? null : new ModelProcedure(learnt, settings.hypothesis());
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
