package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.input.Input;
import softcluster.internal.io.source.Source;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Selection;
import softcluster.internal.util.Numbers;
import softcluster.testing.SharedSpark;

/** How an input is cut and grouped follows from the input alone. */
class PartitionsTest extends InFolder {
  private static final String ON_SPARK = "--master " + SharedSpark.context().master();

  /** Two groups in four columns of doubles that do not compress, in one file. */
  private Path parquet(int rows, int rowGroupBytes) {
    Path directory = folder.resolve("in");
    SharedSpark.session()
        .range(0, rows, 1, 1)
        .selectExpr(
            "id % 2 * 9 + sin(id) AS a", "cos(id) AS b", "sin(3 * id) AS c", "cos(3 * id) AS d")
        .write()
        .option("parquet.block.size", rowGroupBytes)
        .parquet(directory.toString());
    return directory;
  }

  private int partitions() {
    return summary().at("/run/partitions").asInt();
  }

  /** 200,000 rows of 4 cells are three partitions of at least 2^18 cells. */
  @Tag("exhaustive")
  @Test
  void oneRowGroupIsFittedInSeveralPartitionsWithAndWithoutSpark() {
    Path input = parquet(200_000, 1 << 27);
    fit(input, "--max-iter 2").succeeded();
    double[][] inProcess = prototypes();
    assertThat(partitions()).isEqualTo(3);

    fit(input, "--max-iter 2", ON_SPARK).succeeded();
    assertThat(partitions()).isEqualTo(3);
    assertThat(prototypes()).isDeepEqualTo(inProcess);
  }

  @Test
  void oneGzipFileIsFittedInSeveralPartitionsAndKeepsItsOrder() throws IOException {
    Path input =
        write(
            "in.csv.gz",
            gzip(table("x,y,name", 270_000, row -> row % 2 * 9 + "," + row % 7 + ",n" + row)));
    fit(input, "--id name --max-iter 1").succeeded();
    assertThat(partitions()).isEqualTo(2);
    assertThat(column("name"))
        .isEqualTo(IntStream.range(0, 270_000).mapToObj(row -> "n" + row).toList());
  }

  /**
   * The file has 12.8 MB. Cut for each core, as Spark would, it would be two parts on two cores and
   * one on a single core. Parts of 4 MB are four, of which the last may hold no row group.
   */
  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"", "--partitions 5"})
  void manyRowGroupsAreCutAlikeByBothEnginesAndNotByTheCores(String options) {
    Path input = parquet(400_000, 1 << 20);
    fit(input, "--max-iter 2", options).succeeded();
    JsonNode inProcess = summary();
    assertThat(partitions()).isEqualTo(options.isEmpty() ? 6 : 5);

    fit(input, "--max-iter 2 --partitions", partitions(), ON_SPARK).succeeded();
    assertThat(summary().get("prototypes")).isEqualTo(inProcess.get("prototypes"));
    assertThat(summary().get("validity")).isEqualTo(inProcess.get("validity"));
    // Each part ends in a short block.
    assertThat(shortBlocks(input)).isBetween(3, 4);
  }

  private static int shortBlocks(Path file) {
    Source source =
        new Input(file.toString(), null, Map.of(), TextOptions.DETECT).open(Reading.local(null));
    Selection selection =
        new ColumnResolver(source.schema(), ColumnRoles.NONE)
            .forFit(Layout.Kind.NUMBER)
            .selection();
    return source
        .read(new Packer(source.schema(), selection, Missing.ERROR))
        .aggregate(
            Aggregation.<Long>collect(
                "short blocks",
                (block, position) ->
                    Stream.of(position).filter(any -> block.rows() < Block.CAPACITY)))
        .size();
  }

  /** The head has no cell of several lines, so the cuts are guessed, and here fall inside one. */
  @Test
  void aCellOfManyLinesFarDownIsNotCut() throws IOException {
    String note = "7,fake\n".repeat(40_000);
    Path input =
        csv(table("x,note", 12_000, row -> row + (row == 11_000 ? ",\"" + note + "\"" : ",n")));
    Reading reading = Reading.of(input, TextOptions.DETECT, Reading.local(3));
    assertThat(Numbers.join(reading.values())).containsExactly(Numbers.vector(12_000, row -> row));
    assertThat(reading.texts().get(11_000)).isEqualTo(note);
  }

  @Test
  void aBadRowInALaterPartIsToldWithItsLine() throws IOException {
    fit(csv(table("x,y", 12_000, row -> row + (row == 11_000 ? ",oops" : ",1"))), "--partitions 3")
        .refused(3, "Row 11001 (line 11002 of data.csv)");
  }
}
