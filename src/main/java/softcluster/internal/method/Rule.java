package softcluster.internal.method;

import softcluster.internal.kernel.Tile;

/** Turns costs into memberships. It sees nothing of the data, so it works with every distance. */
public interface Rule extends Part {
  /** An action that fills in the rest of the scores from their costs, for the rows in the tile. */
  Runnable assigner(Tile tile, Parameters model, Scores scores);
}
