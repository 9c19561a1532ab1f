package org.hlscan.engine.method;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.support.Workers;

/** All that differs between the methods. Each has one class, whose instances are immutable. */
public interface TestMethod extends Serializable {
  /** Returns the class of a method. */
  static TestMethod of(Method method) {
    return switch (method) {
      case BOOTSTRAP -> new BootstrapMethod();
      case PAPER -> new PaperMethod();
      case RANK -> new RankMethod();
      case MEAN -> new MeanMethod();
      case MODERATED -> new ModeratedMethod(List.of());
    };
  }

  /** Returns whether it must see a survey of the features before it tests one. */
  default boolean surveys() {
    return false;
  }

  /** Returns this method with what it has learnt from the survey. */
  default TestMethod after(Survey survey, Settings settings, Prepared prepared, Workers workers) {
    return this;
  }

  /** Returns how this method turns a feature of these data into its rows. */
  Procedure procedure(Settings settings, Prepared prepared);

  /** Returns what it can do beyond a plain comparison. Anything else is refused. */
  Set<Ability> abilities();

  /** Returns what the global test first compares the largest shift with. */
  Calibration calibration();

  /** Says what it can and cannot do with groups of these sizes, once all features are tested. */
  void addNotes(MethodNotes notes);

  /**
   * Returns where p-values and intervals came from, to end a sentence of the report's methods.
   *
   * @param oneColumn whether one sample, or the differences within pairs, were tested
   */
  String source(Settings settings, boolean oneColumn);

  /** Returns its plain test for one thread, if it has {@link Ability#FOLLOWS_TIME}. */
  default TailTest newTailTest(Hypothesis hypothesis) {
    throw new UnsupportedOperationException("this method does not follow time");
  }

  /** Returns whether the shift is one of means, and not the median of pairs. */
  default boolean comparesMeans() {
    return false;
  }

  /** Returns the draws that it takes for each feature, or 0 if `draws` has no effect. */
  default int draws(Settings settings) {
    return 0;
  }

  /** Returns its notes on particular features, which hold in the global test too. */
  default List<Note> featureNotes(Tally tally) {
    return List.of();
  }
}
