package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.Note;
import org.hlscan.TestResult.Scores;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.engine.formula.MatrixBuilder;
import org.hlscan.engine.formula.ModelMatrix;
import org.hlscan.engine.formula.Target;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.regression.VaryingEffect.Alignment;
import org.hlscan.support.Messages;
import org.hlscan.support.Workers;

/**
 * What a design's formula, covariates and hidden factors compile to.
 *
 * @param questions one for each comparison, term or contrast; none if groups are compared as they
 *     are, which seldom needs a fit
 * @param spec the formula with its tests and baselines spelt out, or null if there is none
 * @param scores each sample's scores on the hidden factors, or none
 * @param alignment how those factors stand to what is tested
 * @param notes what was found while compiling
 */
public record Model(
    List<Question> questions,
    ModelSpec spec,
    List<Scores> scores,
    Alignment alignment,
    List<Note> notes)
    implements Serializable {
  static final Model PLAIN = new Model(List.of(), null, List.of(), Alignment.NONE, List.of());

  /**
   * Compiles a design, and estimates its hidden factors.
   *
   * @param features the transformed features; null, as {@code workers} is, if they will come one at
   *     a time, in which case the design has no hidden factors
   */
  static Model of(
      Settings settings, Design design, Layout layout, Features features, Workers workers) {
    List<Note> notes = new ArrayList<>();
    List<Question> questions = new ArrayList<>();
    ModelSpec spec = null;
    List<Comparison> comparisons = layout.comparisons();
    // The search for hidden factors would depend on the order of the rows.
    Survey survey = Prepared.hasHiddenFactors(design) ? Survey.of(layout, features, workers) : null;
    UnaryOperator<ModelRows> ordered = rows -> survey == null ? rows : rows.inOrder(survey);
    if (settings.isModel()) {
      ModelRows rows = ordered.apply(ModelRows.ofUnits(layout));
      MatrixBuilder builder =
          new MatrixBuilder(settings.model(), design.covariates(), rows.firstSamples());
      ModelMatrix matrix = builder.build(notes);
      spec = builder.resolved();
      for (Target target : matrix.targets()) {
        Refusals.checkTarget(settings, target);
        questions.add(Question.of(rows, matrix, target, rows.groupsOf(target), 1));
      }
    } else if (comparisons.get(0).isPaired()) {
      comparisons.forEach(
          c ->
              questions.addAll(
                  compile(ordered.apply(ModelRows.of(c)), List.of(c), design.covariates())));
    } else {
      questions.addAll(
          compile(ordered.apply(ModelRows.ofUnits(layout)), comparisons, design.covariates()));
    }
    HiddenFactors.Found factors = HiddenFactors.Found.NONE;
    if (Prepared.hasHiddenFactors(design)) {
      if (spec == null) {
        // Before the search, which takes a while and would blur a refusal's message.
        List<Note> unused = Covariates.check(questions);
      }
      factors =
          new HiddenFactors(questions, settings.nullValue(), workers, notes)
              .estimate(features, design.hiddenFactors());
      ModelMatrix matrix = questions.get(0).matrix().with(factors.scores(), HiddenFactors.NAME);
      double widening = Math.sqrt(factors.scoreError());
      questions.replaceAll(q -> Question.of(q.rows(), matrix, q.target(), q.groups(), widening));
    }
    if (spec == null) {
      noteOrigin(design, layout, notes);
      notes.addAll(Covariates.check(questions));
      ModelRows rows = questions.get(0).rows();
      if (!rows.arePairs() && design.covariates().stream().anyMatch(c -> !rows.agreeOn(c))) {
        Question samples = compile(rows.ofSamples(), comparisons, design.covariates()).get(0);
        questions.replaceAll(question -> question.with(samples));
      }
    }
    List<Scores> scores = scores(factors.scores(), questions.get(0).rows(), layout, features);
    boolean plain = spec == null && questions.stream().noneMatch(Question::adjusts);
    return new Model(plain ? List.of() : questions, spec, scores, factors.alignment(), notes);
  }

  /** Returns the questions of comparisons that share these rows. */
  static List<Question> compile(
      ModelRows rows, List<Comparison> comparisons, List<Covariate> covariates) {
    ModelMatrix matrix = Covariates.matrix(rows, comparisons, covariates);
    return IntStream.range(0, comparisons.size())
        .mapToObj(c -> Question.of(rows, matrix, matrix.targets().get(c), comparisons.get(c), 1))
        .toList();
  }

  /** In one sample, unlike between groups, the answer depends on where the covariates are 0. */
  private static void noteOrigin(Design design, Layout layout, List<Note> notes) {
    List<String> numeric =
        design.covariates().stream().filter(Covariate::isNumeric).map(Covariate::name).toList();
    if (layout.levels().size() == 1 && !numeric.isEmpty()) {
      notes.add(
          Note.info(
              "Each estimate is the feature's value where %s %s 0."
                  .formatted(Messages.few(numeric), numeric.size() == 1 ? "is" : "are")));
    }
  }

  private static List<Scores> scores(
      List<double[]> byRow, ModelRows rows, Layout layout, Features features) {
    List<double[]> factors =
        byRow.stream().map(f -> rows.bySample(f, layout.sampleCount())).toList();
    return IntStream.range(0, factors.isEmpty() ? 0 : layout.sampleCount())
        .filter(sample -> layout.levelOf(sample) >= 0)
        .mapToObj(s -> new Scores(features.sampleName(s), factors.stream().map(f -> f[s]).toList()))
        .toList();
  }

  /** Returns the number of hidden factors. */
  public int hiddenFactors() {
    return scores.isEmpty() ? 0 : scores.get(0).values().size();
  }
}
