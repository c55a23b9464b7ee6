package softcluster.internal.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.app.ArrayJobs;
import softcluster.internal.app.Compared;
import softcluster.internal.export.Exporter;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.ModelFormat;
import softcluster.internal.fit.Summary;
import softcluster.internal.fit.Update;
import softcluster.internal.index.Moves;
import softcluster.internal.io.ModelStore;
import softcluster.internal.report.ComparedResult;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.storage.Location;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Json;
import softcluster.internal.util.UserException;
import softcluster.internal.util.Words;

/**
 * Answers one request after another, until Python ends. It keeps no state: a request that needs a
 * model brings its bytes, so the JVM may be ended at any time.
 */
public final class Server {
  private static final long MILLIS_BETWEEN_PROGRESS = 250;

  /**
   * After a job on more cells than this their memory is collected, so that the next job uses it
   * again.
   */
  private static final long CELLS_WORTH_COLLECTING = 1 << 22;

  private static final String SHOWN = "in Python";

  private final Pipes pipes = new Pipes();
  private volatile @Nullable Call current;

  /** Calls come in runs on one model, and parsing it takes longer than scoring a row. */
  private byte[] lastBytes = new byte[0];

  private @Nullable AnyModel lastModel;

  private Server() {}

  public static void main(String[] arguments) {
    // Nothing else may write into the pipe.
    System.setOut(System.err);
    new Server().serve();
  }

  private void serve() {
    var progress =
        new TimerTask() {
          @Override
          public void run() {
            Optional.ofNullable(current).ifPresent(Call::sendProgress);
          }
        };
    new Timer("softcluster-progress", true)
        .schedule(progress, MILLIS_BETWEEN_PROGRESS, MILLIS_BETWEEN_PROGRESS);
    while (true) {
      Pipes.Packet request = pipes.receive();
      var call = new Call(pipes);
      current = call;
      try {
        answer(request, call);
      } catch (UserException e) {
        call.fail("ValueError", e.message().text(FrontEnd.SCIKIT_LEARN));
      } catch (IOException | UncheckedIOException e) {
        call.fail("OSError", Words.firstLine(e));
      } catch (RuntimeException | LinkageError e) {
        var trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        call.fail("RuntimeError", "softcluster failed: " + trace);
      }
      JsonNode table = request.head().path("table");
      if (table.path("rows").asLong() * table.path("cellsPerRow").asLong()
          > CELLS_WORTH_COLLECTING) {
        System.gc();
      }
    }
  }

  private void answer(Pipes.Packet request, Call call) throws IOException {
    JsonNode head = request.head();
    var jobs = new ArrayJobs(FrontEnd.SCIKIT_LEARN, call);
    var table = new PythonTable(head.path("table"), call);
    String path = head.path("path").asText();
    switch (head.path("job").asText()) {
      case "fit" -> {
        Settings given = Keywords.settings(head.path("keywords"));
        Settings all =
            table.weight().map(name -> given.with(JobSettings.WEIGHT_COL, name)).orElse(given);
        ModelStore.Stage stage = jobs.fit(all, table, call);
        answerWith(
            head.has("stream")
                ? stage.with(Update.first(stage.fitted(), head.path("batch").textValue()))
                : stage,
            call);
      }
      case "load" -> answerWith(ModelStore.load(Location.local(path)), call);
      case "predict" -> {
        AnyModel model = model(request);
        var results = ArrayJobs.Results.valueOf(head.path("results").asText());
        jobs.predict(model, table, results, call);
        call.answer(Map.of("names", results.names(model)));
      }
      case "score" ->
          call.answer(
              Map.of(
                  "objective", jobs.objective(model(request), table, table.weight().orElse(null))));
      case "drift" ->
          call.answer(
              Map.of("drift", jobs.drift(model(request), table, table.weight().orElse(null))));
      case "update" -> {
        var update =
            new Update(
                model(request).single(),
                head.path("decay").asDouble(Double.NaN),
                head.path("batch").textValue());
        ModelStore.Stage stage = stage(request);
        answerWith(
            jobs.update(update, table, table.weight().orElse(null)).map(stage::with).orElse(stage),
            call);
      }
      case "name" -> {
        ModelStore.Stage stage = stage(request);
        answerWith(
            stage.with(
                stage
                    .fitted()
                    .withNames(List.of(Json.convert(head.path("names"), String[].class)))),
            call);
      }
      case "export" -> {
        var exporter = new Exporter(model(request).single(), stage(request).inputs());
        String text =
            head.has("dialect")
                ? exporter.sql(head.path("name").asText(), head.path("dialect").asText())
                : exporter.python();
        call.answer(Map.of(), text.getBytes(UTF_8));
      }
      case "compare" -> {
        Compared compared =
            Compared.of(
                ComparedResult.of(summary(request.parts().get(0))),
                members(head.path("before")),
                ComparedResult.of(summary(request.parts().get(1))),
                members(head.path("after")));
        call.answer(Map.of(), Json.write(compared).getBytes(UTF_8));
      }
      case "summary" ->
          call.answer(Map.of(), Json.write(fitted(request).summary()).getBytes(UTF_8));
      case "report" -> {
        List<String> others = List.of(Json.convert(head.path("others"), String[].class));
        call.answer(Map.of(), jobs.report(fitted(request), table, others).getBytes(UTF_8));
      }
      case "save" -> {
        ModelStore.saveWhole(
            Location.local(path), stage(request), head.path("overwrite").asBoolean());
        call.answer(Map.of());
      }
      default -> throw new IllegalStateException("there is no such job: " + head.path("job"));
    }
  }

