package softcluster.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.io.output.Csv;
import softcluster.internal.storage.Location;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/**
 * Test data: round Gaussian groups. Every value follows from the seed and its position, so CSV and
 * Parquet hold the same rows.
 */
public record Blobs(double[][] centres, double spread, long seed) implements Serializable {
  private static final int CANDIDATES = 10;
  private static final double SIDE = 20;

  /**
   * Each centre is the farthest of a few draws from those before it, so that few groups overlap by
   * chance.
   */
  public static Blobs of(int k, int variables, double spread, long seed) {
    var random = new SplittableRandom(seed);
    double[][] centres = new double[k][];
    for (int group = 0; group < k; group++) {
      List<double[]> placed = Arrays.asList(centres).subList(Math.max(0, group - 1000), group);
      double[][] drawn =
          Numbers.matrix(
              CANDIDATES, variables, (candidate, variable) -> SIDE * (random.nextDouble() - 0.5));
      double[] gaps = Numbers.vector(CANDIDATES, at -> gap(drawn[at], placed));
      centres[group] = drawn[Numbers.argMax(gaps)];
    }
    return new Blobs(centres, spread, seed);
  }

  private static double gap(double[] point, List<double[]> others) {
    return others.stream().mapToDouble(to -> Numbers.squaredDistance(to, point)).min().orElse(0);
  }

  public int group(long row) {
    return (int) (row % centres.length);
  }

  /** The values of a row, to six decimals. */
  public double[] row(long row) {
    double[] centre = centres[group(row)];
    var random = new SplittableRandom(SeededHash.hash(seed, row));
    return Numbers.map(
        centre, value -> Math.rint((value + spread * random.nextGaussian()) * 1e6) / 1e6);
  }

  /** Whether these are the columns that test data has. */
  public static boolean isHeader(List<String> names) {
    return names.equals(header(names.size() - 1));
  }

  private static List<String> header(int variables) {
    Stream<String> names = IntStream.rangeClosed(1, variables).mapToObj(number -> "x" + number);
    return Stream.concat(names, Stream.of("class")).toList();
  }

  /** Text, so that it is not taken for a variable. */
  private String label(long row) {
    return "c" + group(row);
  }

  public void writeCsv(long rows, Location file) throws IOException {
    try (Writer out = new BufferedWriter(new OutputStreamWriter(file.create(), UTF_8))) {
      out.write(new Csv(true).line(header(centres[0].length)));
      for (long row = 0; row < rows; row++) {
        for (double value : row(row)) {
          out.append(Csv.number(value)).append(',');
        }
        out.append(label(row)).append('\n');
      }
    }
  }

  public Dataset<Row> frame(long rows, SparkSession spark, int partitions) {
    Stream<StructField> fields = header(centres[0].length).stream().map(Blobs::field);
    var schema = new StructType(fields.toArray(StructField[]::new));
    return spark.createDataFrame(
        spark.range(0, rows, 1, partitions).javaRDD().map(this::sparkRow), schema);
  }

  private static StructField field(String name) {
    DataType type = name.equals("class") ? DataTypes.StringType : DataTypes.DoubleType;
    return DataTypes.createStructField(name, type, false);
  }

  private Row sparkRow(long row) {
    return RowFactory.create(
        Stream.concat(Arrays.stream(row(row)).boxed(), Stream.of(label(row))).toArray());
  }
}
