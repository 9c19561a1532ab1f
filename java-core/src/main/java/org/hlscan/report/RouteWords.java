package org.hlscan.report;

import static org.hlscan.support.Messages.count;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hlscan.Combine;
import org.hlscan.Method;
import org.hlscan.TestResult;
import org.hlscan.Weights;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.engine.result.Route;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Messages;

/** Says which routes a result's rows took. */
final class RouteWords {
  private static final String BOOTSTRAP = "the weighted bootstrap of Fan, Lou and Yu (2022)";
  private static final String OURS = ", which is an extension by hlscan that rests on simulation";

  private RouteWords() {}

  /** Returns the routes with their numbers of rows, the commonest first. */
  private static List<Map.Entry<Route, Long>> taken(TestResult result) {
    Map<String, Long> rows =
        Stream.ofNullable(ResultTable.of(result).columns().texts(ResultColumn.ROUTE))
            .flatMap(Arrays::stream)
            .collect(Collectors.groupingBy(route -> route, Collectors.counting()));
    return Arrays.stream(Route.values())
        .filter(route -> rows.containsKey(route.toString()))
        .map(route -> Map.entry(route, rows.get(route.toString())))
        .sorted(Map.Entry.<Route, Long>comparingByValue().reversed())
        .toList();
  }

  /** Returns a line that names them, or none if the method was named or nothing was tested. */
  static Optional<String> summary(TestResult result) {
    List<Map.Entry<Route, Long>> taken = taken(result);
    List<String> parts =
        taken.stream()
            .map(
                route ->
                    briefly(route.getKey())
                        + (taken.size() > 1 ? " (" + count(route.getValue(), "row") + ")" : ""))
            .toList();
    return parts.isEmpty() || ResultTable.of(result).resolved().options().method() != Method.AUTO
        ? Optional.empty()
        : Optional.of("Tested " + Messages.and(parts) + ".");
  }

  private static String briefly(Route route) {
    return switch (route) {
      case BOOTSTRAP -> "by the bootstrap";
      case GUARDED -> "by the bootstrap, guarded for small groups";
      case MODERATED -> "by borrowing strength across features";
      case MODERATED_LOGS -> "on logs, by borrowing strength across features";
      case STUDENTISED -> "by robust regression";
      case SCORES -> "by a regression of ranks";
      case RATES -> "as rates";
      case SUBJECTS -> "by the subjects' mean ranks";
      case SERIES -> "as series in time";
      case RANK, MEAN, PAPER -> "by the method " + route;
    };
  }

  /**
   * Returns where p-values and intervals came from, to end a sentence of the methods paragraph.
   *
   * @param oneColumn whether one sample, or the differences within pairs, were tested
   */
  static String source(TestResult result, boolean oneColumn) {
    Settings settings = ResultTable.of(result).resolved().options();
    List<Map.Entry<Route, Long>> taken = taken(result);
    boolean keepsAll = ResultTable.of(result).resolved().roles().combine() == Combine.ALL;
    // A table without routes was tested as its settings say.
    Route usual =
        taken.isEmpty()
            ? (keepsAll ? Route.SUBJECTS : Route.named(settings.method()))
            : taken.get(0).getKey();
    return source(usual, settings, oneColumn)
        + taken.stream()
            .skip(1)
            .map(
                route ->
                    ". In %s they came from %s"
                        .formatted(
                            count(route.getValue(), "test"),
                            source(route.getKey(), settings, oneColumn)))
            .collect(Collectors.joining());
  }

  private static String source(Route route, Settings settings, boolean oneColumn) {
    String wilcoxon = oneColumn ? "Wilcoxon signed-rank" : "Wilcoxon rank-sum";
    return switch (route) {
      case BOOTSTRAP ->
          BOOTSTRAP
              + ", modified to use equal tails, to count ties as half, and to take the tail of the "
              + wilcoxon
              + " distribution wherever that is the larger";
      case GUARDED ->
          source(Route.BOOTSTRAP, settings, oneColumn)
              + ", and that of a robust t statistic on the smaller group's degrees of freedom wherever that is larger still";
      case RANK -> "the " + wilcoxon + " distribution, conditional on ties";
      case MODERATED ->
          "a robust Wald statistic whose variance was shrunk towards a trend across features (after Smyth 2004), against a null distribution pooled over "
              + (oneColumn ? "flips" : "shuffles")
              + " of the features' noise. This moderated test is an extension by hlscan that rests on simulation, and its p-values are right on average over the features";
      case MODERATED_LOGS ->
          source(Route.MODERATED, settings, oneColumn)
              + ". It was taken on the logs, as spread grew with the values, and inverted to give shifts in their own unit";
      case STUDENTISED ->
          "a robust regression (Huber 1964) with the feature's own sandwich variance" + OURS;
      case SCORES ->
          "a regression of the mid-ranks with a sandwich variance (after Brunner and Munzel 2000)"
              + OURS;
      case RATES ->
          "a test of rates, since the values were only 0 and 1; there the estimate is a rate or a difference of rates";
      case MEAN ->
          settings.isModel()
              ? "t or F tests with a sandwich variance"
              : oneColumn ? "Student's t-test" : "Welch's t-test";
      case PAPER ->
          BOOTSTRAP
              + ", with "
              + count(settings.draws(), "draw")
              + " of "
              + (settings.weights() == Weights.EXPONENTIAL ? "exponential" : "Bernoulli")
              + " weights shared by all features";
      case SUBJECTS -> "a test of the subjects' mean rank scores" + OURS;
      case SERIES -> source(Route.named(settings.method()), settings, oneColumn);
    };
  }
}
