package org.hlscan.bridge;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.io.write.Table;
import org.hlscan.report.Figure;

/** A figure as the two tables that plotting libraries draw from. */
final class Figures {
  private Figures() {}

  static Table panels(Figure figure) {
    List<Figure.Panel> panels = figure.panels();
    return new Table(
        panels.size(),
        List.of(
            new Table.Texts("title", i -> panels.get(i).title()),
            new Table.Numbers("x_min", i -> panels.get(i).xMin()),
            new Table.Numbers("x_max", i -> panels.get(i).xMax()),
            new Table.Numbers("y_min", i -> panels.get(i).yMin()),
            new Table.Numbers("y_max", i -> panels.get(i).yMax()),
            new Table.Numbers("x_line", i -> panels.get(i).xLine()),
            new Table.Numbers("y_line", i -> panels.get(i).yLine())));
  }

  static Table marks(Figure figure) {
    List<String> titles = new ArrayList<>();
    List<Figure.Mark> marks = new ArrayList<>();
    for (Figure.Panel panel : figure.panels()) {
      for (Figure.Mark mark : panel.marks()) {
        titles.add(panel.title());
        marks.add(mark);
      }
    }
    return new Table(
        marks.size(),
        List.of(
            new Table.Texts("panel", titles::get),
            new Table.Texts("label", i -> marks.get(i).label()),
            new Table.Texts("category", i -> marks.get(i).category()),
            new Table.Numbers("x", i -> marks.get(i).x()),
            new Table.Numbers("y", i -> marks.get(i).y()),
            new Table.Numbers("low", i -> marks.get(i).low()),
            new Table.Numbers("high", i -> marks.get(i).high()),
            new Table.Flags("low_open", i -> marks.get(i).lowOpen()),
            new Table.Flags("high_open", i -> marks.get(i).highOpen())));
  }
}
