package org.hlscan.report;

import static org.hlscan.support.Messages.count;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.hlscan.InvalidInputException;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.report.Figure.Mark;
import org.hlscan.report.Figure.Panel;
import org.hlscan.support.Messages;

/** Decides what the three plots show. */
public final class Plots {
  /** The kinds of plot; the first is the default. */
  public static final List<String> KINDS = List.of("volcano", "forest", "pvalues");

  static final String BAR_COLOUR = "#6B8FB3";

  private static final int BINS = 20;
  private static final int LONGEST_LABEL = 32;
  private static final String BAR = "Features";

  private final Analysis analysis;
  private final double nullValue;
  private final Summary summary;
  private final String higher;
  private final String lower;

  /** The tested rows of each comparison that is plotted, strongest first. */
  private final Map<String, List<Row>> tested = new LinkedHashMap<>();

  private final IdentityHashMap<Row, String> names = new IdentityHashMap<>();

  /** How many tested rows a plot of estimates has to leave out. */
  private int withoutEstimate;

  private Plots(TestResult result, boolean ofEstimates) {
    analysis = new Analysis(result);
    nullValue = analysis.nullValue();
    summary = new Summary(result);
    result.counts().forEach(counts -> tested.put(counts.comparison(), new ArrayList<>()));
    ResultTable table = ResultTable.of(result);
    for (int i : table.strongest(table.columns().size())) {
      Row row = table.columns().row(i);
      names.put(row, table.columns().label(i));
      if (ofEstimates && Double.isNaN(row.estimate())) {
        withoutEstimate++;
      } else if (!Double.isNaN(row.pValue())) {
        tested.computeIfAbsent(Analysis.family(row), comparison -> new ArrayList<>()).add(row);
      }
    }
    // Comparisons that were filtered away or have no estimates get no panel, unless none is left.
    if (tested.values().stream().anyMatch(rows -> !rows.isEmpty())) {
      tested
          .entrySet()
          .removeIf(
              e -> e.getValue().isEmpty() && (analysis.isModel() || !summary.isWhole(e.getKey())));
    } else if (analysis.isModel() && withoutEstimate > 0) {
      throw new InvalidInputException(
          "These rows have no estimate to plot, as a term of several columns has none. Use"
              + " `kind=pvalues`, or test a `contrast`.");
    }
    // Several panels share a legend, which so cannot name a group.
    Wording wording =
        new Wording(analysis, tested.size() == 1 ? tested.keySet().iterator().next() : "");
    higher = Wording.capital(wording.finding(Direction.HIGHER));
    lower = Wording.capital(wording.finding(Direction.LOWER));
  }

  /** Returns the kind to draw if none is asked for: a volcano, unless a model gave no estimate. */
  public static String usualKind(TestResult result) {
    return new Analysis(result).isModel()
            && result.rows().stream().allMatch(row -> Double.isNaN(row.estimate()))
        ? "pvalues"
        : KINDS.get(0);
  }

  /** Returns the plot of this kind, or the usual one if the kind is null. */
  public static Figure figure(TestResult result, String kind) {
    String chosen = kind == null ? usualKind(result) : kind;
    return new Plots(result, !chosen.equals("pvalues")).figure(chosen);
  }

  private Figure figure(String kind) {
    return switch (kind) {
      case "volcano" -> volcano();
      case "forest" -> forest();
      case "pvalues" -> histogram();
      default ->
          throw new InvalidInputException(
              "`kind` must be volcano, forest or pvalues, but it is " + Messages.quote(kind) + ".");
    };
  }

  private Figure volcano() {
    List<Panel> panels = panels(this::volcanoPanel);
    String caption =
        "Each point is a feature, in colour if significant " + analysis.criterion() + ".";
    if (panels.stream().anyMatch(panel -> !Double.isNaN(panel.yLine()))) {
      caption += " The horizontal line is the largest significant p-value.";
    }
    if (anyOpen(panels)) {
      caption +=
          " Triangles lie beyond the scale"
              + (analysis.options().belowLimit()
                  ? ", or further out than values under the limit can show."
                  : ".");
    }
    return new Figure(shiftTitle(), "−log10 p-value", caption(caption), directions(), panels);
  }

  private Panel volcanoPanel(String comparison, List<Row> rows) {
    Range xs = Range.around(nullValue, rows.stream().mapToDouble(Row::estimate));
    // The `paper` method gives p = 0 when no draw reaches the estimate. That goes above the rest.
    double highest =
        rows.stream().mapToDouble(Plots::evidence).filter(Double::isFinite).reduce(1, Math::max);
    double ceiling = rows.stream().anyMatch(row -> row.pValue() == 0) ? 1.15 * highest : highest;
    // Half of the names go to each direction, so that one side's crowd does not take them all.
    int namesEach = tested.size() > 1 ? 3 : 5;
    Map<Direction, Integer> named = new EnumMap<>(Direction.class);
    double threshold = Double.NaN;
    Mark[] marks = new Mark[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Direction direction = analysis.direction(row);
      double x = xs.clamp(row.estimate());
      double y = Math.min(evidence(row), ceiling);
      boolean name = row.significant() && named.merge(direction, 1, Integer::sum) <= namesEach;
      if (row.significant() && (Double.isNaN(threshold) || y < threshold)) {
        threshold = y;
      }
      Direction bound = analysis.beyond(row);
      boolean low = row.estimate() < x || bound == Direction.LOWER;
      boolean high = row.estimate() > x || row.pValue() == 0 || bound == Direction.HIGHER;
      marks[rows.size() - 1 - i] =
          new Mark(row, name ? label(row) : "", category(direction), x, y, x, x, low, high);
    }
    double yLine = summary.isWhole(comparison) && threshold <= highest ? threshold : Double.NaN;
    return new Panel(
        comparison,
        xs.min(),
        xs.max(),
        0,
        1.15 * ceiling,
        xs.clamp(nullValue),
        yLine,
        List.of(marks));
  }

