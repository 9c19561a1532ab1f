package org.hlscan.engine.model;

import java.io.Serializable;
import java.util.List;
import org.hlscan.engine.formula.ModelMatrix;
import org.hlscan.kernel.model.ModelSpace;
import org.hlscan.kernel.model.RankScore;
import org.hlscan.kernel.model.TermNull.Shape;
import org.hlscan.kernel.model.TermSpace;
import org.hlscan.kernel.regression.Vectors;

/** A model on the rows that any feature has. What serves complete features is made once. */
final class Spaces implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ModelMatrix matrix;
  private final ModelSpace complete;
  private final List<TermSpace> terms;

  Spaces(ModelMatrix matrix) {
    this.matrix = matrix;
    complete = matrix.space();
    terms = matrix.targets().stream().map(t -> new TermSpace(complete, t.weights())).toList();
  }

  ModelMatrix matrix() {
    return matrix;
  }

  ModelSpace complete() {
    return complete;
  }

  /** Returns the space of a feature, given its value in each row or NaN. */
  ModelSpace of(double[] byRow) {
    int[] present = Vectors.present(byRow);
    return present.length == byRow.length ? complete : matrix.space(present);
  }

  TermSpace term(ModelSpace space, int target) {
    return space == complete
        ? terms.get(target)
        : new TermSpace(space, matrix.targets().get(target).weights());
  }

  /** Returns the nominal law of a fitted feature's statistic. */
  static Shape fitted(TermSpace term, double priorDegrees) {
    return new Shape(term.width(), term.space().degrees() + priorDegrees);
  }

  /** Returns that of a {@link RankScore}, which does not widen as values go missing. */
  Shape scored(TermSpace term) {
    return new Shape(term.width(), complete.rows().length);
  }
}
