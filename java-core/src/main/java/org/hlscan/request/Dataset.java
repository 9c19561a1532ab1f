package org.hlscan.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.io.write.Table;
import org.hlscan.simulate.Simulation;

/**
 * Data that hlscan itself supplies, to be handed out with samples in rows.
 *
 * @param labels the columns that go before the features
 * @param truth each feature's true shift, or null if it is not known
 */
public record Dataset(Features features, Design design, Table labels, Table truth) {
  private static final int GOLUB_LABELS = 2;

  /** Returns the leukaemia study of Golub and others, with ALL as the reference. */
  public static Dataset golub() {
    List<String[]> lines = resource("golub.csv.gz").lines().map(line -> line.split(",")).toList();
    List<String> header = Arrays.asList(lines.get(0));
    List<String[]> rows = lines.subList(1, lines.size());
    double[][] values = new double[header.size() - GOLUB_LABELS][rows.size()];
    for (int sample = 0; sample < rows.size(); sample++) {
      for (int gene = 0; gene < values.length; gene++) {
        values[gene][sample] = Double.parseDouble(rows.get(sample)[GOLUB_LABELS + gene]);
      }
    }
    List<String> samples = rows.stream().map(row -> row[0]).toList();
    List<String> groups = rows.stream().map(row -> row[1]).toList();
    return new Dataset(
        Features.inRows(values)
            .withFeatureNames(header.subList(GOLUB_LABELS, header.size()))
            .withSampleNames(samples),
        Design.groups("group", groups).withReference("ALL"),
        new Table(
            rows.size(),
            List.of(
                new Table.Texts("sample", samples::get), new Table.Texts("group", groups::get))),
        null);
  }

  /** Simulates one of the paper's cases. */
  public static Dataset simulate(Arguments arguments) {
    Simulation.Data data =
        Simulation.of(
                arguments.integer(Option.CASE).orElse(null),
                arguments.integer(Option.N_X).orElse(null),
                arguments.integer(Option.N_Y).orElse(null),
                arguments.integer(Option.N_FEATURES).orElse(null),
                arguments.number(Option.SHIFT).orElse(null),
                arguments.integer(Option.SIGNALS).orElse(null),
                arguments.seed().orElse(null))
            .generate();
    Features features = data.features();
    List<String> groups = data.groups();
    return new Dataset(
        features,
        data.design(),
        new Table(
            features.sampleCount(),
            groups.isEmpty() ? List.of() : List.of(new Table.Texts("group", groups::get))),
        new Table(
            features.featureCount(),
            List.of(
                new Table.Texts("feature", features::featureName),
                new Table.Numbers("shift", data.truth()::get))));
  }

  /** Returns the labels and then the features. */
  public Table table() {
    List<Table.Field> fields = new ArrayList<>(labels.fields());
    for (int feature = 0; feature < features.featureCount(); feature++) {
      double[] values = new double[features.sampleCount()];
      features.read(feature, values);
      fields.add(new Table.Numbers(features.featureName(feature), sample -> values[sample]));
    }
    return new Table(labels.rows(), fields);
  }

  private static String resource(String name) {
    try (InputStream packed = Dataset.class.getResourceAsStream(name)) {
      if (packed == null) {
        throw new InvalidInputException("This copy of hlscan was built without the demo data.");
      }
      try (InputStream text = new GZIPInputStream(packed)) {
        return new String(text.readAllBytes(), UTF_8);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the demo data. Build hlscan again.", e);
    }
  }
}