  private Figure forest() {
    List<Panel> panels = panels(this::forestPanel);
    String caption =
        "The features with the strongest evidence, and their "
            + analysis.level()
            + " confidence intervals, which are not adjusted for this selection."
            + (anyOpen(panels) ? " An arrow marks an infinite end." : "");
    return new Figure(shiftTitle(), "", caption(caption), directions(), panels);
  }

  private Panel forestPanel(String comparison, List<Row> rows) {
    List<Row> top = rows.subList(0, Math.min(rows.size(), tested.size() > 1 ? 10 : 15));
    Range xs =
        Range.around(
            nullValue,
            top.stream()
                .flatMapToDouble(r -> DoubleStream.of(r.estimate(), r.confLow(), r.confHigh())));
    List<Mark> marks = new ArrayList<>();
    for (Row row : top) {
      double x = xs.clamp(row.estimate());
      double low = Double.isNaN(row.confLow()) ? x : xs.clamp(row.confLow());
      double high = Double.isNaN(row.confHigh()) ? x : xs.clamp(row.confHigh());
      String category = category(analysis.direction(row));
      double y = top.size() - marks.size();
      marks.add(
          new Mark(
              row,
              label(row),
              category,
              x,
              y,
              low,
              high,
              row.confLow() < low,
              row.confHigh() > high));
    }
    double yMax = Math.max(1, top.size()) + 0.5;
    return new Panel(
        comparison, xs.min(), xs.max(), 0.5, yMax, xs.clamp(nullValue), Double.NaN, marks);
  }

  private Figure histogram() {
    String caption =
        summary.isWhole()
            ? "If no feature had shifted, the bars would stay near the dashed line. A peak at the"
                + " left is evidence of shifts. Small groups and ties make the bars uneven."
            : "The p-values of the rows that remain.";
    return new Figure(
        "p-value", BAR, caption(caption), Map.of(BAR, BAR_COLOUR), panels(this::histogramPanel));
  }

  private Panel histogramPanel(String comparison, List<Row> rows) {
    int[] counts = new int[BINS];
    for (Row row : rows) {
      // Bins are closed on the right, so that the first holds every p-value up to 0.05.
      counts[Math.max(0, Math.min(BINS, (int) Math.ceil(row.pValue() * BINS)) - 1)]++;
    }
    List<Mark> bars = new ArrayList<>();
    int tallest = 1;
    for (int bin = 0; bin < BINS && !rows.isEmpty(); bin++) {
      double low = bin / (double) BINS;
      double high = (bin + 1) / (double) BINS;
      String label = count(counts[bin], "feature");
      bars.add(new Mark(null, label, BAR, (low + high) / 2, counts[bin], low, high, false, false));
      tallest = Math.max(tallest, counts[bin]);
    }
    boolean comparable = summary.isWhole(comparison) && !rows.isEmpty();
    double uniform = comparable ? rows.size() / (double) BINS : Double.NaN;
    return new Panel(comparison, 0, 1, 0, 1.05 * tallest, Double.NaN, uniform, bars);
  }

  private List<Panel> panels(BiFunction<String, List<Row>, Panel> panel) {
    return tested.entrySet().stream().map(e -> panel.apply(e.getKey(), e.getValue())).toList();
  }

  private String caption(String text) {
    String absent =
        withoutEstimate == 0
            ? ""
            : " Not shown: " + count(withoutEstimate, "row") + " with no estimate.";
    return text + absent + (summary.isWhole() ? "" : " " + summary.filteredNotice());
  }

  private String shiftTitle() {
    return analysis.estimator() + analysis.scale();
  }

  private Map<String, String> directions() {
    Map<String, String> palette = new LinkedHashMap<>();
    for (Direction direction : Direction.values()) {
      palette.put(category(direction), direction.colour);
    }
    return palette;
  }

  private String category(Direction direction) {
    return switch (direction) {
      case HIGHER -> higher;
      case LOWER -> lower;
      case NEITHER -> "Not significant";
    };
  }

  private static boolean anyOpen(List<Panel> panels) {
    return panels.stream()
        .flatMap(panel -> panel.marks().stream())
        .anyMatch(mark -> mark.lowOpen() || mark.highOpen());
  }

  private static double evidence(Row row) {
    return Math.abs(Math.log10(row.pValue()));
  }

  /**
   * Returns the feature's name on one line, cut in the middle since either end may tell it apart.
   */
  private String label(Row row) {
    int[] letters =
        names.get(row).codePoints().map(c -> Character.isISOControl(c) ? ' ' : c).toArray();
    if (letters.length <= LONGEST_LABEL) {
      return new String(letters, 0, letters.length);
    }
    int kept = LONGEST_LABEL / 2 - 1;
    return new String(letters, 0, kept) + "..." + new String(letters, letters.length - kept, kept);
  }
}
