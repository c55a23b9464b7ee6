package softcluster.internal.app;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.MethodChoice;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Progress;
import softcluster.internal.method.catalogue.AutoMethod;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ResolvedColumns;

/** Decides which method is fitted, before the fit begins. */
interface Planner {
  static Planner of(FitRequest request) {
    return ResolvedMethod.of(request.settings()).spec().equals(AutoMethod.SPEC)
        ? new AutoPlanner(request)
        : new GivenPlanner(request);
  }

  /** The method that the rows are read for, as far as the columns decide it. */
  ResolvedMethod forColumns(ColumnResolver resolver);

  /** Refuses, before any row is read, columns that cannot be fitted. */
  default void check(ResolvedColumns columns) {}

  /** Gives the method to fit, for all rows or for those of one group. */
  interface Chooser extends Serializable {
    MethodChoice choose(Rows rows, Progress progress);
  }

  /** What is left to decide, once the rows have been read as these columns. */
  Chooser forRows(ColumnResolver resolver, ResolvedColumns columns);

  /** A model whose weights and matrices the start takes over. */
  default @Nullable Model earlier() {
    return null;
  }
}
