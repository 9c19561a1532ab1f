package org.hlscan.engine.prepare;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.Covariate;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.formula.ModelMatrix;
import org.hlscan.engine.formula.Target;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.regression.Vectors;
import org.hlscan.support.Messages;

/** Compiles groups, pairs and covariates to a {@link ModelMatrix}, and checks it. Used once. */
final class Covariates {
  /** A fit takes time in proportion to the cube of this. */
  private static final int MAX_COLUMNS = 1000;

  /** From this variance inflation on, intervals are at least twice as wide. */
  private static final double STRONG_VIF = 4;

  private final ModelRows rows;
  private final List<double[]> columns = new ArrayList<>();
  private final List<String> owners = new ArrayList<>();

  private Covariates(ModelRows rows) {
    this.rows = rows;
  }

  /** Returns the matrix of comparisons that share these rows. */
  static ModelMatrix matrix(
      ModelRows rows, List<Comparison> comparisons, List<Covariate> covariates) {
    Covariates built = new Covariates(rows);
    boolean isOneSample = comparisons.get(0).isOneSample();
    // A formula takes the same factor as its blocks.
    Covariate blocks =
        covariates.stream()
            .filter(c -> !isOneSample && !c.isNumeric() && rows.agreeOn(c))
            .max(
                Comparator.<Covariate>comparingInt(c -> built.levels(c).size())
                    .thenComparing(Covariate::name))
            .orElse(null);
    int[] blockOf = isOneSample ? null : new int[rows.size()];
    List<Target> targets = built.targets(comparisons);
    for (Covariate covariate : covariates) {
      built.add(covariate, covariate == blocks ? blockOf : null, isOneSample && !rows.arePairs());
    }
    return new ModelMatrix(
        built.columns, built.owners, blockOf, blocks == null ? null : blocks.name(), targets);
  }

  /** Gives each level but the first a column, or one sample a column of ones. */
  private List<Target> targets(List<Comparison> comparisons) {
    int[] levels = rows.group();
    for (int level = Math.min(1, rows.groups() - 1); level < rows.groups(); level++) {
      int own = level;
      columns.add(Arrays.stream(levels).mapToDouble(at -> at == own ? 1 : 0).toArray());
      owners.add("");
    }
    List<Target> targets = new ArrayList<>();
    for (Comparison comparison : comparisons) {
      if (comparison.isOneSample()) {
        return List.of(new Target(comparison.name(), false, new double[][] {{1}}, levels, null));
      }
      // Two groups by themselves are the levels 1 and 0.
      Target.Shift shift =
          rows.areOfOneComparison()
              ? new Target.Shift(levels, 1, 0)
              : new Target.Shift(levels, comparison.levelX(), comparison.levelY());
      double[] weights = new double[rows.groups()];
      double others = IntStream.range(0, levels.length).filter(r -> shift.side(r) < 0).count();
      Arrays.stream(levels).forEach(level -> weights[level] -= shift.y() < 0 ? 1 / others : 0);
      weights[shift.y() < 0 ? shift.x() : shift.y()] = -1;
      weights[shift.x()] = 1;
      targets.add(
          Target.of(
              comparison.name(), false, Arrays.copyOfRange(weights, 1, weights.length), shift));
    }
    return targets;
  }

  private List<String> levels(Covariate covariate) {
    return rows.samples().mapToObj(covariate.labels()::get).distinct().sorted().toList();
  }

  /** Adds a covariate's columns or, if there is an array for them, its blocks. */
  private void add(Covariate covariate, int[] blockOf, boolean isMixed) {
    double[] numbers = covariate.values();
    List<String> levels = covariate.isNumeric() ? List.of() : levels(covariate);
    if (levels.size() == 1
        || (covariate.isNumeric()
            && rows.samples().mapToDouble(s -> numbers[s] + 0.0).distinct().count() == 1)) {
      throw new InvalidInputException(
          ("The covariate %s is the same in every sample used, so its effect cannot be "
                  + "estimated. Leave it out of `covariates`.")
              .formatted(quote(covariate.name())));
    }
    long samples = rows.samples().count();
    if (levels.size() == samples
        || (blockOf == null && columns.size() + levels.size() > MAX_COLUMNS)) {
      throw new InvalidInputException(
          ("The covariate %s has %s among %s: too many to fit%s. Leave it out of `covariates`, or"
                  + " join levels. If it is meant to be numeric, look for text among its values.")
              .formatted(
                  quote(covariate.name()),
                  count(levels.size(), "level"),
                  count(samples, "sample"),
                  levels.size() == samples
                      ? ""
                      : " (the limit is " + count(MAX_COLUMNS, "slope") + " in all)"));
    }
    List<String> labels = covariate.labels();
    if (blockOf != null) {
      Arrays.setAll(
          blockOf, row -> Collections.binarySearch(levels, labels.get(rows.added(row)[0])));
      return;
    }
    List<double[]> own = new ArrayList<>();
    if (covariate.isNumeric()) {
      own.add(rows.means(numbers));
    }
    for (String level : levels.stream().skip(1).toList()) {
      own.add(rows.means(labels.stream().mapToDouble(l -> level.equals(l) ? 1 : 0).toArray()));
      if (isMixed) {
        // Levels have no zero, so one sample's centre is that of its own mix of levels.
        Vectors.centre(own.get(own.size() - 1));
      }
    }
    columns.addAll(own);
    own.forEach(column -> owners.add(covariate.name()));
  }

