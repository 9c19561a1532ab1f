package org.hlscan.studies;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.hlscan.FeatureTest;
import org.hlscan.InvalidInputException;
import org.hlscan.cli.Console;
import org.hlscan.cli.Flags;
import org.hlscan.request.Analyses;
import org.hlscan.request.Arguments;
import org.hlscan.request.Option;
import org.hlscan.request.Verb;
import org.hlscan.simulate.calibrate.BoundCheck;
import org.hlscan.simulate.calibrate.CalibrationStudy;
import org.hlscan.simulate.calibrate.MeasureTable;
import org.hlscan.simulate.calibrate.RealData;
import org.hlscan.simulate.calibrate.Studies;
import org.hlscan.simulate.calibrate.Trials;
import org.hlscan.support.Messages;
import org.hlscan.support.Workers;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Runs calibration studies, and prints their tables as they finish. */
final class CalibrateCommand {
  private static final Set<Option> WITHOUT_DATA = EnumSet.of(Option.SEED, Option.THREADS);

  private final Console console;
  private final PositionalParamSpec names =
      PositionalParamSpec.builder()
          .arity("0..*")
          .paramLabel("STUDY")
          .type(List.class)
          .auxiliaryTypes(String.class)
          .initialValue(List.of())
          .description("Which to run. Otherwise all simulations or, with --data, all real studies.")
          .build();
  private final OptionSpec quick =
      OptionSpec.builder("--quick")
          .type(boolean.class)
          .initialValue(false)
          .description("Make few runs: enough to catch a gross fault, not to confirm a bound.")
          .build();
  private final OptionSpec data =
      OptionSpec.builder("--data")
          .type(String.class)
          .paramLabel("FILE")
          .description("Real samples of one condition, to be split at random.")
          .build();

  CalibrateCommand(Console console) {
    this.console = console;
  }

  CommandSpec spec() {
    CommandSpec spec =
        new Flags(this::run)
            .options(Verb.CALIBRATE.options())
            .spec(
                """
                hlscan calibrate --quick
                hlscan calibrate spread fdr
                hlscan calibrate --data counts.tsv --samples sheet.csv --keep group=WT
                """);
    List<String> lines = new ArrayList<>();
    lines.add("Measure error rates and power, and judge them against stated bounds. The studies:");
    lines.add("");
    for (CalibrationStudy study : Studies.all()) {
      lines.add(String.format("  %-16s%s", study.name(), study.description()));
    }
    lines.add("");
    spec.usageMessage().description(lines.toArray(String[]::new));
    return spec.addPositional(names).addOption(quick).addOption(data);
  }

  private void run(Flags flags) {
    Arguments arguments = flags.arguments();
    Analyses analyses = new Analyses(arguments, console.progress());
    FeatureTest options = analyses.featureTest();
    List<CalibrationStudy> studies = choose(arguments);
    RealData real = null;
    if (data.getValue() != null) {
      arguments.set(Option.X, data.getValue()).set(Option.ONE_SAMPLE, true);
      var samples = analyses.study();
      console.tell(samples.notes());
      real = new RealData(samples.features(), options.transform());
    }
    Workers workers = new Workers(options.threads(), console.progress());
    print(studies, new Trials(quick.getValue(), options.seed(), workers, real));
  }

  private List<CalibrationStudy> choose(Arguments arguments) {
    boolean hasData = data.getValue() != null;
    List<CalibrationStudy> all = Studies.all();
    List<String> wanted = names.getValue();
    List<CalibrationStudy> chosen =
        wanted.isEmpty()
            ? all.stream().filter(study -> study.needsData() == hasData).toList()
            : wanted.stream().distinct().map(name -> find(name, all)).toList();
    if (chosen.stream().anyMatch(CalibrationStudy::needsData) != hasData) {
      throw new InvalidInputException(
          hasData
              ? "The studies named are simulations, and read no file. Leave out `data`."
              : "A study of real data needs a file of samples of one condition. Give `data`.");
    }
    for (Option option : Verb.CALIBRATE.options()) {
      if (!hasData && arguments.has(option) && !WITHOUT_DATA.contains(option)) {
        throw new InvalidInputException(
            option + " applies to a file. Give `data`, or leave it out.");
      }
    }
    return chosen;
  }

  private static CalibrationStudy find(String name, List<CalibrationStudy> all) {
    return all.stream()
        .filter(study -> study.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    Messages.quote(name)
                        + " is not a study. The studies are "
                        + Messages.and(all.stream().map(CalibrationStudy::name).toList())
                        + "."));
  }

  private void print(List<CalibrationStudy> studies, Trials trials) {
    List<BoundCheck> verdicts = new ArrayList<>();
    for (CalibrationStudy study : studies) {
      List<MeasureTable> tables = study.run(trials);
      console.out().println("## " + study.name() + ": " + study.description() + "\n");
      for (MeasureTable table : tables) {
        console.out().println(table);
        verdicts.addAll(table.verdicts());
      }
      console.out().flush();
    }
    console
        .out()
        .println(
            "Standard errors are in brackets. Bounds met within three of them: "
                + verdicts.stream().filter(BoundCheck::isMet).count()
                + " of "
                + verdicts.size()
                + (trials.quick() ? ". A quick run is too short to confirm one." : "."));
  }
}
