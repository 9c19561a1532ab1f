package org.hlscan.engine.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.formula.ModelMatrix;
import org.hlscan.engine.formula.Target;
import org.hlscan.kernel.regression.FactorModel;
import org.hlscan.kernel.regression.FactorModel.Fit;
import org.hlscan.kernel.regression.FactorOffsets;
import org.hlscan.kernel.regression.RankRegression;
import org.hlscan.kernel.regression.Spectrum;
import org.hlscan.kernel.regression.VaryingEffect.Alignment;
import org.hlscan.kernel.regression.Vectors;
import org.hlscan.support.Messages;
import org.hlscan.support.Workers;

/**
 * Estimates hidden factors from the features.
 *
 * <p>Factors are added in stages, from the principal components of the residuals' ranks, and
 * refined before the next look. Ranks bend a strong factor, so that a single look would also count
 * its cube as one.
 */
final class HiddenFactors {
  static final String NAME = "the hidden factors";

  /** The search gives blocks a column each, and fits every feature many times. */
  private static final int MOST_COLUMNS = 150;

  /** With fewer residuals free, the ranks say too little about the noise. */
  private static final int MIN_DEGREES = 3;

  static final String STAGE = "Finding hidden factors";

  private static final int MOST_CHOSEN = 10;
  private static final int MOST_GIVEN = 100;

  /** With fewer, a feature's own noise is so much of the factors that its test suffers. */
  private static final int FEATURES_PER_FACTOR = 10;

  /** With fewer, the features that shift pull the factors, and simulated FDR was up to 0.12. */
  private static final int AMPLE_FEATURES_PER_FACTOR = 50;

  /** After these stages, each takes all the factors that it sees, not only the clearest. */
  private static final int CAREFUL_STAGES = 2;

  private static final int ROUNDS_PER_STAGE = 5;

  /**
   * The factors found.
   *
   * @param scores by factor and row
   * @param features how many features they were estimated from
   */
  record Found(List<double[]> scores, int features, Alignment alignment) {
    static final Found NONE = new Found(List.of(), 0, Alignment.NONE);

    /**
     * Returns (p + k)/(p - k), for k factors from p features. A share k/p of a feature's own noise
     * goes into the scores and so out of its residuals, and as much of the others' noise comes into
     * its shift.
     */
    double scoreError() {
      return (double) (features + scores.size()) / Math.max(1, features - scores.size());
    }
  }

  private final Workers workers;
  private final List<Note> notes;
  private final ModelRows rows;
  private final List<double[]> columns = new ArrayList<>();

  /** Where most features are taken to lie, if there is one group of rows. */
  private final double origin;

  /** The columns that most features do not follow, or null if it is the groups. */
  private final int[] tested;

  HiddenFactors(List<Question> questions, double nullValue, Workers workers, List<Note> notes) {
    this.workers = workers;
    this.notes = notes;
    Question first = questions.get(0);
    if (first.rows().arePairs() && questions.size() > 1) {
      throw new InvalidInputException(
          "`hidden_factors` with `pair` takes two groups, as each comparison has other differences."
              + " Use hl_model with the pairs as a term, and a `contrast` for each group.");
    }
    ModelMatrix matrix = first.matrix();
    Target.Shift shift = first.target().shift();
    boolean ofGroups =
        questions.stream()
            .map(question -> question.target().shift())
            .allMatch(
                own ->
                    matrix.blocks() == null
                        || (own != null
                            && shift != null
                            && Arrays.equals(own.levels(), shift.levels())));
    rows = ofGroups && shift != null ? first.rows().inGroups(shift.levels()) : first.rows();
    origin = rows.arePairs() ? 0 : nullValue;
    int[] all = IntStream.range(0, matrix.columns().size()).toArray();
    for (int j : ofGroups ? matrix.columnsOf(first.target(), false) : all) {
      double[] column = matrix.columns().get(j);
      double middle = matrix.blocks() == null ? 0 : Vectors.median(column);
      columns.add(Arrays.stream(column).map(value -> value - middle).toArray());
    }
    tested =
        ofGroups
            ? null
            : IntStream.of(all)
                .filter(j -> matrix.targets().stream().anyMatch(t -> t.uses(j)))
                .toArray();
    int blocks =
        first.term().blocks().length == 0 ? 0 : IntStream.of(matrix.blocks()).max().orElseThrow();
    if (columns.size() + blocks > MOST_COLUMNS) {
      throw new InvalidInputException(
          ("`hidden_factors` takes a design of at most %d columns, and this one has %s. Leave them"
                  + " out, or for two matched groups use hl_test with `pair`.")
              .formatted(MOST_COLUMNS, Messages.count((long) columns.size() + blocks)));
    }
    IntStream.rangeClosed(1, blocks)
        .forEach(
            b ->
                columns.add(
                    IntStream.of(matrix.blocks()).mapToDouble(own -> own == b ? 1 : 0).toArray()));
  }

  private FactorOffsets offsets(FactorModel model, Fit[] fits) {
    return tested == null
        ? FactorOffsets.ofGroups(model, fits, origin)
        : FactorOffsets.ofCovariates(model, fits, tested);
  }

