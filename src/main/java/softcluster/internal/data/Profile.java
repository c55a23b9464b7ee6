package softcluster.internal.data;

import java.io.Serializable;
import java.util.Arrays;

/** Each column's weighted mean, spread and range, over the rows of positive weight. */
public final class Profile implements Serializable {
  private long rows;
  private double weight;
  private final Column[] columns;

  private Profile(int width) {
    columns = new Column[width];
    Arrays.setAll(columns, column -> new Column());
  }

  public static Profile of(Rows rows, int width) {
    return rows.aggregate(new Pass(width));
  }

  /** The rows of positive weight. */
  public long rows() {
    return rows;
  }

  public double weight() {
    return weight;
  }

  public Column column(int column) {
    return columns[column];
  }

  /** The divisor of a sample variance: n - 1, unless the weights add up to less than 2. */
  public static double degreesOfFreedom(double weight) {
    return weight < 2 ? weight : weight - 1;
  }

  /** The cells that one column has. */
  public static final class Column implements Serializable {
    private double weight;
    private double mean;
    private double scatter;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    // The range of (value - position), which is a point for a column that numbers the rows.
    private double leastLead = Double.POSITIVE_INFINITY;
    private double greatestLead = Double.NEGATIVE_INFINITY;

    public double mean() {
      return min == max ? min : mean;
    }

    public double variance() {
      return isConstant() ? 0 : scatter / weight;
    }

    public double sampleVariance() {
      return isConstant() ? 0 : scatter / degreesOfFreedom(weight);
    }

    public double min() {
      return isEmpty() ? 0 : min;
    }

    public double range() {
      return isEmpty() ? 0 : max - min;
    }

    public boolean isEmpty() {
      return weight == 0;
    }

    public boolean isConstant() {
      return !(min < max && scatter > 0);
    }

    /** Whether the column rises by one from each row to the next. */
    public boolean countsRows() {
      return min < max && leastLead == greatestLead;
    }

    /** Two sweeps over one block, so that a large mean costs no digits. */
    private static Column of(Block block, int column, long position) {
      var cells = new Column();
      double[] values = block.values();
      int from = column * block.span();
      double sum = 0;
      for (int row = 0; row < block.rows(); row++) {
        double value = values[from + row];
        if (block.weight(row) > 0 && !Double.isNaN(value)) {
          double lead = value - (double) (position + row);
          cells.weight += block.weight(row);
          sum += block.weight(row) * value;
          cells.min = value < cells.min ? value : cells.min;
          cells.max = value > cells.max ? value : cells.max;
          cells.leastLead = lead < cells.leastLead ? lead : cells.leastLead;
          cells.greatestLead = lead > cells.greatestLead ? lead : cells.greatestLead;
        }
      }
      cells.mean = sum / cells.weight;
      for (int row = 0; row < block.rows(); row++) {
        double deviation = values[from + row] - cells.mean;
        if (!Double.isNaN(deviation)) {
          cells.scatter += block.weight(row) * deviation * deviation;
        }
      }
      return cells;
    }

    /** The pairwise update of Chan, Golub and LeVeque. */
    private void add(Column more) {
      if (more.isEmpty()) {
        return;
      }
      double gap = more.mean - mean;
      double share = more.weight / (weight + more.weight);
      scatter += more.scatter + gap * gap * weight * share;
      mean += gap * share;
      weight += more.weight;
      min = Math.min(min, more.min);
      max = Math.max(max, more.max);
      leastLead = Math.min(leastLead, more.leastLead);
      greatestLead = Math.max(greatestLead, more.greatestLead);
    }
  }

  private record Pass(int width) implements Aggregation<Profile> {
    @Override
    public String purpose() {
      return "profile the columns";
    }

    @Override
    public Accumulator<Profile> start() {
      var profile = new Profile(width);
      return new Accumulator<>() {
        @Override
        public void add(Block block, long position) {
          for (int row = 0; row < block.rows(); row++) {
            profile.rows += block.weight(row) > 0 ? 1 : 0;
            profile.weight += block.weight(row);
          }
          for (int column = 0; column < width; column++) {
            profile.columns[column].add(Column.of(block, column, position));
          }
        }

        @Override
        public Profile finish() {
          return profile;
        }
      };
    }

    @Override
    public Profile merge(Profile earlier, Profile later) {
      earlier.rows += later.rows;
      earlier.weight += later.weight;
      for (int column = 0; column < width; column++) {
        earlier.columns[column].add(later.columns[column]);
      }
      return earlier;
    }
  }
}
