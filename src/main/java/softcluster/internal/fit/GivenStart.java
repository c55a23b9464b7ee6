package softcluster.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.NumberedRows;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.EarlierFit;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * The prototypes that a user gave, as numbers or as rows of the input.
 *
 * @param earlier a model whose weights and matrices the start takes over
 */
record GivenStart(ResolvedMethod resolved, @Nullable Model earlier) implements Start {

  static boolean isIn(Settings settings) {
    return settings.has(Settings.INITIAL_PROTOTYPES) || settings.has(Settings.INIT_ROWS);
  }

  @Override
  public Plan plan(TrainingData data, ModelState prepared, Resumption resumption) {
    Method method = resolved.method();
    Points points = data.training();
    ModelState given = prepared.withPrototypes(completed(prototypes(data), data));
    ModelState first = alike(points.scaler()).map(fit -> method.inherit(given, fit)).orElse(given);
    Method leading = method.needsPilot() ? Objects.requireNonNull(method.pilot()) : method;
    return new Plan(
        resolved,
        Stage.of(resolved, points, method.needsPilot()),
        () -> IterationState.startingAt(leading.start(points, first)),
        false,
        null,
        null,
        List.of(),
        Optional::empty,
        Map.of());
  }

  private Optional<EarlierFit> alike(Scaler scaler) {
    return earlier != null
            && earlier.resolved().spec().equals(resolved.spec())
            && earlier.state().k() == resolved.k()
        ? EarlierFit.matching(earlier.settings(), earlier.state(), earlier.scaler(), scaler)
        : Optional.empty();
  }

  /** Where k is larger than the start, the further clusters begin where those given fit worst. */
  private double[][] completed(double[][] given, TrainingData data) {
    return given.length == resolved.k()
        ? given
        : new Seeding(SearchSample.draw(data, resolved))
            .complete(given, resolved.settings(), resolved.method().outlierShare());
  }

  private double[][] prototypes(TrainingData data) {
    Encoding encoding = data.encoding();
    Scaler scaler = data.training().scaler();
    Settings settings = resolved.settings();
    double[][] rows =
        settings
            .given(Settings.INITIAL_PROTOTYPES)
            .orElseGet(() -> fetch(data.input(), settings.get(Settings.INIT_ROWS)));
    Layout layout = encoding.input();
    for (int cluster = 0; cluster < rows.length; cluster++) {
      if (rows[cluster].length != layout.columns().size()
          && rows[cluster].length != encoding.decoded().columns().size()) {
        throw new SettingException(
            "Initial prototype "
                + cluster
                + " has "
                + Words.count(rows[cluster].length, "value")
                + ", but the data has "
                + Words.count(layout.columns().size(), "column")
                + (encoding.decoded().equals(layout)
                    ? "."
                    : ", and prototypes are written with "
                        + encoding.decoded().columns().size()
                        + "."));
      }
      try {
        resolved.rules(layout).check(rows[cluster]);
      } catch (RowException e) {
        throw new SettingException("In initial prototype " + cluster + ", ", e.message())
            .causedBy(e);
      }
    }
    UnaryOperator<double[]> encode =
        settings.has(Settings.INITIAL_PROTOTYPES) ? encoding::encodePrototype : encoding::encode;
    return Numbers.rows(rows.length, cluster -> scaler.toPoint(encode.apply(rows[cluster])));
  }

  private static double[][] fetch(Rows rows, int[] numbers) {
    Map<Long, double[]> found =
        NumberedRows.fetch(
            rows,
            "fetch the starting rows",
            Arrays.stream(numbers).asLongStream().toArray(),
            Block::row);
    long count = rows.partitionIndex().rows();
    for (long number : numbers) {
      if (!found.containsKey(number)) {
        String reason =
            number > count
                ? ", but there are only " + Words.count(count, "row") + "."
                : ", which is skipped for its missing values. Name another.";
        throw new SettingException(Settings.INIT_ROWS, " names row " + number + reason);
      }
    }
    return Numbers.rows(
        numbers.length, at -> Objects.requireNonNull(found.get((long) numbers[at])));
  }
}
