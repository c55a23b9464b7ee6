package softcluster.internal.app;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Progress;
import softcluster.internal.io.ModelStore;
import softcluster.internal.io.image.ImageSink;
import softcluster.internal.io.image.Views;
import softcluster.internal.io.output.Csv;
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.Sink;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.io.source.Source;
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
   * @param format the form of the memberships, given the source of the rows
   * @param withCosts whether each row gets its least cost, and the percentile of that
   */
  public record Options(
      Location directory,
      Function<Source, Sink.Format> format,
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
    MembershipWriter writer = membershipWriter(result);
    JobResult.Written written = result.finish(writer, false);
    joinParts(writer, written);
    writeSummary(written.fitted());
    return written.fitted();
  }

  /**
   * Also writes the prototypes, the model and the report. {@code input} and {@code command} are
   * what the report shows of the run.
   */
  public FittedModel writeFit(JobResult result, String input, String command) throws IOException {
    MembershipWriter writer = membershipWriter(result);
    JobResult.Written written = result.finish(writer, true);
    progress.report("Writing the report", 0, 0);
    // The page is made on another core, while this one writes the files in their usual order. Its
    // pictures of an image come from the joined parts.
    ImageSink image = writer.sink() instanceof ImageSink own ? own : null;
    if (image != null) {
      joinParts(writer, written);
    }
    Views views = image == null ? null : image.views();
    var page = ForkJoinTask.adapt(() -> written.report().html(input, command, views)).fork();
    try {
      if (image == null) {
        joinParts(writer, written);
      }
      writeModel(result.input().stage(written.fitted()));
    } finally {
      page.quietlyJoin();
    }
    output.file(ResultDirectory.REPORT).write(page.join());
    return written.fitted();
  }

  /** Writes the summary, the prototypes and the model. */
  public void writeModel(ModelStore.Stage stage) throws IOException {
    writeSummary(stage.fitted());
    new ModelFiles(output, options.csv, stage).write();
  }

  /** In the last pass, each partition writes a part. */
  private MembershipWriter membershipWriter(JobResult result) throws IOException {
    progress.report("Writing", 0, 0);
    Sink.Format format = options.format.apply(result.input().source());
    ResultColumns.Choice columns = ResultColumns.all(options.withCosts);
    Location parts = output.scratch().child("_parts");
    parts.makeDirectories();
    List<Field> fields =
        MembershipWriter.fields(result.input(), columns.of(result.model().widest()));
    Sink sink = format.factory().create(fields, parts, output.file(format.fileName()));
    return new MembershipWriter(sink, columns, !result.input().columns().hasId());
  }

  private void joinParts(MembershipWriter writer, JobResult.Written written) throws IOException {
    writer.sink().commit(written.parts());
    output.scratch().delete();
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
