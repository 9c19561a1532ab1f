package org.hlscan.report;

import java.util.List;
import java.util.Map;
import org.hlscan.TestResult.Row;

/**
 * Everything about a plot but its drawing, which matplotlib and ggplot2 each do in their own way.
 * Every coordinate is finite and lies within its panel's limits.
 *
 * @param xTitle the title of the horizontal axis
 * @param yTitle the title of the vertical axis; empty in a forest, whose ticks are the labels
 * @param caption what the plot shows, and whether rows of the result are absent from it
 * @param palette each category's colour as {@code #RRGGBB}, in the legend's order
 * @param panels one for each comparison
 */
public record Figure(
    String xTitle, String yTitle, String caption, Map<String, String> palette, List<Panel> panels) {

  /**
   * The plot of one comparison.
   *
   * @param xLine where a vertical guide goes (the null value), or NaN for none
   * @param yLine where a horizontal guide goes (the largest significant p-value in a volcano, the
   *     height of uniform p-values in a histogram), or NaN for none
   * @param marks in drawing order; none if no feature has a p-value
   */
  public record Panel(
      String title,
      double xMin,
      double xMax,
      double yMin,
      double yMax,
      double xLine,
      double yLine,
      List<Mark> marks) {}

  /**
   * A point of a volcano at (x, y); a row of a forest at height y, with a point at x and a line
   * from low to high; or a histogram's bar of height y from low to high.
   *
   * @param row the row that the mark stands for; null for a bar
   * @param label the text to write at the mark, shortened if long; empty for most volcano points. A
   *     bar's label is its count in words, and need not be drawn.
   * @param category a key of the palette
   * @param lowOpen whether the lower end lies beyond the panel: draw an arrowhead at {@code low}
   * @param highOpen the same for the upper end. In a volcano, either asks for a triangle: the
   *     estimate is censored, or the point is drawn at the edge because its estimate is infinite or
   *     its p-value 0.
   */
  public record Mark(
      Row row,
      String label,
      String category,
      double x,
      double y,
      double low,
      double high,
      boolean lowOpen,
      boolean highOpen) {}
}
