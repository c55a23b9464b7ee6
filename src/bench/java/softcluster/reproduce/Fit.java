package softcluster.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Layout;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Values;
import softcluster.internal.fit.Fitter;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.schema.Selection;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Numbers;

/**
 * One fit as the papers make it: their equations, m = 2, unscaled data and a cluster for each
 * class.
 */
record Fit(DataSet data, Settings settings) {
  static Fit of(String method, DataSet data) {
    return of(method, data, data.classSizes().length);
  }

  static Fit of(String method, DataSet data, int k) {
    // With asPublished, m stays at 2 even where clusters merge.
    return new Fit(
        data,
        Settings.NONE
            .with(Settings.METHOD, method)
            .with(Settings.K, k)
            .with(Settings.AS_PUBLISHED, true));
  }

  Fit with(Setting<?> setting, Object value) {
    return new Fit(data, settings.with(setting, value));
  }

  Fit starts(int count) {
    return with(Settings.STARTS, count);
  }

  /** The best of this many starts from random memberships. */
  Fit fromMemberships(int starts) {
    return with(Settings.SEEDING, "memberships").starts(starts);
  }

  /** One start, at k different rows. No other fit runs first. */
  Fit fromRandomRows(Random random) {
    int[] rows =
        random.ints(1, data.rows().length + 1).distinct().limit(settings.get(Settings.K)).toArray();
    return with(Settings.INIT_ROWS, rows);
  }

  /** Converges far enough for figures that are published to six digits. */
  Fit precisely() {
    return with(Settings.TOL, 1e-8).with(Settings.MAX_ITER, 2000);
  }

  Outcome run() {
    ResolvedMethod resolved = ResolvedMethod.of(settings);
    Layout layout = Layout.of(resolved.kind(), data.columns());
    var schema =
        new Schema(
            Stream.concat(
                    data.columns().stream().map(name -> new Field(name, FieldType.DOUBLE)),
                    Stream.of(new Field("class", FieldType.TEXT)))
                .toList(),
            List.of(),
            "");
    int width = data.columns().size();
    var selection =
        Selection.of(
            layout,
            IntStream.range(0, width)
                .mapToObj(
                    field -> new Selection.Origin(field, Column.SCALAR, Selection.Reading.NUMBER))
                .toArray(Selection.Origin[]::new),
            width,
            new int[0]);
    Function<Batch, Block> pack = new Packer(schema, selection, resolved.rules(layout)).open();
    Rows rows =
        MemoryRows.read(
            List.of(data),
            all ->
                IntStream.iterate(
                        0, first -> first < all.rows().length, first -> first + Block.CAPACITY)
                    .mapToObj(this::batch)
                    .map(pack)
                    .iterator());
    return new Outcome(
        new Fitter(settings, Kernels.Choice.FASTEST).fit(rows, layout).finish(FrontEnd.LIBRARY));
  }

  private Batch batch(int first) {
    int count = Math.min(Block.CAPACITY, data.rows().length - first);
    Stream<Values> numbers =
        Arrays.stream(Numbers.transpose(Arrays.copyOfRange(data.rows(), first, first + count)))
            .map(column -> new Values.OfDoubles(FieldType.DOUBLE, column, null));
    Object[] classes =
        data.classes().isEmpty()
            ? new Object[count]
            : data.classes().subList(first, first + count).toArray();
    return new Batch(
        count,
        Stream.concat(numbers, Stream.of(new Values.OfText(classes, count)))
            .toArray(Values[]::new));
  }
}
