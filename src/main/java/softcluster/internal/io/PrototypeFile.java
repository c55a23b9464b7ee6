package softcluster.internal.io;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import softcluster.internal.data.Collect;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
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
      List<String> written =
          layout.columns().stream()
              .map(
                  column ->
                      column.equalsIgnoreCase("cluster") && names.contains(column + "_input")
                          ? column + "_input"
                          : column)
              .toList();
      Selection selection =
          new ColumnResolver(source.schema(), ColumnRoles.NONE)
              .forModel(
                  new Layout(layout.kind(), layout.variables(), written, layout.groups()),
                  layout.equals(columns.layout()) ? columns.input() : InputSchema.NONE)
              .selection();
      double[][] prototypes =
          source
              .read(new Packer(source.schema(), selection, Missing.PARTIAL))
              .aggregate(
                  new Collect<>(
                      "read the prototypes",
                      (block, position) -> IntStream.range(0, block.rows()).mapToObj(block::row)))
              .toArray(double[][]::new);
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
            .mapToInt(
                column ->
                    Names.find(column, known)
                        .orElseThrow(
                            () ->
                                new DataException(
                                    "The fit given as ",
                                    JobSettings.INITIAL_MODEL,
                                    " has no column "
                                        + Words.quote(column)
                                        + ". It has: "
                                        + Words.list(known)
                                        + ". Choose those with ",
                                    JobSettings.INPUT_COLS,
                                    ".")))
            .toArray();
    return requireComplete(Numbers.columns(model.prototypes(), sources), layout, encoder);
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
