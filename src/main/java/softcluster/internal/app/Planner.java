package softcluster.internal.app;

import org.jspecify.annotations.Nullable;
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

  /** The method to fit, once the rows have been read. */
  MethodChoice forRows(
      ColumnResolver resolver, InputRows input, Progress progress, Stopwatch stopwatch);

  /** A model whose weights and matrices the start takes over. */
  default @Nullable Model earlier() {
    return null;
  }
}
