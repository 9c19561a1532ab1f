package org.hlscan.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.Design;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** What becomes of the size factors that a container brings, when the user gives none. */
final class OwnSizeFactors {
  /** Where Bioconductor and scanpy's users keep them. */
  private static final List<String> HEADINGS = List.of("sizeFactor", "size_factors");

  private OwnSizeFactors() {}

  /** Returns the design with the containers' library sizes as size factors, if all have them. */
  static Design apply(
      Design design,
      boolean scalesCounts,
      List<Frame> frames,
      List<SampleTable> tables,
      List<Note> notes) {
    if (!scalesCounts) {
      if (frames.get(0).librarySizes() != null) {
        notes.add(
            Note.info(
                "The DGEList's lib.size and norm.factors are used only by"
                    + " `transform=log-counts`."));
      }
      return design;
    }
    if (frames.stream().anyMatch(frame -> frame.librarySizes() == null)) {
      noteUnused(frames.get(0), notes);
      return design;
    }
    double[] sizes =
        IntStream.range(0, frames.size())
            .boxed()
            .flatMapToDouble(
                t ->
                    Arrays.stream(tables.get(t).chosen)
                        .mapToDouble(s -> frames.get(t).librarySizes()[s]))
            .toArray();
    // A size that is not above 0 is refused later, with its sample's name.
    double typical =
        StrictMath.exp(
            Arrays.stream(sizes).filter(size -> size > 0).map(StrictMath::log).average().orElse(0));
    notes.add(
        Note.info(
            "Size factors are the DGEList's lib.size times norm.factors, scaled to a geometric mean"
                + " of 1."));
    return design.withSizeFactors(Arrays.stream(sizes).map(size -> size / typical).toArray());
  }

  private static void noteUnused(Frame data, List<Note> notes) {
    HEADINGS.stream()
        .filter(name -> data.sampleData() != null && data.sampleData().headings().contains(name))
        .findFirst()
        .ifPresent(
            name ->
                notes.add(
                    Note.info(
                        "The size factors in %s's column %s were not used. To use them, set `size_factors=%s`."
                            .formatted(data.source(), Messages.quote(name), name))));
  }
}
