package softcluster.internal.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.fit.Details;
import softcluster.internal.fit.GroupedModel;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Summary;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.output.Csv;
import softcluster.internal.io.output.OutputNames;
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.method.Detail;
import softcluster.internal.method.GroupResult;
import softcluster.internal.method.Scores;
import softcluster.internal.util.Numbers;

/** The files that describe a fitted model. With groups, each of their rows begins with its key. */
final class ModelFiles {
  private final StagedOutput output;
  private final Csv csv;
  private final ModelStore.Stage stage;
  private final Summary summary;

  /** One model's clusters, which have so many rows from {@code first} in the summary's matrices. */
  private record Part(List<String> key, int first, int k, Supplier<Details> details) {}

  private final List<Part> parts = new ArrayList<>();

  /** Gives the rows that a table has for one model, each as the cells after the key. */
  private interface Lines {
    List<Stream<String>> of(Part part);
  }

  ModelFiles(StagedOutput output, Csv csv, ModelStore.Stage stage) {
    this.output = output;
    this.csv = csv;
    this.stage = stage;
    summary = stage.fitted().summary();
    if (stage.fitted().any() instanceof GroupedModel groups) {
      int first = 0;
      for (Map.Entry<List<String>, Model> group : groups.models().entrySet()) {
        Model model = group.getValue();
        parts.add(
            new Part(
                group.getKey(),
                first,
                model.state().k(),
                () -> new Details(model.describe().details())));
        first += model.state().k();
      }
    } else {
      Details details = Objects.requireNonNullElse(summary.details(), new Details(List.of()));
      parts.add(new Part(List.of(), 0, summary.k(), () -> details));
    }
  }

  void write() throws IOException {
    write(ResultDirectory.PROTOTYPES, List.of("cluster"), summary.columns(), this::prototypes);
    double[][] weights = summary.weights();
    if (weights != null) {
      write(
          ResultDirectory.WEIGHTS,
          List.of("cluster"),
          summary.variables(),
          part ->
              Numbers.list(
                  part.k, cluster -> line(cluster, numbers(weights[part.first + cluster]))));
    }
    if (columnMemberships(parts.get(0)).length > 0) {
      writeColumns(columnMemberships(parts.get(0))[0].length);
    }
    Optional<Detail.Groups> groups = summary.detail(Detail.Groups.class);
    if (groups.isPresent()) {
      writeGroups(groups.get().groups());
    }
    ModelStore.save(output.file(ResultDirectory.MODEL), stage);
  }

  private List<Stream<String>> prototypes(Part part) {
    double[][] prototypes = requireNonNull(summary.prototypes());
    Map<String, List<String>> modes =
        part.details.get().find(Detail.Modes.class).map(Detail.Modes::modes).orElse(Map.of());
    List<String> columns = summary.columns();
    BiFunction<Integer, Integer, String> cell =
        (cluster, column) -> {
          List<String> mode = modes.get(columns.get(column));
          return mode == null
              ? number(prototypes[part.first + cluster][column])
              : csv.text(mode.get(cluster));
        };
    return Numbers.list(
        part.k,
        cluster ->
            line(
                cluster,
                IntStream.range(0, columns.size()).mapToObj(at -> cell.apply(cluster, at))));
  }

  /** None unless the method clusters the columns too. */
  private static double[][] columnMemberships(Part part) {
    return part.details
        .get()
        .find(Detail.ColumnMemberships.class)
        .map(Detail.ColumnMemberships::columnMemberships)
        .orElse(new double[0][]);
  }

  private void writeColumns(int count) throws IOException {
    IntPredicate isNoise = cluster -> summary.isNoiseColumnCluster(cluster, count);
    List<String> header = new ArrayList<>(List.of("column", "cluster"));
    header.addAll(Numbers.list(count, at -> "membership_" + (isNoise.test(at) ? "noise" : at)));
    Lines lines =
        part -> {
          double[][] memberships = columnMemberships(part);
          return Numbers.list(
              memberships.length,
              column -> {
                int top = Numbers.argMax(memberships[column]);
                return Stream.concat(
                    Stream.of(csv.text(summary.variables().get(column))),
                    line(isNoise.test(top) ? Scores.OUTLIER : top, numbers(memberships[column])));
              });
        };
    write(ResultDirectory.COLUMN_MEMBERSHIPS, header, List.of(), lines);
  }

  private void writeGroups(List<GroupResult> groups) throws IOException {
    List<String> header = List.of("rows", "k", "objective", "status", "message");
    output
        .file(ResultDirectory.GROUPS)
        .writeText(
            out -> {
              out.write(header(header, List.of()));
              for (GroupResult group : groups) {
                Stream<String> cells =
                    Stream.of(
                        Long.toString(group.rows()),
                        Objects.toString(group.k(), ""),
                        number(Objects.requireNonNullElse(group.objective(), Double.NaN)),
                        group.status(),
                        csv.text(group.remarks()));
                writeLine(out, group.key(), cells);
              }
            });
  }

  private static Stream<String> line(int cluster, Stream<String> cells) {
    return Stream.concat(Stream.of(Integer.toString(cluster)), cells);
  }

  private static Stream<String> numbers(double[] values) {
    return Arrays.stream(values).mapToObj(ModelFiles::number);
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "" : Csv.number(value);
  }

  /** The key's columns, then ours, and then some of the input's. */
  private String header(List<String> ours, List<String> inputs) {
    List<String> by = stage.fitted().any().by();
    List<String> names =
        OutputNames.arrange(ours, Stream.concat(by.stream(), inputs.stream()).toList(), List.of());
    Collections.rotate(names.subList(0, ours.size() + by.size()), by.size());
    return csv.line(names);
  }

  private void write(String file, List<String> ours, List<String> inputs, Lines lines)
      throws IOException {
    output
        .file(file)
        .writeText(
            out -> {
              out.write(header(ours, inputs));
              for (Part part : parts) {
                for (Stream<String> cells : lines.of(part)) {
                  writeLine(out, part.key, cells);
                }
              }
            });
  }

  private void writeLine(Writer out, List<String> key, Stream<String> cells) throws IOException {
    out.write(
        Stream.concat(key.stream().map(csv::text), cells)
            .collect(Collectors.joining(",", "", "\n")));
  }
}
