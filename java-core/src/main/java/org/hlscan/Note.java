package org.hlscan;

import java.io.Serializable;
import java.util.Objects;

/**
 * Something that the reader of a result should know, such as what was left out.
 *
 * @param text whole sentences, with options between backticks
 * @param needsAttention whether the result may mislead someone who has not read this; R and Python
 *     raise such notes as warnings
 */
public record Note(String text, boolean needsAttention) implements Serializable {
  /** Creates a note. */
  public Note {
    Objects.requireNonNull(text, "text");
  }

  /** Returns a note that only informs. */
  public static Note info(String text) {
    return new Note(text, false);
  }

  /** Returns a note that needs attention. */
  public static Note warning(String text) {
    return new Note(text, true);
  }
}
