package org.hlscan.cli;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.hlscan.request.Option;
import org.hlscan.request.Verb;
import picocli.CommandLine.Model.CommandSpec;

/** The core's commands, each with its flags and examples. */
enum Subcommand implements Command {
  TEST("Test every feature for a shift: estimates, intervals and p-values."),
  MODEL("Test slopes, interactions, contrasts or several groups, from a formula."),
  GLOBAL("Test whether any feature is shifted, with simultaneous intervals."),
  ESTIMATE("Give the Hodges-Lehmann estimates alone."),
  INSPECT("Show how a file is read: its extent, features, samples and other columns."),
  DEMO("Find the genes that separate two leukaemias, in built-in data."),
  REPORT("Make a web page with plots from a result saved as JSON."),
  SIMULATE("Simulate data from one of the paper's eight cases.");

  private static final String DATA_HELP =
      "A table: delimited text, Excel, GCT, featureCounts, Matrix Market or HDF5, gzipped or not; a folder with a file for each sample; or - for standard input.";
  private static final String OUTPUT_HELP =
      "Write the whole table as .csv, .tsv, .csv.gz, .tsv.gz or .json; - for CSV on standard output.";
  private static final String REPORT_HELP = "Write a self-contained web page with plots.";

  private final String summary;

  Subcommand(String summary) {
    this.summary = summary;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public CommandSpec spec(Console console) {
    Actions actions = new Actions(console);
    CommandSpec spec =
        switch (this) {
          case TEST -> test(actions);
          case MODEL -> model(actions);
          case GLOBAL -> global(actions);
          case ESTIMATE -> estimate(actions);
          case INSPECT -> inspect(actions);
          case DEMO -> demo(actions);
          case REPORT -> report(actions);
          case SIMULATE -> simulate(actions);
        };
    spec.name("hlscan " + this);
    spec.usageMessage()
        .description(spec.positionalParameters().isEmpty() ? summary : summary + "%n");
    return spec;
  }

  private static CommandSpec test(Actions actions) {
    return analysis(actions::test, Verb.TEST)
        .file(Actions.REPORT, REPORT_HELP)
        .spec(
            """
            hlscan test data.csv --group treatment --reference placebo
            hlscan test counts.tsv --samples sheet.csv --transform log-counts -o genes.csv
            hlscan test data.xlsx --group visit --pair patient --report report.html
            hlscan test returns.csv --one-sample --covariates market,size,value
            """);
  }

  private static CommandSpec model(Actions actions) {
    return analysis(actions::model, Verb.MODEL)
        .file(Actions.REPORT, REPORT_HELP)
        .spec(
            """
            hlscan model data.csv --formula '~ stage + sex + age' --test stage
            hlscan model data.csv --formula '~ genotype * diet' --test genotype:diet
            hlscan model data.csv --formula '~ stage' --contrast 'stage: B3 - B1'
            """);
  }

  private static CommandSpec global(Actions actions) {
    return analysis(actions::global, Verb.GLOBAL_TEST)
        .spec(
            """
            hlscan global data.csv --group treatment
            hlscan global changes.csv --one-sample --output result.json
            """);
  }

  private static CommandSpec estimate(Actions actions) {
    return analysis(actions::estimate, Verb.ESTIMATE)
        .spec(
            """
            hlscan estimate data.csv --group treatment --reference placebo
            hlscan estimate values.csv --one-sample --self-pairs
            """);
  }

  /** It takes the design too, since the columns that a design names are no features. */
  private static CommandSpec inspect(Actions actions) {
    Set<Option> options = EnumSet.of(Option.FORMULA);
    options.addAll(Verb.TEST.options());
    options.removeIf(
        option ->
            option.compareTo(Option.TRANSFORM) >= 0
                || option == Option.COMBINE
                || option == Option.HIDDEN_FACTORS);
    return new Flags(actions::inspect)
        .operand(Option.X, "DATA", DATA_HELP)
        .options(options)
        .spec(
            """
            hlscan inspect data.xlsx --group treatment
            hlscan inspect counts.tsv --samples sheet.csv
            """);
  }

  private static Flags analysis(Consumer<Flags> action, Verb verb) {
    return new Flags(action)
        .operand(Option.X, "DATA", DATA_HELP)
        .options(verb.options())
        .file(Actions.OUTPUT, OUTPUT_HELP);
  }

  private static CommandSpec demo(Actions actions) {

    return new Flags(actions::demo)
        .options(Verb.DEMO.options())
        .file(Actions.OUTPUT, OUTPUT_HELP)
        .file(Actions.REPORT, REPORT_HELP)
        .file(Actions.DATA, "Write the data too, to try other commands on.")
        .spec(
            """
            hlscan demo
            hlscan demo --output genes.csv --report genes.html
            hlscan demo --data golub.csv
            """);
  }

  private static CommandSpec report(Actions actions) {
    return new Flags(actions::report)
        .operand(Option.RESULT, "RESULT.json", "What \"hlscan test --output RESULT.json\" wrote.")
        .file(Actions.OUTPUT, "Where the page goes; otherwise to RESULT.html.")
        .spec(
            """
            hlscan demo --output genes.json
            hlscan report genes.json
            """);
  }

  private static CommandSpec simulate(Actions actions) {
    return new Flags(actions::simulate)
        .options(Verb.SIMULATE.options())
        .file(
            Actions.OUTPUT,
            "Write the data as .csv, .tsv or .json; otherwise CSV goes to standard output.")
        .file(Actions.TRUTH, "Write each feature's true shift.")
        .spec(
            """
            hlscan simulate --case 8 --output data.csv --truth truth.csv
            hlscan simulate --case 6 --n-x 50 | hlscan test - --group group
            """);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
