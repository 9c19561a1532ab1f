package org.hlscan.engine;

import java.util.Optional;
import org.hlscan.Note;
import org.hlscan.kernel.regression.VaryingEffect.Alignment;
import org.hlscan.support.Messages;

/** Says how many features are found with and without hidden factors that follow the groups. */
final class FactorCounts {
  /** Factors that leave this share of the discoveries have not erased an effect. */
  private static final double KEPT_SHARE = 2.0 / 3;

  private FactorCounts() {}

  static Optional<Note> note(Alignment alignment, long with, long without) {
    String counts =
        "There are %s discoveries with the hidden factors, and %s with `hidden_factors=0`."
            .formatted(Messages.count(with), Messages.count(without));
    boolean lost = with < KEPT_SHARE * without;
    return Optional.ofNullable(
        switch (alignment) {
          case NONE -> null;
          case KEPT -> Note.info(counts);
          case CONFOUNDER ->
              lost ? Note.info("The hidden factors differ between the groups. " + counts) : null;
          case DOUBTFUL ->
              lost
                  ? Note.warning(
                      "A hidden factor lines up with the groups. It was taken out as a confounder,"
                          + " but it may be the effect itself, varying in strength: the data cannot"
                          + " tell. "
                          + counts
                          + " Look at the scores, and give any known cause in `covariates`"
                          + " instead.")
                  : null;
        });
  }
}
