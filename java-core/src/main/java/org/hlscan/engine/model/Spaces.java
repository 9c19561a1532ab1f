package org.hlscan.engine.model;

import java.io.Serializable;
import java.util.List;
import org.hlscan.engine.formula.ModelMatrix;
import org.hlscan.engine.formula.Target;
import org.hlscan.kernel.model.ModelSpace;
import org.hlscan.kernel.model.RankScore;
import org.hlscan.kernel.model.Response;
import org.hlscan.kernel.model.TermNull.Shape;
import org.hlscan.kernel.model.TermSpace;
import org.hlscan.kernel.model.TieClass;
import org.hlscan.kernel.regression.Vectors;

/** A model on the rows that any feature has. What serves complete features is made once. */
final class Spaces implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ModelMatrix matrix;
  private final ModelSpace complete;
  private final List<TermSpace> terms;

  /** The usual spread of each row's noise, or null if they are equal. */
  private final double[] spreads;

  private final ModelSpace uneven;
  private final List<TermSpace> unevenTerms;

  Spaces(ModelMatrix matrix) {
    this.matrix = matrix;
    spreads = null;
    complete = uneven = matrix.space();
    terms = unevenTerms = terms(complete);
  }

  /** Takes the usual spread of each row's noise, or null if they are equal. */
  Spaces(Spaces even, double[] spreads) {
    matrix = even.matrix;
    complete = even.complete;
    terms = even.terms;
    this.spreads = spreads;
    uneven = spreads == null ? complete : complete.withSpreads(spreads);
    unevenTerms = spreads == null ? terms : terms(uneven);
  }

  private List<TermSpace> terms(ModelSpace space) {
    return matrix.targets().stream()
        .map(t -> new TermSpace(space, t.weights(), t.cells()))
        .toList();
  }

  ModelMatrix matrix() {
    return matrix;
  }

  ModelSpace complete() {
    return complete;
  }

  /** Returns the space of a complete feature with few ties. */
  ModelSpace uneven() {
    return uneven;
  }

  /** Returns the space of a feature, given its value in each row or NaN. */
  ModelSpace of(double[] byRow) {
    int[] present = Vectors.present(byRow);
    return present.length == byRow.length ? complete : matrix.space(present);
  }

  /** Gives a feature the rows' spreads, unless it has ties that levelling would part. */
  Response spread(Response feature) {
    if (spreads == null || feature.ties() != TieClass.FEW) {
      return feature;
    }
    return feature.in(feature.space() == complete ? uneven : feature.space().withSpreads(spreads));
  }

  TermSpace term(ModelSpace space, int target) {
    if (space == complete || space == uneven) {
      return (space == complete ? terms : unevenTerms).get(target);
    }
    Target asked = matrix.targets().get(target);
    return new TermSpace(space, asked.weights(), asked.cells());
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
