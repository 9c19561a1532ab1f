package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.List;
import org.hlscan.Note;
import org.hlscan.TestResult.Scores;
import org.hlscan.engine.formula.ModelMatrix;
import org.hlscan.kernel.regression.VaryingEffect.Alignment;

/**
 * What a design's covariates and hidden factors come to.
 *
 * @param fit how features are adjusted, or null if there is nothing to adjust for
 * @param matrix what a formula has in its place, or null if there is none
 * @param scores each sample's scores on the hidden factors, or none
 * @param alignment how those factors stand to what is tested
 * @param notes what was found while fitting
 */
public record Model(
    CovariateFit fit,
    ModelMatrix matrix,
    List<Scores> scores,
    Alignment alignment,
    List<Note> notes)
    implements Serializable {
  public static final Model PLAIN = new Model(null, null, List.of(), Alignment.NONE, List.of());

  /** Returns the number of hidden factors. */
  public int hiddenFactors() {
    return scores.isEmpty() ? 0 : scores.get(0).values().size();
  }
}
