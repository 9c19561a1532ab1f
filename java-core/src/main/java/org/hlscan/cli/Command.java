package org.hlscan.cli;

import picocli.CommandLine.Model.CommandSpec;

/** What may follow "hlscan". Its {@code toString} is the word that names it. */
public interface Command {
  /** Returns its line in the list of commands. */
  String summary();

  /** Returns its flags and help. Their user object is a {@code Callable} of the exit code. */
  CommandSpec spec(Console console);
}
