package org.hlscan.cli;

import java.io.File;
import java.util.List;
import java.util.concurrent.Callable;
import org.hlscan.request.Advice;
import org.hlscan.request.WrongTypeException;
import org.hlscan.support.Messages;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses one command's arguments and runs it, putting the parser's complaints in our words. */
final class Invocation {
  private Invocation() {}

  static int run(CommandSpec spec, Console console, String... args) throws Exception {
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(26);
    CommandLine line =
        new CommandLine(spec)
            .setOut(console.out())
            .setErr(console.err())
            // A name may start with @ or hold ${...}, and must be taken as it is.
            .setExpandAtFiles(false)
            .setInterpolateVariables(false)
            .setPosixClusteredShortOptionsAllowed(false);
    try {
      if (line.parseArgs(args).isUsageHelpRequested()) {
        line.usage(console.out(), CommandLine.Help.Ansi.OFF);
        return 0;
      }
      return (Integer) ((Callable<?>) spec.userObject()).call();
    } catch (ParameterException e) {
      throw new WrongTypeException(complaint(e, spec));
    }
  }

  private static String complaint(ParameterException e, CommandSpec spec) {
    String seeHelp = "See \"" + spec.name() + " --help\".";
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (new File(word).isFile() && spec.findOption("--samples") != null) {
        return Messages.quote(word)
            + " is a second file, and only one holds the data. Give a sample sheet as --samples.";
      }
      if (!word.matches("--?[A-Za-z].*")) {
        return Messages.quote(word)
            + " belongs to no option. Separate a list by commas, and put"
            + " quotes around a name with spaces. "
            + seeHelp;
      }
      String name = word.split("=", 2)[0];
      List<String> offered =
          spec.options().stream().map(o -> o.longestName().substring(2).replace('-', '_')).toList();
      return "There is no option " + name + ". " + Advice.forOption(name, offered).orElse(seeHelp);
    }
    if (e instanceof OverwrittenOptionException twice
        && twice.getOverwritten() instanceof OptionSpec option) {
      return option.longestName() + " is given twice. Give it once.";
    }
    if (e instanceof MissingParameterException missing
        && !missing.getMissing().isEmpty()
        && missing.getMissing().get(0) instanceof OptionSpec option) {
      return option.longestName()
          + " needs a value: "
          + option.longestName()
          + " "
          + option.paramLabel();
    }
    return e.getMessage().replaceFirst("\\.?$", ". ") + seeHelp;
  }
}
