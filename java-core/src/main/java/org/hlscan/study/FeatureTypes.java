package org.hlscan.study;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.design.LevelOrder;
import org.hlscan.support.Messages;

/** Chooses among the kinds of rows that 10x data can have, such as genes and antibodies. */
final class FeatureTypes {
  /** The column's names in Cell Ranger, scanpy and DropletUtils. */
  private static final List<String> HEADINGS = List.of("feature_type", "feature_types", "Type");

  private FeatureTypes() {}

  /** Returns the features that `feature_type` leaves out. */
  static BitSet leftOut(String source, Frame featureData, List<String> asked) {
    BitSet dropped = new BitSet();
    if (asked.isEmpty()) {
      return dropped;
    }
    List<String> types = column(featureData).orElseThrow(() -> untyped(source)).names();
    List<String> levels = types.stream().filter(Objects::nonNull).distinct().toList();
    Set<String> wanted = new HashSet<>();
    for (String type : asked) {
      int level = LevelOrder.find(levels, type);
      if (level < 0) {
        throw new InvalidInputException(
            "`feature_type` is %s, but the types in %s are %s."
                .formatted(Messages.quote(type), source, Messages.names(levels)));
      }
      wanted.add(levels.get(level));
    }
    for (int feature = 0; feature < types.size(); feature++) {
      dropped.set(feature, !wanted.contains(types.get(feature)));
    }
    return dropped;
  }

  private static Optional<Column> column(Frame featureData) {
    return Stream.ofNullable(featureData)
        .flatMap(table -> HEADINGS.stream().map(table::find))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** Returns the types of the features at these positions if they are several of 10x's, or none. */
  static List<String> mixed(Frame featureData, int[] positions) {
    List<String> all = column(featureData).map(Column::names).orElse(List.of());
    // A column called "Type" can describe genes in any other way.
    if (!all.contains("Gene Expression") && !all.contains("Antibody Capture")) {
      return List.of();
    }
    List<String> types =
        Arrays.stream(positions).mapToObj(at -> String.valueOf(all.get(at))).toList();
    return new HashSet<>(types).size() > 1 ? types : List.of();
  }

  private static InvalidInputException untyped(String source) {
    return new InvalidInputException(
        "`feature_type` chooses among the kinds of features in 10x data, but "
            + source
            + " does not say of which kind its features are. Leave it out.");
  }
}
