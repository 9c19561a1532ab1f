package org.hlscan.study;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.matrix.FeaturesView;
import org.hlscan.support.Messages;

/**
 * The user's tables and options, resolved into what the API takes.
 *
 * @param features the numbers, with the names of features and samples
 * @param design the comparison, without any hidden factors
 * @param notes what was left out or assumed on the way
 * @param isVector whether x came as a vector, so that an estimate is one number
 */
public record Study(Features features, Design design, List<Note> notes, boolean isVector) {

  /**
   * Resolves the options against the data.
   *
   * @param y the table or vector to subtract, or null
   * @throws InvalidInputException if they do not fit together, or could be read in two ways
   */
  public static Study of(Frame x, Frame y, StudyOptions options) {
    if (y != null && x.isVector() != y.isVector()) {
      throw new InvalidInputException(
          (x.isVector() ? "x is a vector and y is a table." : "x is a table and y is a vector.")
              + " Give two tables or two vectors; if one holds labels, pass it as `group`.");
    }
    List<Note> notes = new ArrayList<>();
    if (options.samples != null) {
      notes.addAll(options.samples.notes());
    }
    List<DataLayout> layouts = new ArrayList<>();
    List<Samples> samples = new ArrayList<>();
    int total = 0;
    List<Frame> frames =
        RowNumbers.resolve(
            (y == null ? Stream.of(x) : Stream.of(x, y))
                .map(frame -> LongTable.widen(frame, options))
                .toList(),
            options);
    for (Frame frame : frames) {
      DataLayout layout = new DataLayout(frame, options, y != null, notes);
      layouts.add(layout);
      samples.add(layout.samples());
      total += samples.get(samples.size() - 1).count();
    }
    checkExcluded(layouts, options);
    List<SampleTable> tables = new ArrayList<>();
    for (Samples part : samples) {
      int offset = tables.isEmpty() ? 0 : total - part.count();
      tables.add(new SampleTable(part.among(offset, total), options, notes));
    }
    SampleDesign design = new SampleDesign(tables, options, notes);
    Features features = layouts.get(0).features(tables.get(0).chosen);
    List<String> names = layouts.get(0).featureNames();
    int[] positions = layouts.get(0).featurePositions();
    layouts.get(0).noteOnFeatures(names);
    layouts.get(0).noteOnSamples(tables.get(0).chosen);
    if (y != null) {
      Features ofY = layouts.get(1).features(tables.get(1).chosen);
      TwoTables both = new TwoTables(layouts.get(0), features, layouts.get(1), ofY, notes);
      features = both;
      names = both.names();
      positions = both.select(positions);
    }
    List<String> types = FeatureTypes.mixed(layouts.get(0).featureData(), positions);
    Features named = named(features, names, types, tables);
    if (options.samples == null && samples.get(0).names() != null && !x.isVector()) {
      List<String> groups =
          design.design().groupLabels().map(labels -> labels.values()).orElse(null);
      Impostors.amongSamples(x.source(), named, groups, notes);
    }
    FarValues.check(named, options.missing, notes);
    Features annotated =
        Annotations.of(named, positions, frames.get(0), layouts.get(0), options, notes);
    Design sized =
        options.sizeFactors == null
            ? OwnSizeFactors.apply(design.design(), options.scalesCounts, frames, tables, notes)
            : design.design();
    return new Study(annotated, sized, design.notes(), x.isVector());
  }

  static void checkExcluded(List<DataLayout> layouts, StudyOptions options) {
    List<String> names = new ArrayList<>(new LinkedHashSet<>(options.exclude));
    DataLayout first = layouts.get(0);
    DataLayout last = layouts.get(layouts.size() - 1);
    for (String name : names) {
      if (!first.excluded().contains(name) && !last.excluded().contains(name)) {
        throw new InvalidInputException(
            "`exclude` lists "
                + Messages.quote(name)
                + ", which names no row or column of the data."
                + Names.hint(name, first.allNames()));
      }
    }
  }

  /** Unlike {@link Features#withSampleNames}, this lets x and y use the same sample names. */
  private static Features named(
      Features features, List<String> names, List<String> types, List<SampleTable> tables) {
    return new FeaturesView(features) {
      @Override
      public List<String> featureTypes() {
        return types;
      }

      @Override
      public String featureName(int feature) {
        return names.get(feature);
      }

      @Override
      public String sampleName(int sample) {
        int inX = tables.get(0).chosen.length;
        SampleTable table = tables.get(sample < inX ? 0 : 1);
        return table.samples.name(table.chosen[sample < inX ? sample : sample - inX]);
      }
    };
  }
}
