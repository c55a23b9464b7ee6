package softcluster.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.data.Annotations;
import softcluster.internal.data.Block;
import softcluster.internal.data.BlockBuilder;
import softcluster.internal.data.Categories;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.Values;
import softcluster.internal.util.Numbers;

/** A table of numbers for a test, read without the product's own reader. */
public record Examples(
    List<String> columns,
    double[][] rows,
    double[] weights,
    List<String> labels,
    List<String> categorical) {
  public Examples(List<String> columns, double[][] rows, double[] weights, List<String> labels) {
    this(columns, rows, weights, labels, List.of());
  }

  private static final String REFERENCE = System.getenv("SOFTCLUSTER_REFERENCE");

  public static Examples of(double[]... rows) {
    List<String> columns =
        IntStream.range(0, rows.length == 0 ? 1 : rows[0].length)
            .mapToObj(column -> "x" + column)
            .toList();
    return new Examples(
        columns, rows, Numbers.vector(rows.length, row -> 1), Collections.nCopies(rows.length, ""));
  }

  public static Examples column(double... values) {
    return of(Numbers.rows(values.length, row -> new double[] {values[row]}));
  }

  /**
   * A file of the reference collection, which is not part of the project. The test is skipped
   * without it.
   */
  public static Path reference(String name) {
    assumeTrue(
        REFERENCE != null,
        "needs " + name + " from the reference collection; SOFTCLUSTER_REFERENCE names its folder");
    Path file = Path.of(REFERENCE, name);
    assertThat(file).as("a file of the reference collection").exists();
    return file;
  }

  /** From data-samples if it is there, and else from the reference collection. */
  public static Path file(String name) {
    Path sample = Path.of("data-samples", name + ".csv");
    return Files.exists(sample) ? sample : reference("data/" + name + ".csv");
  }

  /** Every column but name and class. */
  public static Examples named(String name) {
    return named(name, List.of());
  }

  public static Examples named(String name, List<String> wanted) {
    return named(name, wanted, List.of());
  }

  public static Examples named(String name, List<String> wanted, List<String> categorical) {
    List<List<String>> lines = cells(file(name));
    List<String> header = lines.get(0);
    List<List<String>> body = lines.subList(1, lines.size());
    List<String> columns =
        wanted.isEmpty()
            ? header.stream().filter(column -> !Set.of("name", "class").contains(column)).toList()
            : wanted;
    int[] fields = columns.stream().mapToInt(header::indexOf).toArray();
    double[][] rows =
        Numbers.matrix(
            body.size(),
            fields.length,
            (row, at) ->
                categorical.contains(columns.get(at))
                    ? Categories.key(body.get(row).get(fields[at]))
                    : body.get(row).get(fields[at]).isEmpty()
                        ? Double.NaN
                        : Double.parseDouble(body.get(row).get(fields[at])));
    int label = header.indexOf("class");
    return new Examples(
        columns,
        rows,
        Numbers.vector(rows.length, row -> 1),
        body.stream().map(line -> label < 0 ? "" : line.get(label)).toList(),
        categorical);
  }

  /** The cells of a plain CSV file, with nothing trimmed or detected. */
  public static List<List<String>> cells(Path file) {
    var settings = new CsvParserSettings();
    settings.setMaxColumns(100_000);
    settings.setMaxCharsPerColumn(-1);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.trimValues(false);
    settings.setCommentProcessingEnabled(false);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    try (Reader reader = Files.newBufferedReader(file)) {
      return new CsvParser(settings).parseAll(reader).stream().map(List::of).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Round groups of unit spread about these centres, with the group as label. */
  public static Examples around(double[][] centres, int each, long seed) {
    var random = new Random(seed);
    Examples drawn =
        of(
            Numbers.matrix(
                centres.length * each,
                centres[0].length,
                (row, at) -> centres[row / each][at] + random.nextGaussian()));
    return drawn.labelled(
        IntStream.range(0, drawn.size()).mapToObj(row -> "g" + row / each).toList());
  }

  public int size() {
    return rows.length;
  }

  public Examples labelled(List<String> others) {
    return new Examples(columns, rows, weights, others, categorical);
  }

  public Examples withCategories(List<String> names) {
    return new Examples(columns, rows, weights, labels, names);
  }

  public Examples weighted(double... others) {
    return new Examples(columns, rows, others, labels, categorical);
  }

  public Examples map(DoubleUnaryOperator change) {
    return new Examples(
        columns, Numbers.rows(size(), row -> Numbers.map(rows[row], change)), weights, labels);
  }

  /** These rows, in this order; one may be taken twice. */
  public Examples pick(int... picked) {
    return new Examples(
        columns,
        Numbers.rows(picked.length, at -> rows[picked[at]]),
        Numbers.vector(picked.length, at -> weights[picked[at]]),
        Arrays.stream(picked).mapToObj(labels::get).toList(),
        categorical);
  }

  /** Each column less its mean, over its standard deviation with divisor n - 1. */
  public Examples standardised() {
    double[] means = Numbers.map(Numbers.columnSums(rows), sum -> sum / size());
    double[] squares =
        Numbers.columnSums(
            Numbers.matrix(
                size(), means.length, (row, at) -> Math.pow(rows[row][at] - means[at], 2)));
    return new Examples(
        columns,
        Numbers.matrix(
            size(),
            means.length,
            (row, at) ->
                categorical.contains(columns.get(at))
                    ? rows[row][at]
                    : (rows[row][at] - means[at]) / Math.sqrt(squares[at] / (size() - 1))),
        weights,
        labels,
        categorical);
  }

  /** The rows from one position up to another, as blocks. */
  public Iterator<Block> blocks(int from, int to, RowRules rules) {
    return IntStream.iterate(from, first -> first <= to, first -> first + Block.CAPACITY)
        .mapToObj(first -> block(first, Math.min(Block.CAPACITY, to - first), rules))
        .iterator();
  }

  private Block block(int first, int count, RowRules rules) {
    var builder = new BlockBuilder(rules, count);
    String[] names = new String[count];
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < rules.layout().columns().size(); column++) {
        builder.cells()[column * Block.padded(count) + row] = rows[first + row][column];
      }
      builder.weights()[row] = weights[first + row];
      names[row] = labels.get(first + row).isEmpty() ? null : labels.get(first + row);
    }
    return builder
        .build(count, null, row -> null)
        .annotate(new Annotations(new Values[0], 0, new Values[0], names, null));
  }

  /** With the columns features, weight and label. */
  public Dataset<Row> frame(int partitions) {
    List<Row> all =
        IntStream.range(0, size())
            .mapToObj(
                row -> RowFactory.create(Vectors.dense(rows[row]), weights[row], labels.get(row)))
            .toList();
    StructType schema =
        new StructType()
            .add("features", SQLDataTypes.VectorType())
            .add("weight", DataTypes.DoubleType)
            .add("label", DataTypes.StringType);
    return SharedSpark.session()
        .createDataFrame(SharedSpark.context().parallelize(all, partitions), schema);
  }
}
