package softcluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import softcluster.internal.util.Numbers;
import softcluster.local.LocalModel;
import softcluster.testing.SharedSpark;

/** Costs, names, drift and updates on Spark give what they give in process. */
class SegmentsTest {
  private static final double[][] FIRST = {{0}, {2}, {100}, {102}};

  @TempDir Path directory;

  private static Dataset<Row> frame(double... xs) {
    return SharedSpark.session()
        .createDataset(Arrays.stream(xs).boxed().toList(), Encoders.DOUBLE())
        .toDF("x");
  }

  private static FuzzyClusteringModel fitted() {
    return new FuzzyClustering()
        .setMethod("kmeans")
        .setInputCols("x")
        .fit(frame(Numbers.join(FIRST)))
        .withNames("low", "high");
  }

  @Test
  void transformAddsTheNamesAndTheCostsThatAreAskedFor() {
    FuzzyClusteringModel model = fitted().setCostCol("cost").setCostPercentileCol("rank");
    Dataset<Row> scored = model.transform(frame(1, 104));
    assertThat(scored.schema()).isEqualTo(model.transformSchema(frame(1).schema()));
    assertThat(scored.select("cluster_name", "cost", "rank").collectAsList())
        .containsExactly(RowFactory.create("low", 0.0, 0.0), RowFactory.create("high", 9.0, 100.0));
    assertThat(fitted().setClusterNameCol("").transform(frame(1)).columns())
        .containsExactly("x", "prediction", "probability");
  }

  @Test
  void driftAndMatchingAreThoseOfTheLocalModel() throws IOException {
    String saved = directory.resolve("model").toString();
    fitted().save(saved);
    assertThat(fitted().drift(frame(1, 90, 110)))
        .isEqualTo(LocalModel.load(Path.of(saved)).drift(new double[][] {{1}, {90}, {110}}));
    assertThat(
            new FuzzyClustering()
                .setInputCols("x")
                .setMatchModel(saved)
                .fit(frame(-500, -501, 100.5, 101.5))
                .clusterNames())
        .containsExactly("new", "high");
  }

  /** The first attempt saves the model and then fails, so the stream gives that batch again. */
  @Test
  @Tag("exhaustive")
  void aStreamThatIsRestartedCountsEachBatchOnce() throws Exception {
    Path arrivals = Files.createDirectory(directory.resolve("arrivals"));
    Files.writeString(arrivals.resolve("batch.csv"), "4\n4\n");
    String saved = directory.resolve("model").toString();
    fitted().save(saved);
    var attempts = new AtomicInteger();
    VoidFunction2<Dataset<Row>, Long> fold =
        (batch, number) -> {
          FuzzyClusteringModel.load(saved).update(batch, 1, number).write().overwrite().save(saved);
          if (attempts.incrementAndGet() == 1) {
            throw new IllegalStateException("a crash");
          }
        };
    DataStreamWriter<Row> stream =
        SharedSpark.session()
            .readStream()
            .schema("x DOUBLE")
            .csv(arrivals.toString())
            .writeStream()
            .trigger(Trigger.AvailableNow())
            .option("checkpointLocation", directory.resolve("offsets").toString())
            .foreachBatch(fold);

    assertThatThrownBy(() -> stream.start().awaitTermination()).hasMessageContaining("a crash");
    stream.start().awaitTermination();

    assertThat(attempts).hasValue(2);
    FuzzyClusteringModel model = FuzzyClusteringModel.load(saved);
    assertThat(model.clusterCenters()[0].apply(0)).isCloseTo(2.5, within(1e-12));
    assertThat(model.update(frame(), 0.5, "empty")).isSameAs(model);
  }
}
