package org.hlscan.engine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hlscan.Design;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.Units;
import org.hlscan.engine.formula.ModelMatrix;
import org.hlscan.engine.method.Procedure;
import org.hlscan.engine.method.TestMethod;
import org.hlscan.engine.prepare.Model;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.support.Workers;

/**
 * A model of two groups and nothing else. That is the question of {@link Method#MODERATED}, and so
 * it gets the same answer.
 *
 * @param rows the samples in each row of the model
 * @param groups those rows as the samples of a plain comparison
 * @param moderated the method, once it has learnt from that comparison
 */
public record TwoGroups(Units rows, Prepared groups, TestMethod moderated)
    implements ModelMethod.Learnt {
  private static final String CASE = "With two groups and no other term";
  private static final String BASELINE = "baseline";

  /** Tells from a result's notes, which a stored one keeps, whether it was found in this way. */
  public static boolean gave(List<Note> notes) {
    return notes.stream().anyMatch(note -> note.text().startsWith(CASE));
  }

  /** Learns from the survey, if the model asks only for the shift between two groups. */
  static Optional<ModelMethod.Learnt> of(
      Survey survey, Settings settings, Prepared prepared, Workers workers) {
    List<String> labels = labels(prepared.model().matrix());
    int baseline = Collections.frequency(labels, BASELINE);
    if (Math.min(baseline, labels.size() - baseline) < 2) {
      return Optional.empty();
    }
    Design design = Design.groups(labels).withReference(BASELINE);
    Layout layout = Layout.of(settings.hypothesis(), design, labels.size(), String::valueOf);
    Prepared groups = new Prepared(design, layout, prepared.scale(), Model.PLAIN);
    Units rows = prepared.comparisons().get(0).x();
    Survey byRow = new Survey(layout);
    survey.features().forEach(values -> byRow.add(ModelProcedure.byRow(rows, values)));
    TestMethod method = TestMethod.of(Method.MODERATED);
    return Optional.of(
        new TwoGroups(rows, groups, method.after(byRow, plain(settings), groups, workers)));
  }

  /** Returns each row's group, or none if the model is of another kind. */
  private static List<String> labels(ModelMatrix matrix) {
    if (matrix.columns().length > 1
        || matrix.blocks() != null
        || matrix.factors().size() != 1
        || matrix.targets().size() > 1) {
      return List.of();
    }
    double weight = matrix.targets().get(0).weights()[0][0];
    double[] column = Arrays.stream(matrix.columns()[0]).map(x -> x / weight + 0.0).toArray();
    double[] levels = Arrays.stream(column).distinct().sorted().toArray();
    return levels.length == 2 && levels[1] - levels[0] == 1
        ? Arrays.stream(column).mapToObj(x -> x == levels[0] ? BASELINE : "other").toList()
        : List.of();
  }

  private static Settings plain(Settings settings) {
    return settings.forModel(null).withMethod(Method.MODERATED);
  }

  @Override
  public Procedure procedure(Settings settings) {
    return new AsTerm(this, moderated.procedure(plain(settings), groups));
  }

  /** Gives a comparison's row the counts of a term's. */
  private record AsTerm(TwoGroups model, Procedure comparison) implements Procedure {
    @Override
    public Tester newTester() {
      Tester tester = comparison.newTester();
      return (values, outcomes) -> {
        tester.test(ModelProcedure.byRow(model.rows, values), outcomes);
        Outcome outcome = outcomes[0];
        outcome.df = outcome.status == Status.TOO_FEW ? 0 : 1;
        outcome.nX += outcome.nY;
        outcome.nY = 0;
      };
    }

    @Override
    public List<Note> notes(Tally tally) {
      List<Note> notes = new ArrayList<>();
      notes.add(Note.info(CASE + ", this is the test of hl_test with `method=moderated`."));
      notes.addAll(ModelNotes.ofUntested(tally, ""));
      notes.addAll(model.moderated.featureNotes(tally));
      return notes;
    }
  }
}
