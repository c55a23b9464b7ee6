package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.storage.Storage;

class ObjectStoreCommitTest extends CommitSweep {
  private static final Storage STORAGE = RiggedFileSystem.storage();

  @TempDir java.nio.file.Path directory;

  @Override
  Storage storage() {
    return STORAGE;
  }

  @Override
  Path place(Map<String, String> files) throws IOException {
    java.nio.file.Path place = Files.createTempDirectory(directory, "place");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(place.resolve(file.getKey()).getParent());
      Files.writeString(place.resolve(file.getKey()), file.getValue());
    }
    return new Path(RiggedFileSystem.uri(place));
  }

  @Override
  Map<String, String> contents(Path place) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    Results.contents(java.nio.file.Path.of(place.toUri().getPath()))
        .forEach((file, text) -> contents.put(file.toString(), text));
    return contents;
  }

  @Override
  boolean under(Strike strike, BooleanSupplier work) {
    return RiggedFileSystem.under(
        new RiggedFileSystem.Watcher() {
          @Override
          public void hear(String change) throws IOException {
            failIf(strike.hits(true));
          }

          @Override
          public void hearQuery(String query) throws IOException {
            failIf(strike.hits(false));
          }

          @Override
          public boolean renamesFileByFile() {
            return true;
          }
        },
        work::getAsBoolean);
  }

  private static void failIf(boolean isHit) throws IOException {
    if (isHit) {
      throw new IOException("Service Unavailable");
    }
  }

  /** Callers check the count, since a commit that the watcher cannot hear would pass any sweep. */
  private int sweep(Strike.Kind kind, Map<String, String> earlier, Map<String, String> fresh)
      throws Exception {
    return sweep(kind, earlier, fresh, kind == Strike.Kind.LASTING);
  }

  @ParameterizedTest
  @EnumSource(names = {"ONCE", "LASTING"})
  void aFailureAtAnyRequestLeavesTheEarlierResultOrTheNew(Strike.Kind kind) throws Exception {
    assertThat(sweep(kind, EARLIER, FRESH)).isGreaterThan(15);
    assertThat(sweep(kind, NOTHING, FRESH)).isGreaterThan(8);
  }

  @ParameterizedTest
  @EnumSource(names = {"ONCE", "LASTING"})
  void soItDoesWithResultsThatHaveNoMarker(Strike.Kind kind) throws Exception {
    assertThat(sweep(kind, result("old", false), result("new", false))).isGreaterThan(15);
    assertThat(sweep(kind, Map.of("out", "old"), Map.of("out", "new"))).isGreaterThan(8);
  }

  /** Leaves a commit of {@link #FRESH} cut off just before its marker. */
  private Path interrupted() throws IOException {
    Path place = place(EARLIER);
    var isDown = new AtomicBoolean();
    try (var output = new StagedOutput(STORAGE.locate(place + "/out"), List.of(), any -> {})) {
      output.file("summary.json").write("new");
      RiggedFileSystem.under(
          RiggedFileSystem.hearingAll(
              request -> {
                isDown.compareAndSet(false, request.matches("create:.*/out/_SUCCESS"));
                failIf(isDown.get());
              }),
          () -> assertThatThrownBy(() -> output.commit(true)).isInstanceOf(IOException.class));
    }
    return place;
  }

  @Test
  void filesThatSomeoneAddedSinceAreNeverDeleted() throws IOException {
    Path place = interrupted();
    STORAGE.locate(place + "/out/notes.txt").write("mine");
    new StagedOutput(STORAGE.locate(place + "/out"), List.of(), any -> {}).close();
    assertThat(contents(place))
        .containsEntry("out/notes.txt", "mine")
        .doesNotContainKey("out/_SUCCESS");
  }

  @Test
  void aResultThatHasLostFilesSinceIsNeverMarkedWhole() throws IOException {
    Path place = interrupted();
    for (String name : STORAGE.locate(place.toString()).names()) {
      STORAGE.locate(place.toString()).child(name.equals("out") ? name : name + "/model").delete();
    }
    new StagedOutput(STORAGE.locate(place + "/out"), List.of(), any -> {}).close();
    assertThat(contents(place)).doesNotContainKey("out/_SUCCESS");
  }
}
