package org.hlscan.request;

/** An argument is unknown, or of a type that it cannot have. The message is fit for a user. */
public final class WrongTypeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names the cause and the cure. */
  public WrongTypeException(String message) {
    super(message);
  }

  /** Says what an option takes, and what it got, such as "a list". */
  public static WrongTypeException of(Option option, String got) {
    String takes =
        option.choices().isEmpty()
            ? option.type().described
            : "one of " + Arguments.choices(option);
    return new WrongTypeException(option + " must be " + takes + ", but it is " + got + ".");
  }
}
