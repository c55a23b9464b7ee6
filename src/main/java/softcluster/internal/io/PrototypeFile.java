package softcluster.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.RowCheck;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.Model;
import softcluster.internal.io.source.LocalEngine;
import softcluster.internal.io.source.Source;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.io.text.TextTable;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.schema.Selection;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Names;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** The prototypes in a file such as prototypes.csv, for a fit to start from. */
public final class PrototypeFile {
  private PrototypeFile() {}

  /**
   * A row for each prototype. Its columns are matched by name to those in which the encoder writes
   * prototypes, or else to the input's.
   */
  public static double[][] read(Location file, ResolvedColumns columns, Encoder encoder) {
    Layout decoded = encoder.decoded(columns.layout());
    try {
      Source source =
          TextTable.delimited(
              LocalEngine.QUIET, InputFiles.find(file), new TextOptions(null, null, null, 1, null));
      List<String> names = source.schema().names();
      Layout layout = names.containsAll(decoded.columns()) ? decoded : columns.layout();
      // A variable called "cluster" was written with a suffix, since the first column has that
      // name.
      List<String> written = new ArrayList<>(layout.columns());
      written.replaceAll(
          name ->
              name.equalsIgnoreCase("cluster") && names.contains(name + "_input")
                  ? name + "_input"
                  : name);
      var asWritten = new Layout(layout.kind(), layout.variables(), written, layout.groups());
      InputSchema input = layout.equals(columns.layout()) ? columns.input() : InputSchema.NONE;
      Selection selection =
          new ColumnResolver(source.schema(), ColumnRoles.NONE)
              .forModel(asWritten, input)
              .selection();
      Rows rows =
          source.read(
              new Packer(
                  source.schema(),
                  selection,
                  new RowRules(
                      asWritten,
                      Missing.PARTIAL,
                      layout.equals(columns.layout()) ? encoder.rowCheck() : new RowCheck.None())));
      Aggregation.Picker<double[]> all =
          (block, position) -> Stream.of(Numbers.rows(block.rows(), block::row));
      double[][] prototypes =
          rows.aggregate(Aggregation.collect("read the prototypes", all)).toArray(double[][]::new);
      return requireComplete(prototypes, layout, encoder);
    } catch (IOException | DataException e) {
      Outages.rethrow(file.show(), e);
      throw new DataException(
              JobSettings.INITIAL_MODEL,
              " " + file.show() + " cannot be used. ",
              e instanceof DataException refusal ? refusal.message() : Words.firstLine(e))
          .causedBy(e);
    }
  }

  /**
   * A model's prototypes, with their columns matched by name to the layout's. With {@code
   * byPosition}, columns that share no name with the model's are taken in order.
   */
  public static double[][] of(Model model, Layout layout, Encoder encoder, boolean byPosition) {
    List<String> known = model.encoding().decoded().columns();
    List<String> wanted = layout.columns();
    if (model.layout().columns().equals(wanted)
        || (byPosition
            && model.layout().columns().size() == wanted.size()
            && Collections.disjoint(Set.copyOf(known), wanted))) {
      return requireComplete(model.prototypes(), layout, encoder);
    }
    int[] sources =
        wanted.stream()
            .mapToInt(column -> Names.find(column, known).orElseThrow(() -> lacking(column, known)))
            .toArray();
    return requireComplete(Numbers.columns(model.prototypes(), sources), layout, encoder);
  }

  private static DataException lacking(String column, List<String> known) {
    String text =
        " has no column "
            + Words.quote(column)
            + ". It has: "
            + Words.list(known)
            + ". Choose those with ";
    return new DataException(
        "The fit given as ", JobSettings.INITIAL_MODEL, text, JobSettings.INPUT_COLS, ".");
  }

  /**
   * Refuses prototypes with missing values. A relational fit leaves some where a matrix's column is
   * not a landmark, or where a cluster's central row has missing cells.
   */
  private static double[][] requireComplete(double[][] prototypes, Layout layout, Encoder encoder) {
    for (int cluster = 0; !encoder.takesShortSeries() && cluster < prototypes.length; cluster++) {
      for (int column = 0; column < prototypes[cluster].length; column++) {
        if (Double.isNaN(prototypes[cluster][column])) {
          throw new DataException(
              "The prototype of cluster "
                  + cluster
                  + " has no value in column "
                  + Words.quote(layout.columns().get(column))
                  + ", so a fit cannot start from it. Give whole prototypes, or start from rows"
                  + " with ",
              Settings.INIT_ROWS,
              ".");
        }
      }
    }
    return prototypes;
  }
}
