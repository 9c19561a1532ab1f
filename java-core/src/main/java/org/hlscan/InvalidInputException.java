package org.hlscan;

/**
 * A call, an option or the data cannot be used. The message names the cause and the cure.
 *
 * <p>Messages and {@link Note notes} put an option between backticks in its spelling for R and
 * Python: {@code `conf_level`} is {@link FeatureTest#withConfLevel}.
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message is fit to show to a user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates an exception whose message is fit to show to a user, and keeps its cause. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
