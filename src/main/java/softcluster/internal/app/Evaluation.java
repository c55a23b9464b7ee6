package softcluster.internal.app;

import java.util.Arrays;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.GivenMemberships;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Selection;
import softcluster.internal.settings.Settings;

/** The indices of a clustering that is given as a column of memberships, whatever made it. */
public final class Evaluation {
  private Evaluation() {}

  /** The source's columns are the features, and then the elements of the field of memberships. */
  public static Assessment of(Source source, int memberships, ColumnRoles roles) {
    Selection selection =
        new ColumnResolver(source.schema(), roles).forFit(Layout.Kind.NUMBER).selection();
    int width =
        (int)
            Arrays.stream(selection.origins())
                .filter(origin -> origin.field() != memberships)
                .count();
    try (Rows rows = source.read(new Packer(source.schema(), selection, Missing.SKIP))) {
      return GivenMemberships.assess(rows, selection.layout(), width, Settings.NONE);
    }
  }
}
