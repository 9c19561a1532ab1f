package org.hlscan;

/**
 * Follows a long computation, and can stop it. Both methods are called on the thread that started
 * the work, about twenty times a second.
 */
@FunctionalInterface
public interface Monitor {
  /** Ignores progress and never cancels. */
  Monitor NONE = (stage, done, total) -> {};

  /**
   * Reports progress. A run may have several stages, and each counts from 0 to its own total.
   *
   * @param stage a few words for display, such as "Testing features"
   * @param done the steps finished in this stage
   * @param total the steps of this stage
   */
  void progress(String stage, long done, long total);

  /**
   * Returns whether to stop. The work then ends with a {@link
   * java.util.concurrent.CancellationException}, as it does when its thread is interrupted.
   */
  default boolean isCancelled() {
    return false;
  }
}
