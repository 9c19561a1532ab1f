package org.hlscan.engine.formula;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One predictor, or the interaction of several. */
public record FormulaTerm(List<Predictor> predictors) implements Serializable {
  /** Returns the interaction of two terms. */
  FormulaTerm by(FormulaTerm other) {
    return new FormulaTerm(
        Stream.concat(predictors.stream(), other.predictors.stream()).distinct().toList());
  }

  int order() {
    return predictors.size();
  }

  boolean contains(FormulaTerm other) {
    return predictors.containsAll(other.predictors);
  }

  List<String> variables() {
    return predictors.stream().map(Predictor::variable).distinct().toList();
  }

  @Override
  public String toString() {
    return predictors.stream().map(Predictor::toString).collect(Collectors.joining(":"));
  }
}
