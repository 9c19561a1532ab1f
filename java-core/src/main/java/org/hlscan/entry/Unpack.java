package org.hlscan.entry;

import java.util.Objects;
import org.hlscan.FeatureTest;
import org.hlscan.ModelTest;
import org.hlscan.Monitor;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Workers;

/** Reads a test's options, so that the engine need not know the class that calls it. */
public final class Unpack {
  private Unpack() {}

  public static Settings settings(FeatureTest test) {
    return new Settings(
        test.method(),
        new Hypothesis(test.nullValue(), test.alternative(), test.confLevel(), test.minShift()),
        test.alpha(),
        test.adjustment(),
        test.transform(),
        test.weights(),
        test.draws().orElse(0),
        test.seed(),
        test.summaries(),
        test.belowLimit(),
        test.falseBound(),
        null);
  }

  public static Settings settings(ModelTest test) {
    return settings(test.options())
        .forModel(new ModelSpec(test.formula(), test.tests(), test.contrasts(), test.references()));
  }

  public static Workers workers(FeatureTest test, Monitor monitor) {
    return new Workers(test.threads(), Objects.requireNonNull(monitor, "monitor"));
  }
}
