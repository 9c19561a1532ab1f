package org.hlscan.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.InvalidInputException;
import org.hlscan.ModelTest;
import org.hlscan.Monitor;
import org.hlscan.Note;
import org.hlscan.engine.Plan;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.result.Settings;
import org.hlscan.entry.Unpack;
import org.hlscan.support.Messages;

/**
 * Data matched to a design.
 *
 * @param features reading long data starts its shuffle, so it waits until the options are checked
 * @param samples the names of the samples that take part, in the design's order
 * @param notes on the samples that did not match
 */
record Input(
    SparkSession spark,
    Supplier<JavaRDD<Feature>> features,
    Design design,
    List<String> samples,
    List<Note> notes) {

  /** Takes wide data whose samples have no names. */
  static Input of(Dataset<Row> data, Design design) {
    Matrix matrix = Matrix.of(data);
    if (!matrix.isWide()) {
      throw new InvalidInputException(
          "Long data need the samples' names, in the order of the design's labels. Give them as"
              + " the third argument.");
    }
    int count =
        design.groupLabels().map(labels -> labels.values().size()).orElseGet(matrix::firstLength);
    return of(data, design, IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList());
  }

  /** Takes data of either shape, and the name of the sample at each position of the design. */
  static Input of(Dataset<Row> data, Design design, List<String> samples) {
    requireDistinct(samples);
    Matrix matrix = Matrix.of(data);
    int[] kept = IntStream.range(0, samples.size()).toArray();
    SparkSession spark = data.sparkSession();
    if (matrix.isWide()) {
      return new Input(spark, () -> matrix.features(kept.length, kept), design, samples, List.of());
    }
    List<String> found = matrix.sampleNames(samples);
    requireMatch(found, samples);
    List<String> unlisted = without(found, samples);
    List<String> absent = without(samples, found);
    List<Note> notes = new ArrayList<>();
    if (!unlisted.isEmpty()) {
      notes.add(Note.warning("Left out, as not in the design: " + listed(unlisted)));
    }
    if (!absent.isEmpty()) {
      notes.add(Note.warning("Missing from every feature: " + listed(absent)));
    }
    List<String> all = new ArrayList<>(samples);
    all.addAll(unlisted);
    return new Input(spark, () -> matrix.features(all, kept), design, samples, notes);
  }

  Plan plan(FeatureTest options) {
    return surveyed(unsurveyed(Unpack.settings(options)), options);
  }

  Plan plan(ModelTest model) {
    return surveyed(unsurveyed(Unpack.settings(model)), model.options());
  }

  /** Returns the plan of the global test. */
  Plan drawing(FeatureTest options) {
    return surveyed(unsurveyed(Unpack.settings(options)).drawing(), options);
  }

  private Plan unsurveyed(Settings settings) {
    return Plan.of(settings, design, samples.size(), samples::get);
  }

  private Plan surveyed(Plan plan, FeatureTest options) {
    return plan.needsSurvey()
        ? plan.after(survey(plan.prepared(), features.get()), Unpack.workers(options, Monitor.NONE))
        : plan;
  }

  /** A pass of its own. Only the subset comes to the driver, which learns from it. */
  private static Survey survey(Prepared prepared, JavaRDD<Feature> features) {
    JavaRDD<byte[]> partials =
        features.mapPartitions(
            part -> {
              Survey survey = new Survey(prepared.layout());
              try {
                part.forEachRemaining(
                    feature -> {
                      prepared.scale().apply(feature.name(), feature.values());
                      survey.add(feature.values());
                    });
                return List.of(Partial.of(survey)).iterator();
              } catch (InvalidInputException mistake) {
                return List.of(Partial.failed(mistake)).iterator();
              }
            });
    return Partial.total(partials, new Survey(prepared.layout()), Survey.class, Survey::merge);
  }

  List<Note> notesAnd(List<Note> later) {
    return Stream.concat(notes.stream(), later.stream()).toList();
  }

  /** Long data have no order, so a sheet that names none of their samples cannot be matched. */
  static void requireMatch(List<String> found, List<String> sheet) {
    if (Collections.disjoint(new HashSet<>(found), sheet)) {
      throw new InvalidInputException(
          "No name in the data's \"sample\" column ("
              + Messages.names(found)
              + ") is among the sheet's ("
              + Messages.names(sheet)
              + "). Give the sheet a \"sample\" column with the same names.");
    }
  }

  private static void requireDistinct(List<String> samples) {
    Set<String> seen = new HashSet<>();
    for (String name : samples) {
      if (!seen.add(name)) {
        throw new InvalidInputException(
            "The sample name "
                + Messages.quote(name)
                + " repeats. Give each sample its own name,"
                + " and mark repeated measures with `subject`.");
      }
    }
  }

  private static List<String> without(List<String> names, List<String> others) {
    Set<String> dropped = new HashSet<>(others);
    return names.stream().filter(name -> !dropped.contains(name)).toList();
  }

  private static String listed(List<String> names) {
    return Messages.count(names.size(), "sample") + ", " + Messages.names(names) + ".";
  }
}
