package softcluster.internal.app;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import softcluster.internal.data.NumberedRows;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Progress;
import softcluster.internal.index.Assessment;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.output.Csv;
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.Sink;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.method.Detail;
import softcluster.internal.report.Report;
import softcluster.internal.schema.Field;
import softcluster.internal.storage.Location;
import softcluster.internal.util.Json;

/**
 * Writes the output directory of a fit or a prediction. It appears whole, at {@link #commit}, or
 * not at all.
 */
public final class ResultWriter implements AutoCloseable {
  private final Options options;
  private final Progress progress;
  private final StagedOutput output;

  /**
   * Where and how to write.
   *
   * @param afterText the form of the memberships if the input is text
   * @param otherwise their form for any other input
   * @param withCosts whether each row gets its least cost, and the percentile of that
   */
  public record Options(
      Location directory,
      Sink.Format afterText,
      Sink.Format otherwise,
      StagedOutput.Guard guard,
      boolean withCosts,
      Csv csv) {}

  /**
   * Refuses an output that cannot be written, or that would replace any of the {@code needed}
   * paths.
   */
  public ResultWriter(Options options, List<Location> needed, Progress progress) {
    this.options = options;
    this.progress = progress;
    output = new StagedOutput(options.directory, needed, options.guard);
  }

  /** Writes the memberships and the summary. */
  public FittedModel writePrediction(JobResult result) throws IOException {
    Written written = writeMemberships(result);
    FittedModel fitted = result.finish(written.assessment, List.of(), null);
    written.joinParts.run();
    writeSummary(fitted);
    return fitted;
  }

  /**
   * Also writes the prototypes, the model and the report. {@code input} and {@code command} are
   * what the report shows of the run.
   */
  public FittedModel writeFit(JobResult result, String input, String command) throws IOException {
    Report report = result.report();
    Written written = writeMemberships(result);
    progress.report("Writing the report", 0, 0);
    FittedModel fitted =
        result.finish(written.assessment, medoidIds(result), report.descriptions());
    // The page is made on another core, while this one writes the files in their usual order.
    var page = ForkJoinTask.adapt(() -> report.html(fitted.summary(), input, command)).fork();
    try {
      written.joinParts.run();
      writeModel(result.input().stage(fitted));
    } finally {
      page.quietlyJoin();
    }
    output.file(ResultDirectory.REPORT).write(page.join());
    return fitted;
  }

  /** Writes the summary, the prototypes and the model. */
  public void writeModel(ModelStore.Stage stage) throws IOException {
    writeSummary(stage.fitted());
    new ModelFiles(output, options.csv).write(stage);
  }

  private interface Step {
    void run() throws IOException;
  }

  /** The indices of the last pass, and what is left to do for its parts to become one output. */
  private record Written(Assessment assessment, Step joinParts) {}

  /** Runs the last pass, in which each partition writes a part. */
  private Written writeMemberships(JobResult result) throws IOException {
    progress.report("Writing", 0, 0);
    Sink.Format format = result.input().isText() ? options.afterText : options.otherwise;
    var columns = ResultColumns.of(result.model().predictor(), options.withCosts);
    Location scratch = output.scratch();
    Location parts = scratch.child("_parts");
    parts.makeDirectories();
    List<Field> fields = MembershipWriter.fields(result.input(), columns);
    Sink sink = format.factory().create(fields, parts, output.file(format.fileName()));
    var writer = new MembershipWriter(sink, columns, !result.input().columns().hasId());
    Supplier<ArrayList<String>> written = writer.join(result.assessor().secondPass());
    Assessment assessment = result.assessor().finish();
    List<String> names = written.get();
    result.stopwatch().lap("write");
    return new Written(
        assessment,
        () -> {
          sink.commit(names);
          scratch.delete();
        });
  }

  /** The medoids' names, if there are medoids and the rows have names. */
  private static List<Detail> medoidIds(JobResult result) {
    long[] medoids = result.input().columns().hasId() ? result.model().medoidRows() : new long[0];
    if (medoids.length == 0) {
      return List.of();
    }
    Map<Long, String> names =
        NumberedRows.fetch(
            result.input().rows(),
            "name the medoids",
            medoids,
            (block, row) -> block.annotations().name(row));
    return List.of(new Detail.MedoidIds(Arrays.stream(medoids).mapToObj(names::get).toList()));
  }

  private void writeSummary(FittedModel fitted) throws IOException {
    output.file(ResultDirectory.SUMMARY).writeText(out -> Json.writePretty(fitted.summary(), out));
  }

  /**
   * Moves the output into place, with _SUCCESS if the run succeeded, and returns the names of its
   * files.
   */
  public List<String> commit(boolean succeeded) throws IOException {
    List<String> files =
        output.directory().names().stream().filter(name -> !name.startsWith(".")).toList();
    output.commit(succeeded);
    return files;
  }

  @Override
  public void close() {
    output.close();
  }
}
