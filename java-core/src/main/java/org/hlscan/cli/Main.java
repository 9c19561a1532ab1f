package org.hlscan.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hlscan.request.Advice;
import org.hlscan.request.Failure;
import org.hlscan.request.WrongTypeException;
import org.hlscan.support.Messages;
import org.hlscan.support.Version;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The hlscan command. It exits with 0; with 2 for a bad call or file, or if nothing could be
 * tested; and otherwise with 1.
 */
public final class Main {
  private static final int FAILED = 1;
  static final int BAD_CALL = 2;

  private Main() {}

  /** Runs a command and exits. */
  public static void main(String[] args) {
    System.exit(run(List.of(), Console.ofProcess(), args));
  }

  /** Runs one of the core's commands, or of {@code more}, and returns its exit code. */
  public static int run(List<Command> more, Console console, String... args) {
    List<Command> commands = new ArrayList<>(List.of(Subcommand.values()));
    commands.addAll(more);
    try {
      int code = dispatch(commands, console, args);
      console.out().flush();
      return code;
    } catch (Console.ReaderLeft e) {
      return 0;
    } catch (Throwable thrown) {
      return report(Failure.of(thrown), console);
    }
  }

  /** Only the command that is asked for is built, since building them all delays each start. */
  private static int dispatch(List<Command> commands, Console console, String[] args)
      throws Exception {
    if (args.length == 0) {
      console.err().print(overview(commands));
      console.err().flush();
      return BAD_CALL;
    }
    switch (args[0]) {
      case "--version", "-V", "version" -> console.out().println("hlscan " + Version.CURRENT);
      case "--help", "-h", "help" -> {
        if (args.length > 1) {
          return Invocation.run(command(args[1], commands).spec(console), console, "--help");
        }
        console.out().print(overview(commands));
      }
      default -> {
        CommandSpec spec = command(args[0], commands).spec(console);
        return Invocation.run(spec, console, Arrays.copyOfRange(args, 1, args.length));
      }
    }
    return 0;
  }

  private static Command command(String name, List<Command> commands) {
    List<String> names = commands.stream().map(Command::toString).toList();
    if (names.contains(name)) {
      return commands.get(names.indexOf(name));
    }
    throw new WrongTypeException(
        "There is no command "
            + Messages.quote(name)
            + ". "
            + Advice.nearest(name.toLowerCase(Locale.ROOT), names)
                .map(near -> "Did you mean \"hlscan " + near + "\"?")
                .orElse("Start with one of " + Messages.and(names) + ", as in: hlscan test DATA"));
  }

  private static String overview(List<Command> commands) {
    StringBuilder lines = new StringBuilder();
    for (Command command : commands) {
      lines.append(String.format("  %-11s%s\n", command, command.summary()));
    }
    return """
        Usage: hlscan COMMAND [OPTIONS]

        Finds which features are shifted between groups, by how much, with what interval
        and at what false discovery rate.

        Commands:
        """
        + lines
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