  /** Refuses questions that cannot be fitted, and returns the notes on those that can. */
  static List<Note> check(List<Question> questions) {
    Set<Note> notes = new LinkedHashSet<>();
    Question worst = questions.get(0);
    for (Question question : questions) {
      refuse(question);
      worst = vif(question) > vif(worst) ? question : worst;
      List<String> cancelled = new ArrayList<>(names(question, column -> true));
      cancelled.removeAll(names(question, column -> Vectors.largest(column) > 0));
      if (!cancelled.isEmpty()) {
        notes.add(
            Note.info(
                "%s%s did not differ within any pair, so pairing alone adjusts for %s."
                    .formatted(
                        where(question),
                        Messages.and(cancelled),
                        cancelled.size() == 1 ? "it" : "them")));
      }
      int alone = question.rows().size() - question.term().size();
      if (alone > 0) {
        notes.add(
            Note.info(
                "%sLeft out %s that the covariates fit whatever the value, as when a level has no other sample."
                    .formatted(where(question), count(alone, question.rows().unit()))));
      }
    }
    if (vif(worst) >= STRONG_VIF) {
      String names = Messages.and(names(worst, column -> Vectors.largest(column) > 0));
      notes.add(
          Note.warning(
              ("%s (variance inflation %s). Intervals are %s times as wide for it, and the result"
                      + " leans on the effects being linear.")
                  .formatted(
                      worst.groups().levelY() == Comparison.NOTHING
                          ? "The estimate is the value at 0 of %s, far from the values seen"
                              .formatted(names)
                          : "The groups of %s are strongly confounded with %s"
                              .formatted(quote(worst.groups().name()), names),
                      Messages.number(vif(worst), 3),
                      Messages.number(Math.sqrt(vif(worst)), 2))));
    }
    return List.copyOf(notes);
  }

  private static void refuse(Question question) {
    Term term = question.term();
    int units = question.rows().size();
    if (term.degrees() < 1 && question.adjusts()) {
      throw new InvalidInputException(
          "%sAdjusting for %s leaves no degrees of freedom for the noise among %s. Adjust for less."
              .formatted(
                  where(question),
                  Messages.and(names(question, column -> Vectors.largest(column) > 0)),
                  count(units, question.rows().unit())));
    }
    if (term.width() == 0) {
      List<String> names =
          quoted(question.matrix().confounded(question.target(), term, true).stream());
      throw new InvalidInputException(
          ("%sThe group is determined by %s, so the effect of one cannot be told from that of the"
                  + " other. Leave %s out, or add samples in which they do not go together.")
              .formatted(
                  where(question), Messages.and(names), names.size() == 1 ? "it" : "one of these"));
    }
  }

  private static double vif(Question question) {
    return question.vif(question.term());
  }

  /** Returns the covariates that have such a column, and any that is the blocks. */
  private static List<String> names(Question question, Predicate<double[]> wanted) {
    ModelMatrix matrix = question.matrix();
    return quoted(
        Stream.concat(
            IntStream.range(0, matrix.owners().size())
                .filter(j -> wanted.test(matrix.columns().get(j)))
                .mapToObj(matrix.owners()::get),
            Stream.ofNullable(matrix.blockOwner())));
  }

  private static List<String> quoted(Stream<String> owners) {
    return owners
        .filter(owner -> !owner.isEmpty())
        .distinct()
        .map(owner -> owner.equals(HiddenFactors.NAME) ? owner : quote(owner))
        .toList();
  }

  /** Paired comparisons have a matrix each, so their messages say which is meant. */
  private static String where(Question question) {
    return question.rows().arePairs() ? quote(question.groups().name()) + ": " : "";
  }
}
