package org.hlscan.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hlscan.Features;
import org.hlscan.io.write.Table;
import org.hlscan.study.Reading;
import org.hlscan.support.Messages;

/** Prints how a table is read, each part with the option that changes it, and then its corner. */
final class Inspection {
  private static final int SHOWN = 4;

  private Inspection() {}

  static void print(Reading reading, PrintWriter out) {
    if (reading.extent() != null) {
      line(out, "Table", reading.extent(), "`header_line`, `last_line`");
    }
    line(
        out,
        "Features",
        "in "
            + reading.featuresIn().name().toLowerCase(Locale.ROOT)
            + ", "
            + listed(reading.features()),
        "`features_in`");
    line(out, "Samples", listed(reading.samples()), "`samples`, `keep`, `exclude`");
    reading
        .columns()
        .forEach(
            (role, names) ->
                line(
                    out,
                    role.isDropped() ? "Left out" : "Columns",
                    role.description() + ", " + listed(names),
                    role.override()));
    out.println();
    // What follows may be refused, and the lines above are then wanted most.
    out.flush();
    Table corner = corner(reading);
    TextTable.print(corner, corner.names(), 7, out);
  }

  private static void line(PrintWriter out, String title, String text, String options) {
    out.printf("%-10s%s  [%s]%n", title, text, Console.respell(options));
  }

  private static String listed(List<String> names) {
    return Messages.count(names.size())
        + ": "
        + Messages.names(names.subList(0, Math.min(SHOWN, names.size())), names.size());
  }

  private static Table corner(Reading reading) {
    Features features = reading.values().get();
    double[][] values =
        new double[Math.min(SHOWN, features.featureCount())][features.sampleCount()];
    features.readBlock(0, values.length, values);
    List<Table.Field> fields =
        new ArrayList<>(List.of(new Table.Texts("feature", reading.features()::get)));
    for (int j = 0; j < Math.min(SHOWN, features.sampleCount()); j++) {
      int sample = j;
      fields.add(
          new Table.Texts(
              Console.printable(reading.samples().get(j)),
              row ->
                  Double.isNaN(values[row][sample])
                      ? "NA"
                      : Messages.number(values[row][sample], 10)));
    }
    return new Table(values.length, fields);
  }
}
