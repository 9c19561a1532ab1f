package org.hlscan.studies;

import java.util.concurrent.Callable;
import org.hlscan.FeatureTest;
import org.hlscan.cli.Console;
import org.hlscan.simulate.calibrate.Trials;
import org.hlscan.simulate.reproduce.Reproduction;
import org.hlscan.support.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the paper's tables beside hlscan's own. */
@Command(
    name = "reproduce",
    description = {
      "Run the simulations of Fan, Lou and Yu again, and print our figures beside theirs. The whole"
          + " takes about 17 minutes of processor time. Exits with 1 if a main claim fails.",
      ""
    },
    footerHeading = "%nExamples:%n",
    footer = {"  hlscan reproduce --quick", "  hlscan reproduce > tables.md"})
final class ReproduceCommand implements Callable<Integer> {
  private final Console console;

  @Option(names = "--quick", description = "Make only a few runs of each setting.")
  private boolean quick;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of data and draws. Default: 1.")
  private long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private Integer threads;

  ReproduceCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    FeatureTest defaults = FeatureTest.withDefaults();
    Workers workers =
        new Workers(
            (threads == null ? defaults : defaults.withThreads(threads)).threads(),
            console.progress());
    boolean holds =
        Reproduction.run(
            new Trials(quick, seed, workers),
            table -> {
              console.out().println(table);
              console.out().flush();
            });
    return holds ? 0 : 1;
  }
}