  /** Gives Python all that it keeps of a model. */
  private static void answerWith(ModelStore.Stage stage, Call call) throws IOException {
    AnyModel model = stage.fitted().any();
    Summary summary = stage.fitted().summary();
    double[][] prototypes = Objects.requireNonNull(summary.prototypes());
    double[][] weights = Objects.requireNonNullElse(summary.weights(), new double[1][0]);
    call.answer(
        Map.of(
            "uid",
            stage.uid(),
            "columns",
            stage.columns(),
            "method",
            model.askedMethod(),
            "k",
            summary.k(),
            "names",
            model.widest().names(),
            "prototypes",
            prototypes.length,
            "features",
            model.layout().columns().size() + model.by().size(),
            "objective",
            summary.objective(),
            "iterations",
            Objects.requireNonNull(summary.iterations())),
        ModelFormat.of(model).toBytes(),
        ModelFormat.of(summary).toBytes(),
        Pipes.bytesOf(prototypes, prototypes[0].length),
        Pipes.bytesOf(weights, weights[0].length));
  }

  /** The request's model, with the keywords that may have changed since its fit. */
  private AnyModel model(Pipes.Packet request) throws IOException {
    byte[] bytes = request.parts().get(0);
    AnyModel model = lastModel;
    if (model == null || !Arrays.equals(bytes, lastBytes)) {
      var in = new ByteArrayInputStream(bytes);
      model = ModelFormat.readModel((kind, isBinary) -> in, SHOWN);
      lastModel = model;
      lastBytes = bytes;
    }
    JsonNode keywords = request.head().path("keywords");
    return keywords.isEmpty()
        ? model
        : model.with(model.settings().with(Keywords.settings(keywords)));
  }

  private FittedModel fitted(Pipes.Packet request) throws IOException {
    return new FittedModel(model(request), summary(request.parts().get(1)));
  }

  private static Summary summary(byte[] bytes) throws IOException {
    var in = new ByteArrayInputStream(bytes);
    return ModelFormat.readSummary((kind, isBinary) -> in, SHOWN);
  }

  private ModelStore.Stage stage(Pipes.Packet request) throws IOException {
    JsonNode head = request.head();
    return new ModelStore.Stage(
        head.path("uid").asText(), ModelStore.columns(head.path("columns")), fitted(request));
  }

  /** The rows of a result, each a pair of its id and its cluster. */
  private static Stream<Map.Entry<String, Integer>> members(JsonNode pairs) {
    return IntStream.range(0, pairs.size())
        .mapToObj(
            at ->
                Map.entry(pairs.get(at).get(0).asText(), pairs.get(at).get(1).asInt(Moves.ABSENT)));
  }
}
