package org.hlscan.engine.method;

import java.util.List;
import java.util.Set;
import org.hlscan.Note;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.series.Spectra;
import org.hlscan.support.Workers;

/**
 * A method as it tests samples that form a series.
 *
 * @param spectra what was learnt of each comparison's series; none before the survey
 */
public record SeriesMethod(TestMethod plain, List<Spectra> spectra) implements TestMethod {
  /** Returns the method that suits these samples: the plain one, unless they have a `time`. */
  public static TestMethod ifTimed(TestMethod plain, Prepared prepared) {
    return prepared.layout().isSeries() ? new SeriesMethod(plain, List.of()) : plain;
  }

  @Override
  public boolean surveys() {
    return spectra.isEmpty();
  }

  @Override
  public TestMethod after(Survey survey, Settings settings, Prepared prepared, Workers workers) {
    return new SeriesMethod(plain, SeriesLearning.of(survey, prepared, comparesMeans(), workers));
  }

  @Override
  public Procedure procedure(Settings settings, Prepared prepared) {
    return new SeriesProcedure(plain, settings, prepared, spectra);
  }

  @Override
  public Set<Ability> abilities() {
    return plain.abilities();
  }

  @Override
  public Calibration calibration() {
    return Calibration.BLOCKS;
  }

  @Override
  public void addNotes(MethodNotes notes) {
    plain.addNotes(notes);
  }

  @Override
  public String source(Settings settings, boolean oneColumn) {
    return plain.source(settings, oneColumn);
  }

  @Override
  public boolean comparesMeans() {
    return plain.comparesMeans();
  }

  @Override
  public List<Note> featureNotes(Tally tally) {
    return plain.featureNotes(tally);
  }
}
