package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import softcluster.internal.fit.sizes.OffsetSolver;
import softcluster.internal.fit.sizes.SizeBounds;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.method.cmeans.HardRule;
import softcluster.internal.settings.Settings;

/**
 * Brings a converged model within the bounds on its sizes, as the constrained k-means of Bradley,
 * Bennett and Demiriz (2000) does: it shares out the rows within the bounds, moves the prototypes
 * by those shares, and repeats. Starts are compared on a sample, and the best goes on with all
 * rows.
 */
record Balancer(ResolvedMethod resolved, SizeBounds bounds, TrainingData data, Progress progress) {
  /** The plain fit may have too few prototypes where most rows are. Random rows seldom do. */
  private static final int RANDOM_STARTS = 3;

  /** A run ends with an update that lowers the cost by less than this share. */
  private static final double ROUGH_GAIN = 1e-3;

  private static final double FINE_GAIN = 1e-4;

  /** The model with its offsets, complete. */
  ModelState balance(ModelState plain) {
    Method method = resolved.method();
    SearchSample sample = SearchSample.draw(data, resolved);
    ModelState moved = resolved.settings().get(Settings.MAX_ITER) > 0 ? move(plain, sample) : plain;
    progress.report("Finding the offsets", 0, 0);
    ModelState model = method.finish(data.all(), method.precompute(data.all(), moved));
    var solver = new OffsetSolver(method, bounds, model.k());
    solver.share(sample.points(), model);
    return solver.bound(data.all(), model);
  }

  private ModelState move(ModelState plain, SearchSample sample) {

    String stage = "Bounding the sizes on a sample";
    Run best =
        starts(plain, sample).parallelStream()
            .map(start -> new Run(start).settle(sample.points(), ROUGH_GAIN, stage))
            .min(Comparator.comparingDouble(run -> run.cost))
            .orElseThrow()
            .settle(sample.points(), FINE_GAIN, stage);
    return sample.sample().isWhole()
        ? best.model
        : best.settle(data.training(), ROUGH_GAIN, "Bounding the sizes on all rows").model;
  }

  /** One start, and how far it has come. */
  private final class Run {
    /** A method whose memberships are per variable has no one rule, and moves as k-means does. */
    private final Composition parts =
        resolved.method() instanceof Composition own
            ? own
            : new Composition(new Euclidean(), new HardRule());

    private final OffsetSolver solver = new OffsetSolver(parts, bounds, resolved.k());
    private ModelState model;
    private double cost;

    Run(ModelState start) {
      model = start;
    }

    Run settle(Points points, double leastGain, String stage) {
      int most = resolved.settings().get(Settings.MAX_ITER);
      cost = Double.POSITIVE_INFINITY;
      for (int updates = 0; ; updates++) {
        progress.report(stage, updates, most);
        double before = cost;
        model = parts.precompute(points, model);
        double shared = solver.share(points, model);
        cost = parts.objective(points.scaler(), model, shared, points.scaler().weight());
        if (before - cost <= leastGain * Math.abs(cost) || updates == most) {
          return this;
        }
        model = parts.with(solver.rule(parts.rule())).step(points, model).next().get();
      }
    }
  }

  private List<ModelState> starts(ModelState plain, SearchSample sample) {
    List<ModelState> starts = new ArrayList<>(List.of(plain));
    Settings settings = resolved.settings().with(Settings.SEEDING, "rows");
    Method method = resolved.method();
    ModelState prepared = method.prepare(data.training(), ModelState.NONE);
    for (int start = 0; start < RANDOM_STARTS && !GivenStart.isIn(settings); start++) {
      double[][] rows = new Seeding(sample).draw(settings, method, start);
      ModelState fresh = method.start(sample.points(), prepared.withPrototypes(rows));
      // Costs can be compared only under the same scales, such as that of the noise.
      starts.add(new ModelState(rows, fresh.perCluster(), plain.shared()));
    }
    return starts;
  }
}
