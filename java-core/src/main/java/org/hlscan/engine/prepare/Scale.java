package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.Transform;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.matrix.DenseFeatures;
import org.hlscan.engine.matrix.FeaturesView;
import org.hlscan.engine.matrix.SomeFeatures;
import org.hlscan.support.Messages;
import org.hlscan.support.Workers;

/**
 * What is done to one feature before it is compared: any pooling of its samples, the transform, and
 * any filling in of values under a detection limit. Samples that are left out are not touched.
 */
public final class Scale implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double LOG_2 = Math.log(2);

  private final Transform transform;
  private final boolean[] used;
  private final double[] sizeFactors;
  private final List<Note> notes;

  /** Null unless samples are summed. */
  private final Pooling pooling;

  private final boolean belowLimit;

  /** Each feature's own scale, where types of features have their own size factors; else null. */
  private final Scale[] byFeature;

  private Scale(Transform transform, boolean[] used, double[] sizeFactors, List<Note> notes) {
    this(transform, used, sizeFactors, notes, null, null, false);
  }

  private Scale(
      Transform transform,
      boolean[] used,
      double[] sizeFactors,
      List<Note> notes,
      Pooling pooling,
      Scale[] byFeature,
      boolean belowLimit) {
    this.belowLimit = belowLimit;
    this.byFeature = byFeature;
    this.pooling = pooling;
    this.transform = transform;
    this.used = used;
    this.sizeFactors = sizeFactors;
    this.notes = List.copyOf(notes);
  }

  /**
   * Prepares a transform, which for counts takes a few passes over the features.
   *
   * @param given the user's size factors, or null
   */
  static Scale of(
      Transform transform, double[] given, Layout layout, Features features, Workers workers) {
    if (transform != Transform.LOG_COUNTS) {
      return of(transform, given, layout);
    }
    List<Note> notes = new ArrayList<>(GivenSizeFactors.notes(given, layout));
    return new Scale(
        transform, layout.used(), SizeFactors.of(given, features, layout, workers, notes), notes);
  }

  /** Prepares counts whose types, such as genes and antibodies, were each counted to a depth. */
  static Scale ofTypes(List<String> types, Layout layout, Features features, Workers workers) {
    Scale[] byFeature = new Scale[types.size()];
    List<Note> notes = new ArrayList<>();
    for (String type : new TreeSet<>(types)) {
      int[] positions =
          IntStream.range(0, types.size()).filter(f -> types.get(f).equals(type)).toArray();
      Scale scale =
          of(Transform.LOG_COUNTS, null, layout, new SomeFeatures(features, positions), workers);
      Arrays.stream(positions).forEach(feature -> byFeature[feature] = scale);
      for (Note note : scale.notes) {
        String text = Messages.quote(type) + " has size factors of its own. " + note.text();
        notes.add(new Note(text, note.needsAttention()));
      }
    }
    return new Scale(Transform.LOG_COUNTS, layout.used(), null, notes, null, byFeature, false);
  }

  /** Returns the scale that transforms the feature at this position, once it is pooled. */
  public Scale ofFeature(int feature) {
    return byFeature == null ? this : byFeature[feature];
  }

  /** Prepares a transform for features that will come one at a time. */
  static Scale of(Transform transform, double[] given, Layout layout) {
    if (transform == Transform.LOG_COUNTS && given == null) {
      throw new InvalidInputException(
          "`transform=log-counts` needs all features at once for its size factors, which is not"
              + " possible here. Give your own in `size_factors`.");
    }
    return new Scale(transform, layout.used(), given, GivenSizeFactors.notes(given, layout));
  }

  /** Returns what a sample's values are divided by, which is 1 unless they are counts. */
  public double sizeFactor(int sample) {
    return sizeFactors == null ? 1 : sizeFactors[sample];
  }

  public List<Note> notes() {
    return notes;
  }

  /** Returns this transform with the steps around it. {@code sums} is null if none are taken. */
  Scale with(Pooling sums, boolean fills) {
    IdentityHashMap<Scale, Scale> ofType = new IdentityHashMap<>();
    Scale[] own =
        byFeature == null
            ? null
            : Arrays.stream(byFeature)
                .map(type -> ofType.computeIfAbsent(type, unused -> type.with(null, fills)))
                .toArray(Scale[]::new);
    return new Scale(transform, used, sizeFactors, notes, sums, own, fills);
  }

  /** Returns how samples are summed, or null if they are not. */
  public Pooling pooling() {
    return pooling;
  }

  /** Pools and transforms the data's values, in place. The feature's name is for messages. */
  public void apply(String feature, double[] values) {
    pool(values);
    transform(feature, values);
  }

  /** Turns the data's values into a value for each of the layout's samples, in place. */
  public void pool(double[] values) {
    if (pooling != null) {
      pooling.sum(values);
    }
  }

  /** Transforms a value for each of the layout's samples, in place. */
  public void transform(String feature, double[] values) {
    SinglePrecision.restore(values, used.length, sample -> used[sample]);
    for (int sample = 0; transform != Transform.NONE && sample < used.length; sample++) {
      if (used[sample]) {
        values[sample] =
            transform == Transform.LOG2
                ? logOfPositive(feature, values[sample])
                : logCount(sample, checkedCount(feature, values[sample]));
      }
    }
    if (belowLimit) {
      DetectionLimit.fill(values, used);
    }
  }

  /** Returns whether a zero stays a zero, so that only non-zeros need transforming. */
  public boolean keepsZeros() {
    return transform != Transform.LOG2 && !belowLimit;
  }

  /** Transforms non-zeros in place, if this {@link #keepsZeros()} and does not pool. */
  public void apply(int[] samples, double[] values, int count) {
    SinglePrecision.restore(values, count, i -> used[samples[i]]);
    for (int i = 0; transform == Transform.LOG_COUNTS && i < count; i++) {
      if (used[samples[i]]) {
        values[i] = logCount(samples[i], values[i]);
      }
    }
  }

  /** Returns a view of the features that is pooled and transformed as it is read. */
  public Features view(Features features) {
    Features pooled = pooling == null ? features : pooling.view(features);
    return transform == Transform.NONE && !belowLimit ? pooled : new Transformed(pooled);
  }

  private double logCount(int sample, double count) {
    return count == 0 ? 0 : log2(1 + count / sizeFactors[sample]);
  }

  /** Features that come one at a time have had no survey. */
  private static double checkedCount(String feature, double value) {
    if (!SizeFactors.isCount(value)) {
      throw SizeFactors.noCount(feature, value, "");
    }
    return value;
  }

  private static double logOfPositive(String feature, double value) {
    if (value <= 0) {
      throw new InvalidInputException(
          "`transform=log2` needs values above 0, but the feature "
              + Messages.quote(feature)
              + " has "
              + Messages.number(value)
              + ". For counts, use `transform=log-counts`. For intensities or proportions in which"
              + " 0 means too low to detect, give `missing=0` and `below_limit`. If the data are"
              + " already logged, or to compare them as they are, use `transform=none`.");
    }
    return log2(value);
  }

  /**
   * Takes the exponent apart, so that powers of 2 are exact. StrictMath gives the same bits on
   * every machine, in compiled and in interpreted code.
   */
  static double log2(double value) {
    if (!(value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE)) {
      return StrictMath.log(value) / LOG_2;
    }
    // Just below 1 the two parts would cancel, so that range keeps the exponent 0.
    int exponent = value > 0.5 && value < 1 ? 0 : Math.getExponent(value);
    return exponent + StrictMath.log(Math.scalb(value, -exponent)) / LOG_2;
  }

  private final class Transformed extends FeaturesView {
    Transformed(Features features) {
      super(features);
    }

    @Override
    public void read(int feature, double[] values) {
      source.read(feature, values);
      ofFeature(feature).transform(featureName(feature), values);
    }

    @Override
    public void readBlock(int first, int count, double[][] block) {
      source.readBlock(first, count, block);
      for (int i = 0; i < count; i++) {
        ofFeature(first + i).transform(featureName(first + i), block[i]);
      }
    }

    @Override
    public boolean isSparse() {
      return keepsZeros() && source.isSparse();
    }

    @Override
    public int readNonZeros(int feature, int[] samples, double[] values) {
      if (!keepsZeros()) {
        read(feature, values);
        return DenseFeatures.dropZeros(values, sampleCount(), samples);
      }
      int count = source.readNonZeros(feature, samples, values);
      ofFeature(feature).apply(samples, values, count);
      return count;
    }
  }
}
