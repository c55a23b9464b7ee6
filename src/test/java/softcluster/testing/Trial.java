package softcluster.testing;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.Layout;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.Missing;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.Checkpoints;
import softcluster.internal.fit.Fitter;
import softcluster.internal.fit.MethodChoice;
import softcluster.internal.fit.Predictor;
import softcluster.internal.fit.Progress;
import softcluster.internal.fit.VectorPredictor;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.schema.Selection;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.spark.Features;
import softcluster.internal.spark.SparkEngine;
import softcluster.internal.spark.SparkRows;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;

/** A fit for a test: settings written as on a command line, and where it runs. */
public record Trial(Settings settings, int partitions, boolean onSpark, Kernels.Choice kernels) {
  /** Such as "method=gk k=3 tol=1e-9". */
  public static Trial of(String settings) {
    return new Trial(Settings.NONE, 1, false, Kernels.Choice.FASTEST).and(settings);
  }

  public Trial and(String more) {
    Trial trial = this;
    for (String pair : more.strip().split(" +", -1)) {
      if (!pair.isEmpty()) {
        Setting<?> setting = Catalogue.setting(pair.substring(0, pair.indexOf('='))).orElseThrow();
        trial = trial.with(setting, setting.parse(pair.substring(pair.indexOf('=') + 1)));
      }
    }
    return trial;
  }

  public Trial with(Setting<?> setting, Object value) {
    return new Trial(settings.with(setting, value), partitions, onSpark, kernels);
  }

  public Trial from(double[]... prototypes) {
    return with(Settings.INITIAL_PROTOTYPES, prototypes);
  }

  public Trial inPartitions(int count) {
    return new Trial(settings, count, onSpark, kernels);
  }

  public Trial spark() {
    return new Trial(settings, partitions, true, kernels);
  }

  public Trial plainKernel() {
    return new Trial(settings, partitions, onSpark, Kernels.Choice.PLAIN);
  }

  public ResolvedMethod resolved() {
    return ResolvedMethod.of(settings);
  }

  public Layout layout(Examples data) {
    return Layout.of(
        resolved().kind(),
        data.columns(),
        column -> data.categorical().contains(data.columns().get(column)));
  }

  public Rows rows(Examples data) {
    RowRules rules = resolved().rules(layout(data));
    List<Integer> parts = IntStream.range(0, partitions).boxed().toList();
    Function<Integer, Iterator<Block>> pack =
        part ->
            data.blocks(
                (int) ((long) part * data.size() / partitions),
                (int) ((part + 1L) * data.size() / partitions),
                rules);
    if (!onSpark) {
      return MemoryRows.read(parts, pack);
    }
    List<Block[]> packed =
        parts.stream()
            .map(pack)
            .map(
                blocks ->
                    StreamSupport.stream(Spliterators.spliteratorUnknownSize(blocks, 0), false)
                        .toArray(Block[]::new))
            .toList();
    return SparkRows.cache(
        SharedSpark.context()
            .parallelize(packed, partitions)
            .flatMap(blocks -> Arrays.asList(blocks).iterator()));
  }

  public Fitted fit(Examples data) {
    try (Rows rows = rows(data)) {
      return fit(rows, layout(data));
    }
  }

  public Fitted fit(Rows rows, Layout layout) {
    return fit(rows, layout, Progress.NONE, Checkpoints.NONE, null);
  }

  public Fitted fit(
      Rows rows, Layout layout, Progress progress, Checkpoints checkpoints, Fitted earlier) {
    var fitter =
        new Fitter(
            settings,
            MethodChoice.GIVEN,
            kernels,
            progress,
            checkpoints,
            earlier == null ? null : earlier.model());
    return Fitted.of(fitter.fit(rows, layout).finish(FrontEnd.COMMAND_LINE));
  }

  /** Each row's numbers for one of the model's outputs, such as "membership". */
  public static double[][] results(Fitted model, Examples data, String output) {
    Predictor predictor = model.predictor();
    int at = predictor.outputs().stream().map(Predictor.Output::name).toList().lastIndexOf(output);
    var scorer = new VectorPredictor(model.model());
    return Numbers.rows(
        data.size(),
        row -> scorer.score(data.rows()[row], Missing.PARTIAL, session -> session.result(0, at)));
  }

  /** A scored row's numbers for all outputs in turn. */
  public static double[] allResults(Fitted model, Predictor.Session session, int row) {
    return Numbers.join(
        Numbers.rows(model.predictor().outputs().size(), at -> session.result(row, at)));
  }

  public static int cluster(Fitted model, double... row) {
    return new VectorPredictor(model.model())
        .score(row, Missing.ERROR, session -> session.cluster(0));
  }

  /** Every field of a frame as variables, cached as a fit would cache them. */
  public static CachedRows cache(Dataset<Row> frame) {
    Schema schema =
        Features.forFit(
            frame, IntStream.range(0, frame.schema().size()).toArray(), Layout.Kind.NUMBER);
    Selection selection =
        new ColumnResolver(schema, ColumnRoles.NONE).forFit(Layout.Kind.NUMBER).selection();
    return SparkEngine.source(frame, schema, Partitioning.AUTOMATIC)
        .read(new Packer(schema, selection, Missing.ERROR));
  }

  public static double[][] memberships(Fitted model, Examples data) {
    return results(model, data, "membership");
  }

  public static List<String> warningCodes(Fitted model) {
    return model.summary().warnings().stream().map(Warning.Text::code).toList();
  }

  public static double agreement(Fitted model, String index) {
    return model.summary().agreement().get(index);
  }
}
