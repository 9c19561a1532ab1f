package org.hlscan;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.hlscan.engine.Scan;
import org.hlscan.engine.formula.Formula;
import org.hlscan.entry.Unpack;

/**
 * Tests terms or contrasts of a linear model in every feature: several groups, slopes, interactions
 * and blocks. Immutable: each {@code with...} method returns a changed copy.
 *
 * <pre>{@code
 * Design samples = Design.ofVariables(
 *     Covariate.categorical("stage", stages), Covariate.numeric("age", ages));
 * TestResult result = ModelTest.of("~ stage + age").withTests("stage").test(features, samples);
 * }</pre>
 *
 * <p>The fit is a robust regression, and the options mean what they do in a {@link FeatureTest}: a
 * shift between two unpaired groups gets the same answer from both. A term of several columns has
 * no estimate or interval.
 */
public final class ModelTest implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String formula;
  private final List<String> tests;
  private final List<String> contrasts;
  private final List<String> references;
  private final FeatureTest options;

  private ModelTest(
      String formula,
      List<String> tests,
      List<String> contrasts,
      List<String> references,
      FeatureTest options) {
    this.formula = formula;
    this.tests = tests;
    this.contrasts = contrasts;
    this.references = references;
    this.options = options;
  }

  /**
   * Returns the test of a formula's first term.
   *
   * @param formula names of variables joined by {@code +}, {@code :} and {@code *}, with {@code
   *     factor(v)}, {@code numeric(v)}, {@code trend(v)} and {@code spline(v, df)}
   * @throws InvalidInputException if it cannot be read
   */
  public static ModelTest of(String formula) {
    Formula.parse(Objects.requireNonNull(formula, "formula"));
    return new ModelTest(formula, List.of(), List.of(), List.of(), FeatureTest.withDefaults());
  }

  /** Returns a copy that tests these terms, such as "genotype:treatment". */
  public ModelTest withTests(String... terms) {
    return new ModelTest(formula, List.of(terms), contrasts, references, options);
  }

  /** Returns a copy that tests these contrasts, such as "stage: (B3 + B4)/2 - B1". */
  public ModelTest withContrasts(String... weightedLevels) {
    return new ModelTest(formula, tests, List.of(weightedLevels), references, options);
  }

  /** Returns a copy with these baselines, such as "stage=B1". Otherwise first levels serve. */
  public ModelTest withReferences(String... levels) {
    return new ModelTest(formula, tests, contrasts, List.of(levels), options);
  }

  /** Returns a copy with the options of a test of each feature. */
  public ModelTest withOptions(FeatureTest test) {
    return new ModelTest(
        formula, tests, contrasts, references, Objects.requireNonNull(test, "test"));
  }

  /**
   * Tests each feature.
   *
   * @param design from {@link Design#ofVariables}, with any subjects and hidden factors
   * @throws InvalidInputException if the features, the design and the model do not fit together
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public TestResult test(Features features, Design design) {
    return test(features, design, Monitor.NONE);
  }

  /** Does what {@link #test(Features, Design)} does, under a monitor that can cancel it. */
  public TestResult test(Features features, Design design, Monitor monitor) {
    return Scan.run(
        Unpack.settings(this),
        Objects.requireNonNull(features, "features"),
        Objects.requireNonNull(design, "design"),
        Unpack.workers(options, monitor));
  }

  /** Returns the formula. */
  public String formula() {
    return formula;
  }

  /** Returns the terms that were asked for. */
  public List<String> tests() {
    return tests;
  }

  /** Returns the contrasts. */
  public List<String> contrasts() {
    return contrasts;
  }

  /** Returns the baselines that were chosen. */
  public List<String> references() {
    return references;
  }

  /** Returns the other options. */
  public FeatureTest options() {
    return options;
  }
}
