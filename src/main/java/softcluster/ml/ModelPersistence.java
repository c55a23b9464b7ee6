package softcluster.ml;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import softcluster.internal.io.ModelStore;
import softcluster.internal.storage.Storage;

/** Saves and loads a {@link FuzzyClusteringModel}. */
final class ModelPersistence {
  private ModelPersistence() {}

  static final class Writer extends MLWriter {
    private final FuzzyClusteringModel model;

    Writer(FuzzyClusteringModel model) {
      this.model = model;
    }

    @Override
    public void saveImpl(String path) {
      var storage = new Storage(sc().hadoopConfiguration());
      try {
        ModelStore.save(
            storage.locate(path),
            new ModelStore.Stage(model.uid(), StageColumns.named(model), model.current()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static final class Reader extends MLReader<FuzzyClusteringModel> {
    @Override
    public FuzzyClusteringModel load(String path) {
      var storage = new Storage(sc().hadoopConfiguration());
      ModelStore.Stage stage = ModelStore.load(storage.locate(path));
      var model = new FuzzyClusteringModel(stage.uid(), stage.fitted());
      stage.columns().forEach(model::set);
      return model;
    }
  }
}
