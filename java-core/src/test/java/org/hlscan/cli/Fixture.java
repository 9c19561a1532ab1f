package org.hlscan.cli;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hlscan.Adjustment;
import org.hlscan.Alternative;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.ModelTest;
import org.hlscan.Transform;
import org.hlscan.Weights;

/**
 * A case of ci/fixtures, spelled for the command line and for the Java API. The second uses only
 * the public API, and none of our readers, as a Java user would.
 *
 * <p>A case with a sample sheet has features in rows, and one without has them in columns.
 */
record Fixture(
    String name, String command, String data, String samples, Map<String, Object> options) {
  static final Path FOLDER = Path.of("..", "ci", "fixtures");

  Path expected(String format) {
    return FOLDER.resolve("expected").resolve(name + "." + format);
  }

  String[] commandLine(Path output) {
    List<String> words = new ArrayList<>(List.of(command, "--output=" + output));
    if (data != null) {
      words.add(file(data).toString());
      if (samples != null) {
        words.add("--samples=" + file(samples));
      } else if (!options.containsKey("group")) {
        words.add("--one-sample");
      }
    }
    options.forEach(
        (option, value) -> {
          String flag = "--" + option.replace('_', '-');
          words.add(value instanceof Boolean ? flag : flag + "=" + String.join(",", list(option)));
        });
    return words.toArray(String[]::new);
  }

  FeatureTest test() {
    FeatureTest test = FeatureTest.withDefaults();
    for (String option : options.keySet()) {
      String value = text(option);
      test =
          switch (option) {
            case "method" -> test.withMethod(named(Method.values(), value));
            case "alternative" -> test.withAlternative(named(Alternative.values(), value));
            case "adjust" -> test.withAdjustment(named(Adjustment.values(), value));
            case "transform" -> test.withTransform(named(Transform.values(), value));
            case "weights" -> test.withWeights(named(Weights.values(), value));
            case "null_value" -> test.withNullValue(number(value));
            case "conf_level" -> test.withConfLevel(number(value));
            case "alpha" -> test.withAlpha(number(value));
            case "draws" -> test.withDraws(Integer.parseInt(value));
            case "seed" -> test.withSeed(Long.parseLong(value));
            case "threads" -> test.withThreads(Integer.parseInt(value));
            default -> test;
          };
    }
    return test;
  }

  ModelTest model() {
    return ModelTest.of(text("formula"))
        .withTests(list("test").toArray(String[]::new))
        .withOptions(test());
  }

  Features features() throws IOException {
    List<Map<String, String>> rows = read(file(data));
    List<String> header = List.copyOf(rows.get(0).keySet());
    List<String> columns = new ArrayList<>(header.subList(1, header.size()));
    columns.removeAll(list("group"));
    columns.removeAll(list("exclude"));
    double[][] values =
        rows.stream()
            .map(row -> columns.stream().mapToDouble(column -> number(row.get(column))).toArray())
            .toArray(double[][]::new);
    return samples == null
        ? Features.inColumns(values).withFeatureNames(columns)
        : Features.inRows(values).withFeatureNames(column(rows, header.get(0)));
  }

  Design design() throws IOException {
    if (samples == null && !options.containsKey("group")) {
      return Design.oneSample();
    }
    List<Map<String, String>> sheet = read(file(samples == null ? data : samples));
    // The data have their samples in the order of their names, and a sheet may not.
    sheet.sort(Comparator.comparing(row -> row.get("sample")));
    if (command.equals("model")) {
      return Design.ofVariables(
          sheet.get(0).keySet().stream()
              .filter(text("formula")::contains)
              .map(name -> covariate(sheet, name))
              .toArray(Covariate[]::new));
    }
    Design design = Design.groups(column(sheet, options.getOrDefault("group", "group").toString()));
    for (String option : options.keySet()) {
      design =
          switch (option) {
            case "reference" -> design.withReference(text(option));
            case "pair" -> design.withPairs(column(sheet, text(option)));
            case "subject" -> design.withSubjects(column(sheet, text(option)));
            case "covariates" ->
                design.withCovariates(list(option).stream().map(c -> covariate(sheet, c)).toList());
            case "hidden_factors" ->
                options.get(option) instanceof Integer count
                    ? design.withHiddenFactors(count)
                    : design.withAutoHiddenFactors();
            default -> design;
          };
    }
    return design;
  }

  @Override
  public String toString() {
    return name;
  }

  static List<Map<String, String>> read(Path csv) throws IOException {
    try (MappingIterator<Map<String, String>> rows =
        new CsvMapper()
            .readerForMapOf(String.class)
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(csv.toFile())) {
      return rows.readAll();
    }
  }

  static double number(String cell) {
    return Double.parseDouble(cell.replace("NA", "NaN").replaceAll("[Ii]nf", "Infinity"));
  }

  private static Covariate covariate(List<Map<String, String>> sheet, String name) {
    List<String> cells = column(sheet, name);
    return Character.isLetter(cells.get(0).charAt(0))
        ? Covariate.categorical(name, cells)
        : Covariate.numeric(name, cells.stream().mapToDouble(Fixture::number).toArray());
  }

  private static List<String> column(List<Map<String, String>> rows, String name) {
    return rows.stream().map(row -> row.get(name)).toList();
  }

  private static <T> T named(T[] choices, String name) {
    return Arrays.stream(choices).filter(c -> c.toString().equals(name)).findAny().orElseThrow();
  }

  private static Path file(String name) {
    return FOLDER.resolve("data").resolve(name);
  }

  private String text(String option) {
    return options.get(option).toString();
  }

  private List<String> list(String option) {
    return options.getOrDefault(option, List.of()) instanceof List<?> values
        ? values.stream().map(Object::toString).toList()
        : List.of(text(option));
  }
}