  /** Estimates this many factors, or as many as show. */
  Found estimate(Features features, OptionalInt count) {
    FactorModel model =
        new FactorModel(rows.group(), rows.groups(), columns.toArray(double[][]::new));
    List<double[]> panel = FactorPanel.of(features, rows, workers);
    int[] wild = WildRows.blank(panel, rows);
    if (wild.length > 0) {
      notes.add(WildRows.note(wild, rows, features));
    }
    Fit[] fits = fit(model, panel);
    int most = room(model.degrees(), fits.length, count);
    if (most == 0) {
      return Found.NONE;
    }
    double unshifted = offsets(model, fits).unshiftedShare();
    for (int stage = 0; model.factors() < most; stage++) {
      int room = most - model.factors();
      Spectrum spectrum = Spectrum.of(fits, model.degrees(), room, workers::checkCancelled);
      int added = stage < CAREFUL_STAGES ? spectrum.clearest(room) : spectrum.aboveNoise(room);
      if (count.isPresent() && (added == 0 || stage >= CAREFUL_STAGES)) {
        added = room;
      }
      FactorModel larger = model.with(spectrum.components(added));
      if (larger.factors() == model.factors()) {
        break;
      }
      model = larger;
      fits = refit(model, fits);
      for (int round = 1; round < ROUNDS_PER_STAGE; round++) {
        FactorModel refined = model.refined(fits);
        if (refined == model) {
          break;
        }
        model = refined;
        fits = refit(model, fits);
      }
    }
    note(model.factors(), most, count, unshifted);
    if (model.factors() == 0) {
      return Found.NONE;
    }
    if (fits.length < AMPLE_FEATURES_PER_FACTOR * model.factors()) {
      notes.add(
          Note.warning(
              ("The hidden factors rest on only %s, so there may be more false "
                      + "discoveries than `alpha` allows.")
                  .formatted(Messages.count(fits.length, "feature"))));
    }
    FactorOffsets.Factors found = offsets(model, fits).factors();
    if (found.alignment() == Alignment.KEPT) {
      notes.add(
          Note.warning(
              "A hidden factor lines up with the groups, and looks like the effect itself in a"
                  + " strength that varies between samples. Its difference between the groups was"
                  + " left in the results. If it is a batch instead, its features are false"
                  + " discoveries: look at the scores, and give any batch in `covariates`."));
    }
    return new Found(List.of(found.scores()), fits.length, found.alignment());
  }

  private Fit[] refit(FactorModel model, Fit[] fits) {
    return fit(model, Arrays.stream(fits).map(Fit::values).toList());
  }

  /** Fits the features, and leaves out those that cannot be fitted. */
  private Fit[] fit(FactorModel model, List<double[]> panel) {
    Fit[] fits = new Fit[panel.size()];
    workers.<Workers.Task>forEach(
        STAGE,
        fits.length,
        16,
        () -> {
          RankRegression regression = RankRegression.rough();
          return j -> fits[j] = model.fit(panel.get(j), regression);
        });
    return Arrays.stream(fits).filter(Objects::nonNull).toArray(Fit[]::new);
  }

  /** Returns the most factors to look for, and refuses a number that the data cannot bear. */
  private int room(int degrees, int features, OptionalInt count) {
    int byFeatures = features / FEATURES_PER_FACTOR;
    if (count.isEmpty()) {
      // Factors that are chosen may use up a quarter of what the residuals are free to do.
      int most = Math.min(MOST_CHOSEN, Math.min(degrees / 4, byFeatures));
      if (most <= 0) {
        notes.add(
            Note.warning(
                "No hidden factors were looked for: %s."
                    .formatted(
                        byFeatures == 0 ? tooFewFeatures(features) : "there are too few samples")));
      }
      return Math.max(0, most);
    }
    int given = count.getAsInt();
    int bySamples = Math.max(0, degrees - MIN_DEGREES);
    if (given > Math.min(MOST_GIVEN, Math.min(bySamples, byFeatures))) {
      String reason =
          given > bySamples
              ? "the samples leave room for %d beside the groups and covariates"
                  .formatted(bySamples)
              : given > byFeatures ? tooFewFeatures(features) : "the limit is " + MOST_GIVEN;
      throw new InvalidInputException(
          "`hidden_factors=%d` is too many: %s. Ask for fewer, or use `hidden_factors=auto`."
              .formatted(given, reason));
    }
    return given;
  }

  private static String tooFewFeatures(int features) {
    return ("each factor takes %d features that have few ties and are mostly present, and the "
            + "data have %s")
        .formatted(FEATURES_PER_FACTOR, Messages.count(features));
  }

  private void note(int factors, int most, OptionalInt count, double unshifted) {
    if (count.isEmpty() && factors == 0) {
      notes.add(Note.info("No hidden factor stands out from the noise, so none was adjusted for."));
    } else if (count.isEmpty()) {
      notes.add(
          Note.info(
              "Found and adjusted for %s%s."
                  .formatted(
                      Messages.count(factors, "hidden factor"),
                      factors == most ? ", the most that `hidden_factors=auto` takes here" : "")));
    } else if (factors < most) {
      notes.add(
          Note.warning(
              "The data hold only %s, not the %d asked for."
                  .formatted(Messages.count(factors, "hidden factor"), most)));
    }
    if (unshifted < 0.5) {
      notes.add(
          Note.warning(
              ("Most features shift (about %d%% before any hidden factor is taken out). "
                      + "Hidden factors cannot tell such a widespread effect from a confounder, "
                      + "and may remove a real one. Compare with `hidden_factors=0`.")
                  .formatted(Math.round(100 * (1 - unshifted)))));
    }
  }
}
