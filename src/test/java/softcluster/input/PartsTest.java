package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.io.text.TextOptions;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.testing.Closeness;
import softcluster.testing.Examples;
import softcluster.testing.SharedSpark;

/** Inputs that are read in several parts: large files, directories and patterns. */
class PartsTest extends InFolder {
  private static final int ROWS = 300;

  /** A cell of three lines, whose second looks like a record. */
  private static String note(int row, String ending) {
    return "\"" + row + ending + "x,1,2" + ending;
  }

  private static String notes(String ending) {
    return IntStream.range(0, ROWS)
        .mapToObj(
            row ->
                '"'
                    + note(row, ending).replace("\"", "\"\"")
                    + "\","
                    + row
                    + ","
                    + row % 7
                    + ending)
        .collect(Collectors.joining("", "\uFEFFA title" + ending + "note,x,y" + ending, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void splitsOnlyBetweenRecords(String ending) throws IOException {
    Path file = csv(notes(ending));
    for (int partitions : new int[] {2, 7, 64, 2000}) {
      Reading reading = Reading.of(file, TextOptions.DETECT, Reading.local(partitions));
      assertThat(reading.partitions()).isGreaterThanOrEqualTo(Math.min(partitions, ROWS));
      assertThat(reading.texts())
          .isEqualTo(IntStream.range(0, ROWS).mapToObj(row -> note(row, ending)).toList());
      reading.hasValues(
          IntStream.range(0, ROWS)
              .flatMap(row -> IntStream.of(row, row % 7))
              .asDoubleStream()
              .toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--partitions 1", "--partitions 13", "--partitions 5 --master local[2]"})
  void namesTheExactLineOfABadCell(String where) throws IOException {
    SharedSpark.session();
    // Two lines lie above the data, and each of the 250 rows before this one takes three.
    fit(csv(notes("\r\n").replace("\",250,", "\",25o,")), where)
        .refused(3, "Row 251 (line 753 of data.csv)", "'x'", "'25o'");
  }

  @Test
  void sparkGivesTheSameResultAndLoadsTheModel() throws IOException {
    SharedSpark.session();
    Path file =
        write(
            "iris.csv",
            ("Irises\r\n"
                + Files.readString(Examples.file("iris")).replace(',', ';').replace('.', ',')));
    fit(file).succeeded();
    assertThat(summary().at("/run/engine").asText()).isEqualTo("local");
    double[][] prototypes = prototypes();
    double[] memberships = numbers("membership_0");
    FuzzyClusteringModel model = FuzzyClusteringModel.load(output().resolve("model").toString());
    assertThat(model.clusterCenters()[1].toArray()).isEqualTo(prototypes[1]);

    fit(file, "--master local[2] --partitions 3").succeeded();
    assertThat(summary().at("/run/engine").asText()).isEqualTo("spark");
    Closeness.assertClose(prototypes(), prototypes, 1e-9);
    Closeness.assertClose(numbers("membership_0"), memberships, 1e-9);
    assertThat(column("class")).isEqualTo(Examples.named("iris").labels());
  }

  @Test
  void readsADirectoryInTheOrderOfItsNumbers() throws IOException {
    write("in/part-10.csv", "x,y\n5,6\n");
    write("in/part-2.csv.gz", gzip("x,y\n3,4\n"));
    write("in/part-1.csv", "x,y\n1,2\n");
    write("in/part-11.csv", "7,8\n");
    write("in/_SUCCESS", "done");
    write("in/.part-1.csv.crc", "crc");
    Reading.of(folder.resolve("in")).hasVariables("x", "y").hasValues(1, 2, 3, 4, 5, 6, 7, 8);
    Reading.of(folder.resolve("in/part-1*.csv")).hasValues(1, 2, 5, 6, 7, 8);
  }

  @Test
  void aFirstPartWithoutRowsDoesNotDecideTheTypes() throws IOException {
    write("in/part-0.csv", "name,zip,x\n");
    write("in/part-1.csv", "name,zip,x\na,007,1.5\nb,123,2\n");
    Reading.of(folder.resolve("in")).hasVariables("x").hasValues(1.5, 2);
    Reading.onSpark(folder.resolve("in")).hasVariables("x").hasValues(1.5, 2);
  }

  @Test
  void eachPartMayHaveItsOwnTitleOrNone() throws IOException {
    write("in/1.csv", "January\nx,y\n1,2\n3,5\n");
    write("in/2.csv", "February\nx,y\n4,4\n");
    write("in/3.csv", "x,y\n9,6\n");
    Reading.of(folder.resolve("in")).hasValues(1, 2, 3, 5, 4, 4, 9, 6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"x,y,z|y,x,z", "Title/x,y,z|y,x,z", "id,2001,2002,2003|id,2002,2003,2004"})
  void refusesAPartWithOtherColumns(String first, String second) throws IOException {
    String rows = first.startsWith("id") ? "\na,1,5,2\nb,7,3,4\n" : "\n1,5,2\n7,3,4\n";
    write("in/1.csv", first.replace('/', '\n') + rows);
    write("in/2.csv", second + rows);
    fit(folder.resolve("in")).refused(3, "line 1 of 2.csv", "header differs");
  }

  @Test
  void refusesADirectoryOfMixedFiles() throws IOException {
    write("in/data.csv", "x\n1\n2\n");
    write("in/version.txt", "3\n");
    fit(folder.resolve("in")).refused(3, "data.csv", "version.txt", "pattern");
  }

  @Test
  void refusesWhatIsMissingOrCannotBeUnpacked() throws IOException {
    byte[] packed = gzip(notes("\n"));
    fit(write("cut.csv.gz", Arrays.copyOf(packed, packed.length / 2)))
        .refused(3, "cut.csv.gz", "cannot be read");
    fit(write("data.csv.zip", "PK")).refused(3, "archive", "Unpack");
    fit(folder.resolve("none-*.csv")).refused(3, "does not exist");
    fit(Files.createDirectory(folder.resolve("empty"))).refused(3, "no data files");
  }

  @Test
  void takesANameThatLooksLikeAPatternOrAUri() throws IOException {
    Reading.of(write("run [1] 12:30.csv", "x\n1\n2\n")).hasValues(1, 2);
    fit(csv("x\n1\n2\n").toUri()).succeeded();
    assertThat(column("row")).containsExactly("1", "2");
  }
}
