package softcluster.internal.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.fit.Summary;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.output.Csv;
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Scores;
import softcluster.internal.util.Numbers;

/** The files that describe a fitted model. */
record ModelFiles(StagedOutput output, Csv csv) {
  void write(ModelStore.Stage stage) throws IOException {
    Summary summary = stage.fitted().summary();

    double[][] prototypes = requireNonNull(summary.prototypes());
    Map<String, List<String>> modes =
        summary.detail(Detail.Modes.class).map(Detail.Modes::modes).orElse(Map.of());
    List<String> columns = summary.columns();
    write(
        ResultDirectory.PROTOTYPES,
        csv.header("cluster", columns),
        summary.k(),
        Integer::toString,
        columns.size(),
        (cluster, column) -> {
          List<String> mode = modes.get(columns.get(column));
          return mode == null ? number(prototypes[cluster][column]) : csv.text(mode.get(cluster));
        });
    double[][] weights = summary.weights();
    if (weights != null) {
      write(
          ResultDirectory.WEIGHTS,
          csv.header("cluster", summary.variables()),
          summary.k(),
          Integer::toString,
          weights[0].length,
          (cluster, variable) -> number(weights[cluster][variable]));
    }
    Optional<double[][]> columnMemberships =
        summary
            .detail(Detail.ColumnMemberships.class)
            .map(Detail.ColumnMemberships::columnMemberships);
    if (columnMemberships.isPresent()) {
      writeColumns(summary, columnMemberships.get());
    }
    ModelStore.save(output.file(ResultDirectory.MODEL), stage);
  }

  private void writeColumns(Summary summary, double[][] memberships) throws IOException {
    int count = memberships[0].length;
    IntPredicate isNoise = cluster -> summary.isNoiseColumnCluster(cluster, count);
    List<String> header =
        Stream.concat(
                Stream.of("column", "cluster"),
                IntStream.range(0, count)
                    .mapToObj(
                        cluster -> "membership_" + (isNoise.test(cluster) ? "noise" : cluster)))
            .toList();

    write(
        ResultDirectory.COLUMN_MEMBERSHIPS,
        csv.line(header),
        memberships.length,
        summary.variables()::get,
        count + 1,
        (column, at) -> {
          int top = Numbers.argMax(memberships[column]);
          return at > 0
              ? number(memberships[column][at - 1])
              : Integer.toString(isNoise.test(top) ? Scores.OUTLIER : top);
        });
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "" : Csv.number(value);
  }

  private void write(
      String file,
      String header,
      int rows,
      IntFunction<String> name,
      int columns,
      BiFunction<Integer, Integer, String> cell)
      throws IOException {
    output
        .file(file)
        .writeText(
            out -> {
              out.write(header);
              for (int row = 0; row < rows; row++) {
                out.write(csv.text(name.apply(row)));
                for (int column = 0; column < columns; column++) {
                  out.append(',').append(cell.apply(row, column));
                }
                out.write('\n');
              }
            });
  }
}
