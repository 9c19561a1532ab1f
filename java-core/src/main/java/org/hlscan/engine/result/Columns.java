package org.hlscan.engine.result;

import java.util.List;
import org.hlscan.Status;
import org.hlscan.TestResult.Row;

/** The rows of a result, column by column. Writers read the arrays and must not change them. */
public final class Columns {
  public final String[] feature;
  public final String[] comparison;
  public final int[] nX;
  public final int[] nY;
  public final double[] estimate;
  public final double[] confLow;
  public final double[] confHigh;
  public final double[] statistic;
  public final double[] pValue;
  public final double[] pAdjusted;
  public final boolean[] significant;
  public final double[] auc;
  public final Status[] status;

  /** Makes room for this many rows. */
  public Columns(int size) {
    feature = new String[size];
    comparison = new String[size];
    nX = new int[size];
    nY = new int[size];
    estimate = new double[size];
    confLow = new double[size];
    confHigh = new double[size];
    statistic = new double[size];
    pValue = new double[size];
    pAdjusted = new double[size];
    significant = new boolean[size];
    auc = new double[size];
    status = new Status[size];
  }

  /** Returns the columns of stored rows. */
  public static Columns of(List<Row> rows) {
    Columns columns = new Columns(rows.size());
    int i = 0;
    for (Row row : rows) {
      columns.feature[i] = row.feature();
      columns.comparison[i] = row.comparison();
      columns.nX[i] = row.nX();
      columns.nY[i] = row.nY();
      columns.estimate[i] = row.estimate();
      columns.confLow[i] = row.confLow();
      columns.confHigh[i] = row.confHigh();
      columns.statistic[i] = row.statistic();
      columns.pValue[i] = row.pValue();
      columns.pAdjusted[i] = row.pAdjusted();
      columns.significant[i] = row.significant();
      columns.auc[i] = row.auc();
      columns.status[i++] = row.status();
    }
    return columns;
  }

  public int size() {
    return feature.length;
  }

  /** Returns row {@code i} as an object. */
  public Row row(int i) {
    return new Row(
        feature[i],
        comparison[i],
        nX[i],
        nY[i],
        estimate[i],
        confLow[i],
        confHigh[i],
        statistic[i],
        pValue[i],
        pAdjusted[i],
        significant[i],
        auc[i],
        status[i]);
  }

  /** Fills the part of row {@code i} that one feature settles by itself. */
  public void set(int i, String name, Outcome outcome) {
    feature[i] = name;
    nX[i] = outcome.nX;
    nY[i] = outcome.nY;
    estimate[i] = outcome.estimate;
    confLow[i] = outcome.confLow;
    confHigh[i] = outcome.confHigh;
    statistic[i] = outcome.statistic;
    pValue[i] = outcome.pValue;
    auc[i] = outcome.auc;
    status[i] = outcome.status;
  }
}
