package org.hlscan.studies;

import java.util.List;
import java.util.Locale;
import org.hlscan.cli.Command;
import org.hlscan.cli.Console;
import org.hlscan.cli.Main;
import picocli.CommandLine.Model.CommandSpec;

/** The commands that run studies, and the way in to a command line that has them. */
public enum StudyCommand implements Command {
  REPRODUCE("Run the paper's simulations, and print our figures beside its own."),
  CALIBRATE("Measure error rates and power by simulation.");

  private final String summary;

  StudyCommand(String summary) {
    this.summary = summary;
  }

  /** Runs one of these commands or of the core's, and exits. */
  public static void main(String[] args) {
    System.exit(run(Console.ofProcess(), args));
  }

  static int run(Console console, String... args) {
    return Main.run(List.of(values()), console, args);
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public CommandSpec spec(Console console) {
    CommandSpec spec =
        this == CALIBRATE
            ? new CalibrateCommand(console).spec()
            : CommandSpec.forAnnotatedObject(new ReproduceCommand(console));
    return spec.name("hlscan " + this);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
