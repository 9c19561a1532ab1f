package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hlscan.Features;
import org.hlscan.Note;

/**
 * How one table is read, for the user to check before trusting a result.
 *
 * @param extent where it starts and ends in its file; null if the format leaves no doubt
 * @param columns the names of its columns, by their roles
 * @param samples the names of those that the options leave in
 * @param values gives the numbers, and refuses a cell that is none
 */
public record Reading(
    String source,
    String extent,
    Axis featuresIn,
    Map<Role, List<String>> columns,
    List<String> features,
    List<String> samples,
    Supplier<Features> values,
    List<Note> notes) {

  /** Takes the steps of {@link Study#of} that come before the design. */
  public static Reading of(Frame given, StudyOptions options) {
    List<Note> notes =
        new ArrayList<>(options.samples == null ? List.of() : options.samples.notes());
    DataLayout layout = new DataLayout(LongTable.widen(given, options), options, false, notes);
    Study.checkExcluded(List.of(layout), options);
    SampleTable table = new SampleTable(layout.samples(), options, notes);
    List<String> features = layout.featureNames();
    layout.noteOnFeatures(features);
    layout.noteOnSamples(table.chosen);
    return new Reading(
        given.source(),
        given.extent(),
        layout.featuresIn(),
        layout.roles(),
        features,
        Arrays.stream(table.chosen).mapToObj(table.samples::name).toList(),
        () -> layout.features(table.chosen),
        notes);
  }
}
