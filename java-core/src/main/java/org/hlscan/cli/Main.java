package org.hlscan.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hlscan.request.Advice;
import org.hlscan.request.Failure;
import org.hlscan.request.WrongTypeException;
import org.hlscan.support.Messages;
import org.hlscan.support.Version;
import picocli.CommandLine.Model.CommandSpec;

/** The hlscan command. It exits with 0; with 2 for a bad call or file; and otherwise with 1. */
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_CALL = 2;

  private Main() {}

  /** Runs a command and exits. */
  public static void main(String[] args) {
    System.exit(run(Console.ofProcess(), args));
  }

  static int run(Console console, String... args) {
    try {
      int code = dispatch(console, args);
      console.out().flush();
      return code;
    } catch (Console.ReaderLeft e) {
      return 0;
    } catch (Throwable thrown) {
      return report(Failure.of(thrown), console);
    }
  }

  /** Only the command that is asked for is built, since building them all delays each start. */
  private static int dispatch(Console console, String[] args) throws Exception {
    if (args.length == 0) {
      console.err().print(overview());
      console.err().flush();
      return BAD_CALL;
    }
    switch (args[0]) {
      case "--version", "-V", "version" -> console.out().println("hlscan " + Version.CURRENT);
      case "--help", "-h", "help" -> {
        if (args.length > 1) {
          return Invocation.run(command(args[1]).spec(console), console, "--help");
        }
        console.out().print(overview());
      }
      default -> {
        CommandSpec spec = command(args[0]).spec(console);
        return Invocation.run(spec, console, Arrays.copyOfRange(args, 1, args.length));
      }
    }
    return 0;
  }

  private static Subcommand command(String name) {
    List<String> names = Arrays.stream(Subcommand.values()).map(Subcommand::toString).toList();
    if (names.contains(name)) {
      return Subcommand.valueOf(name.toUpperCase(Locale.ROOT));
    }
    throw new WrongTypeException(
        "There is no command "
            + Messages.quote(name)
            + ". "
            + Advice.nearest(name.toLowerCase(Locale.ROOT), names)
                .map(near -> "Did you mean \"hlscan " + near + "\"?")
                .orElse("Start with one of " + Messages.and(names) + ", as in: hlscan test DATA"));
  }

  private static String overview() {
    StringBuilder commands = new StringBuilder();
    for (Subcommand command : Subcommand.values()) {
      commands.append(String.format("  %-11s%s\n", command, command.summary()));
    }
    return """
        Usage: hlscan COMMAND [OPTIONS]

        Finds which features are shifted between groups, by how much, with what interval
        and at what false discovery rate.

        Commands:
        """
        + commands
        + """

        Examples:
          hlscan demo
          hlscan test data.csv --group treatment --reference placebo --output shifts.csv

        "hlscan COMMAND --help" lists a command's options; "hlscan --version", the version.
        """;
  }

  private static int report(Failure failure, Console console) {
    String message = failure.message();
    if (failure.kind() == Failure.Kind.MEMORY) {
      long gigabytes = Math.max(1, Runtime.getRuntime().maxMemory() >> 29);
      message +=
          " If the machine has more, raise the limit, as in HLSCAN_JAVA_OPTS=-Xmx"
              + gigabytes
              + "g.";
    }
    console.tell("hlscan: " + Console.respell(message));
    if (failure.trace() != null) {
      console.tell(
          System.getenv("HLSCAN_DEBUG") != null
              ? failure.trace()
              : "Run it again with HLSCAN_DEBUG=1 for the details.");
    }
    return failure.kind() == Failure.Kind.VALUE || failure.kind() == Failure.Kind.TYPE
        ? BAD_CALL
        : FAILED;
  }
}
