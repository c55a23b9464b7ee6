package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.input.Engines;
import softcluster.internal.input.Input;
import softcluster.internal.io.source.Source;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.schema.Schema;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.testing.SharedSpark;

/** What the readers make of an input, before any fit. A missing value is NaN. */
record Reading(
    Schema schema,
    ResolvedColumns cast,
    double[][] values,
    List<List<String>> carried,
    int partitions) {
  static Reading of(Path file) {
    return of(file, TextOptions.DETECT);
  }

  static Reading of(Path file, TextOptions options) {
    return of(file, options, local(null));
  }

  /** A source that only Spark reads. */
  static Reading onSpark(Path file) {
    return of(file, TextOptions.DETECT, spark(null));
  }

  static Engines local(@Nullable Integer partitions) {
    return new Engines(null, Optional.ofNullable(partitions), false, share -> {});
  }

  static Engines spark(@Nullable Integer partitions) {
    return new Engines(
        SharedSpark.context().master(), Optional.ofNullable(partitions), false, share -> {});
  }

  static Reading of(Path file, TextOptions options, Engines engines) {
    try (engines) {
      return of(new Input(file.toString(), null, Map.of(), options).open(engines));
    }
  }

  private static Reading of(Source source) {
    ResolvedColumns cast =
        new ColumnResolver(source.schema(), ColumnRoles.NONE).forFit(Layout.Kind.NUMBER);
    try (Rows rows = source.read(new Packer(source.schema(), cast.selection(), Missing.PARTIAL))) {
      List<double[]> values =
          rows.aggregate(
              Aggregation.collect(
                  "values",
                  (block, position) ->
                      IntStream.range(0, block.rows())
                          .mapToObj(
                              row ->
                                  block.isSkipped(row)
                                      ? Numbers.map(block.row(row), any -> Double.NaN)
                                      : block.row(row))));
      List<String[]> carried =
          rows.aggregate(
              Aggregation.collect(
                  "carried",
                  (block, position) ->
                      IntStream.range(0, block.rows())
                          .mapToObj(
                              row ->
                                  block.annotations().carried().stream()
                                      .map(column -> String.valueOf(column.get(row)))
                                      .toArray(String[]::new))));
      return new Reading(
          source.schema(),
          cast,
          values.toArray(double[][]::new),
          carried.stream().map(List::of).toList(),
          rows.partitionIndex().partitions());
    }
  }

  List<String> variables() {
    return cast.selection().layout().columns();
  }

  /** The first of the carried columns. */
  List<String> texts() {
    return carried.stream().map(cells -> cells.get(0)).toList();
  }

  List<String> warningCodes() {
    return schema.warnings().stream().map(Warning::code).toList();
  }

  /** Asserts the values, row after row, to the last bit. */
  Reading hasValues(double... expected) {
    assertThat(Arrays.stream(Numbers.join(values)).boxed())
        .containsExactlyElementsOf(Arrays.stream(expected).boxed().toList());
    return this;
  }

  Reading hasVariables(String... expected) {
    assertThat(variables()).containsExactly(expected);
    return this;
  }
}
